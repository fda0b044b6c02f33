import { warn } from '../../warn.ts';
import type { Picture } from '../picture.ts';
import { nameOf, type ImageRequest } from '../request.ts';
import type { ImageStore, WriteError, Write } from '../storage/store.ts';
import type { Requirements } from './requirements.ts';

/** Pictures that were written only in the evict-first tier, and so may not be on disk. */
const evictFirstPictures = /* @__PURE__ */ new WeakSet<Picture>();

/** Writes a picture in the tier that its subscribers require, unless it must not be stored. */
export function persist(
  disk: ImageStore,
  request: ImageRequest,
  requirements: Requirements,
  write: Write,
): Promise<WriteError> | undefined {
  const { picture } = write;
  const { isEvictFirst, isPinning: isPinned } = requirements;
  if (isEvictFirst) evictFirstPictures.add(picture);
  const writing = picture.unstorable
    ? undefined
    : disk.write(request, { ...write, isEvictFirst, isPinned });
  if (process.env.NODE_ENV !== 'production' && requirements.isForDisplay && !isEvictFirst) {
    void warnIfNotStored(request, picture, writing);
  }
  return writing;
}

/** Delays the eviction of a cached picture. Making a thumbnail of it does not count as a use. */
export function recordUse(
  disk: ImageStore,
  request: ImageRequest,
  requirements: Requirements,
  picture: Picture,
): void {
  if (requirements.isEvictFirst) return;
  if (evictFirstPictures.delete(picture)) {
    void persist(disk, request, requirements, { picture, startedAt: Date.now(), isRenewal: true });
  } else if (!picture.unstorable) {
    disk.touch(request);
  }
}

async function warnIfNotStored(
  { src }: ImageRequest,
  { unstorable }: Picture,
  writing: Promise<WriteError> | undefined,
) {
  // Do not warn in an app's jsdom tests, which have no storage.
  if (!('indexedDB' in globalThis)) return;
  const reason = unstorable ? `it ${unstorable}` : (await writing)?.message;
  if (!reason) return;
  warn(`An image shows, but is not stored and will be missing offline: ${reason}.`, nameOf(src));
}
