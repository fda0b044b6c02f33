import type { Memory } from './memory.ts';
import { INVALIDATED } from './picture.ts';
import type { Found } from './pipeline.ts';
import type { ImageRequest } from './request.ts';
import type { ImageProgress } from './types.ts';

interface FindOptions {
  signal?: AbortSignal;
  isForced?: boolean;
  /** Waits for the revalidation of a stale copy, rather than returning it at once. */
  waitsForFresh?: boolean;
  onProgress?(progress: ImageProgress): void;
}

/** Uses an entry until it has an answer. */
export function findImage(
  memory: Memory,
  request: ImageRequest,
  options: FindOptions,
): Promise<Found> {
  const { signal, isForced, waitsForFresh, onProgress } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const entry = memory.entryFor(request);
    const known = entry.state.picture;
    let hasJoined = false;
    const finish = () => {
      leave();
      signal?.removeEventListener('abort', abort);
    };
    const abort = () => {
      finish();
      reject(signal!.reason);
    };
    const check = () => {
      if (!hasJoined) return;
      const { picture, origin, error, progress } = entry.state;
      if (progress) onProgress?.(progress);
      const isUsable = picture && picture.expires !== INVALIDATED && !waitsForFresh && !isForced;
      if (entry.isBusy ? !isUsable : !origin && !error) return;
      finish();
      if (error) reject(error);
      else resolve({ picture, origin: picture && picture === known ? 'memory' : origin! });
    };
    const leave = entry.join(request, check);
    if (isForced) entry.start(true);
    hasJoined = true;
    signal?.addEventListener('abort', abort);
    check();
  });
}
