import { awaitAnswer } from './loads/awaitResult.ts';
import { LOADS, type Loads } from './loads/loads.ts';
import { Job } from './loads/task.ts';
import { forgetHosts } from './network/hosts.ts';
import { Errand, Errands } from './pendingOperations.ts';
import { prefetch } from './prefetch.ts';
import { Puts } from './puts.ts';
import {
  checkSource,
  createRequest,
  notReadable,
  priorityOf,
  readingsOf,
  type ImageRequest,
} from './request.ts';
import type { Change } from './tabs.ts';
import type { ImageCache, ImageSource, LoadedImage, LoadOptions } from './types.ts';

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

/** `cache.load`. */
async function loadImage(
  loads: Loads,
  puts: Puts,
  src: ImageSource,
  options: LoadOptions,
): Promise<LoadedImage> {
  const { signal } = options;
  const request = createRequest(src ?? '', options);
  checkSource(request);
  signal?.throwIfAborted();
  const job = new Job(priorityOf(request));
  const abort = () => job.abort();
  signal?.addEventListener('abort', abort);
  try {
    const handover = puts.handoverOf(request.key);
    const wasRemoved = handover ? await isRemovedDuring(handover, request, puts) : false;
    job.throwIfOver();
    const mayStore = !handover || (!wasRemoved && loads.isOpen);
    const load = mayStore ? loads.loadFor(request) : loads.detachedLoadFor(request);
    const answer = await awaitAnswer(load, job, { request, requirements: { needsBytes: true } });
    if (!answer.picture) throw notReadable(request.src);
    return { blob: answer.picture.blob, origin: answer.origin };
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/** Waits for the puts that came first. */
async function isRemovedDuring(handover: Promise<unknown>, request: ImageRequest, puts: Puts) {
  const errand = new Errand(request.key, priorityOf(request));
  puts.errands.add(errand);
  await handover;
  puts.errands.delete(errand);
  return errand.isOver;
}
