import { findImage } from './findImage.ts';
import { getDefaultMemory, MEMORY, Memory } from './memory.ts';
import { NOT_READABLE, prefetch } from './prefetch.ts';
import { createRequest, failure, readingsOf } from './request.ts';
import { toSettings } from './settings.ts';
import {
  clearDisk,
  invalidateOnDisk,
  isOnDisk,
  measureDisk,
  retainOnDisk,
} from './storage/housekeeping.ts';
import type { Change } from './tabs.ts';
import type { ImageCache, ImageCacheOptions, LoadedImage } from './types.ts';

export type FullImageCache = ImageCache & { [MEMORY]: Memory };

/** Creates a cache that looks in memory, then in IndexedDB, then on the network. */
export function createImageCache(options: ImageCacheOptions = {}): ImageCache {
  return manage(new Memory(toSettings(options)));
}

let shared: FullImageCache | undefined;

/** The cache that serves where none is provided. */
export function getDefaultImageCache(): ImageCache {
  const memory = getDefaultMemory();
  return shared?.[MEMORY] === memory ? shared : (shared = manage(memory));
}

/** The methods for apps. Components need none of them, and so do not ship them. */
function manage(memory: Memory): FullImageCache {
  const { disk, settings, tellOtherTabs } = memory;

  /** Memory changes at once. Other tabs hear of it when the disk has changed too. */
  async function publish(change: Change, onDisk: Promise<unknown>) {
    memory.apply(change);
    await onDisk;
    tellOtherTabs(change);
  }

  return {
    [MEMORY]: memory,
    name: settings.name,

    async load(src, loadOptions = {}) {
      const request = createRequest(src, loadOptions);
      if (!src) throw failure('download', '', 'has no source');
      const { picture, origin } = await findImage(memory, request, { signal: loadOptions.signal });
      if (!picture) throw failure('download', request.src, NOT_READABLE);
      return { blob: picture.blob, origin } as LoadedImage;
    },

    prefetch: (srcs, prefetchOptions = {}) => prefetch(memory, srcs, prefetchOptions),

    async put(key, blob) {
      const clearsBefore = memory.clears;
      const picture = await memory.pipeline.open(key, blob);
      if (picture.unstorable) throw failure('decode', key, picture.unstorable);
      if (memory.clears > clearsBefore) return;

      const keys = readingsOf(key);
      void disk.revoke(keys);
      // The jobs that this starts read the disk only after the write below has been queued.
      memory.apply(['invalidate', keys]);
      const entry = memory.entryFor(createRequest(key, { cacheKey: key }));
      entry.put(picture);
      await entry.stored;
      tellOtherTabs(['invalidate', keys]);
    },

    has: (key) => isOnDisk(disk, readingsOf(key)),

    invalidate(key) {
      const keys = readingsOf(key);
      return publish(['invalidate', keys], invalidateOnDisk(disk, keys));
    },

    remove(key) {
      const keys = readingsOf(key);
      return publish(['remove', keys], disk.revoke(keys));
    },

    retainOnly(kept) {
      const keys = [...kept].flatMap(readingsOf);
      return publish(['retainOnly', keys], retainOnDisk(disk, keys));
    },

    clear: () => publish(['retainOnly', []], clearDisk(disk)),

    stats: async () => ({
      ...(await measureDisk(disk)),
      memoryBytes: memory.bytes,
      hits: { ...memory.hits },
    }),
  };
}
