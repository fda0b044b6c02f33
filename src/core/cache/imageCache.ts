import { Errands } from './errands.ts';
import { loadImage } from './loadImage.ts';
import { LOADS, type Loads } from './loads/loads.ts';
import { forgetHosts } from './network/hosts.ts';
import { prefetch } from './prefetch.ts';
import { Puts } from './puts.ts';
import { readingsOf } from './request.ts';
import type { Change } from './tabs.ts';
import type { ImageCache } from './types.ts';

export type FullImageCache = ImageCache & { [LOADS]: Loads };

/** Adds the app-facing methods to `loads`. Components do not import this, so they do not ship it. */
export function createCacheApi(loads: Loads): FullImageCache {
  const puts = new Puts(loads);
  const prefetches = new Errands();
  loads.listeners.add((event) => {
    puts.errands.apply(event);
    prefetches.apply(event);
  });

  /** Memory changes at once. Other tabs hear of it when the disk has changed too, or has failed to. */
  async function publish(change: Change, onDisk: Promise<void>) {
    loads.apply(change);
    try {
      await onDisk;
    } finally {
      loads.tabs.tell(change);
    }
  }

  return {
    [LOADS]: loads,
    name: loads.settings.name,

    load: (src, options = {}) => loadImage(loads, puts, src, options),

    prefetch: (srcs, options = {}) => prefetch({ loads, puts, errands: prefetches }, srcs, options),

    put: (key, blob, options = {}) => puts.put(key, blob, options),

    async unpin(pinned) {
      const keys = readingsOfAll(pinned);
      puts.errands.unpin(keys);
      prefetches.unpin(keys);
      await loads.disk.unpin(keys);
    },

    async has(key) {
      await puts.handedOver;
      return loads.disk.has(readingsOf(key));
    },

    async invalidate(key) {
      const keys = readingsOf(key);
      await publish(['invalidate', keys], loads.disk.invalidate(keys));
    },

    async remove(key) {
      const keys = readingsOf(key);
      await publish(['remove', keys], loads.disk.remove(keys));
    },

    async retainOnly(kept) {
      const keys = readingsOfAll(kept);
      await publish(['retainOnly', keys], loads.disk.retainOnly(keys));
    },

    async clear() {
      forgetHosts(loads.settings);
      await publish(['retainOnly', []], loads.disk.clear());
    },

    async stats() {
      await puts.handedOver;
      const onDisk = await loads.disk.stats();
      return { ...onDisk, memoryBytes: loads.memory.bytes, hits: { ...loads.hits } };
    },

    close() {
      for (const errand of prefetches.list()) errand.cancel('was not stored: the cache was closed');
      return loads.close(puts.handedOver);
    },
  };
}

/** A lone string is iterable too, but is meant as one key and not as its letters. */
function readingsOfAll(keys: Iterable<string>) {
  return (typeof keys === 'string' ? [keys] : [...keys]).flatMap(readingsOf);
}
