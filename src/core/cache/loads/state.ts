import { ImageError } from '../../imageError.ts';
import type { Memory } from '../memory.ts';
import type { Picture } from '../picture.ts';
import type { ImageRequest } from '../request.ts';
import type { ImageProgress, LoadedImage, PartialFile } from '../types.ts';
import type { History } from './history.ts';
import type { Requirements } from './requirements.ts';

export interface PictureResult {
  origin: LoadedImage['origin'];
  picture: Picture;
}

/** A `direct` result has no picture, because only a plain `<img>` can show the image. */
export type LoadResult = PictureResult | { origin: 'direct'; picture?: undefined };

export type LoadState =
  | { status: 'loading'; progress?: ImageProgress; download?: PartialFile }
  /** A stale result is shown while it is revalidated. */
  | { status: 'checking'; result: LoadResult }
  /** `failure` is set if the last revalidation failed and the stale copy was kept. */
  | { status: 'ready'; result: LoadResult; failure?: ImageError }
  | { status: 'failed'; error: ImageError };

/** A component, a `load` or `prefetch` call, or a thumbnail that waits for a load. */
export interface Subscriber {
  request: ImageRequest;
  requirements: Requirements;
  /** Change it through `Load.setPriority`. */
  priority: number;
  onChange(): void;
}

export const LOADING: LoadState = { status: 'loading' };
export const DIRECT: LoadResult = { origin: 'direct' };

export function resultOf(state: LoadState): LoadResult | undefined {
  return state.status === 'checking' || state.status === 'ready' ? state.result : undefined;
}

/** The state of an image as far as memory and history know it, without loading. */
export function stateInMemory(
  { memory, history }: { memory: Memory; history: History },
  request: ImageRequest,
): LoadState {
  const picture = memory.get(request.id);
  if (picture) {
    const failure = picture.isFresh ? undefined : history.recentFailure(request);
    return { status: 'ready', result: { origin: 'memory', picture }, failure };
  }
  if (history.wentDirect(request)) return { status: 'ready', result: DIRECT };
  const error = history.recentFailure(request);
  return error ? { status: 'failed', error } : LOADING;
}

/** Whether the server says that the image does not exist. Cached copies are then dropped. */
export function isGone(error: unknown): boolean {
  return error instanceof ImageError && (error.status === 404 || error.status === 410);
}
