import { awaitResult } from './loads/awaitResult.ts';
import { LOADS, type Loads } from './loads/loads.ts';
import { Job } from './loads/task.ts';
import { forgetHosts } from './network/hosts.ts';
import { PendingOperation, PendingOperations } from './pendingOperations.ts';
import { prefetch } from './prefetch.ts';
import { Puts } from './puts.ts';
import {
  checkSource,
  createRequest,
  notReadable,
  priorityOf,
  possibleKeysOf,
  type ImageRequest,
} from './request.ts';
import { clear, invalidate, listUsages, retainOnly, unpin } from './storage/operations.ts';
import { totalSizeOf } from './storage/records.ts';
import type { Change } from './tabs.ts';
import type { ImageCache, ImageSource, LoadedImage, LoadOptions } from './types.ts';

export type FullImageCache = ImageCache & { [LOADS]: Loads };

/** Adds the app-facing methods. Components do not import this, so they do not ship it. */
export function createCacheApi(loads: Loads): FullImageCache {
  const puts = new Puts(loads);
  const prefetches = new PendingOperations();
  loads.listeners.add((event) => {
    puts.operations.apply(event);
    prefetches.apply(event);
  });

  /** Applies the change to memory at once, and tells other tabs after the disk has settled. */
  async function publish(change: Change, onDisk: Promise<void>) {
    loads.apply(change);
    try {
      await onDisk;
    } finally {
      loads.tabs.broadcast(change);
    }
  }

  return {
    [LOADS]: loads,
    name: loads.settings.name,

    load: (src, options = {}) => loadImage(loads, puts, src, options),

    prefetch: (srcs, options = {}) =>
      prefetch({ loads, puts, operations: prefetches }, srcs, options),

    put: (key, blob, options = {}) => puts.put(key, blob, options),

    async unpin(pinned) {
      const keys = possibleKeysOfAll(pinned);
      puts.operations.unpin(keys);
      prefetches.unpin(keys);
      await loads.disk.change('unpinned', keys, unpin);
    },

    async has(key) {
      await puts.allQueued;
      return loads.disk.has(possibleKeysOf(key));
    },

    async invalidate(key) {
      const keys = possibleKeysOf(key);
      await publish(['invalidate', keys], loads.disk.change('invalidated', keys, invalidate));
    },

    async remove(key) {
      const keys = possibleKeysOf(key);
      await publish(['remove', keys], loads.disk.remove(keys));
    },

    async retainOnly(kept) {
      const keys = possibleKeysOfAll(kept);
      await publish(['retainOnly', keys], loads.disk.change('removed', keys, retainOnly));
    },

    async clear() {
      forgetHosts(loads.settings);
      await publish(['retainOnly', []], loads.disk.change('removed', [], clear));
    },

    async stats() {
      await puts.allQueued;
      const usages = await loads.disk.query(listUsages, []);
      const pinned = usages.filter((usage) => usage?.pinned);
      const onDisk = {
        count: usages.length,
        bytes: totalSizeOf(usages),
        pinnedBytes: totalSizeOf(pinned),
      };
      return { ...onDisk, memoryBytes: loads.memory.bytes, hits: { ...loads.hits } };
    },

    close() {
      for (const operation of prefetches.list())
        operation.cancel('was not stored: the cache was closed');
      return loads.close(puts.allQueued);
    },
  };
}

/** A single string is treated as one key, not as an iterable of letters. */
function possibleKeysOfAll(keys: Iterable<string>) {
  return (typeof keys === 'string' ? [keys] : [...keys]).flatMap(possibleKeysOf);
}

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
    const queued = puts.whenQueued(request.key);
    const wasRemoved = queued ? await isRemovedDuring(queued, request, puts) : false;
    job.throwIfOver();
    const mayStore = !queued || (!wasRemoved && loads.isOpen);
    const load = mayStore ? loads.loadFor(request) : loads.detachedLoadFor(request);
    const result = await awaitResult(load, job, { request, requirements: { needsBytes: true } });
    if (!result.picture) throw notReadable(request.src);
    return { blob: result.picture.blob, origin: result.origin };
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/** Waits for earlier puts of the key, and returns whether the image was removed meanwhile. */
async function isRemovedDuring(queued: Promise<unknown>, request: ImageRequest, puts: Puts) {
  const operation = new PendingOperation(request.key, priorityOf(request));
  puts.operations.add(operation);
  await queued;
  puts.operations.delete(operation);
  return operation.isOver;
}
