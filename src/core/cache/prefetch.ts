import { ImageError } from '../imageError.ts';
import { awaitResult } from './loads/awaitResult.ts';
import type { Loads } from './loads/loads.ts';
import { persist } from './loads/persist.ts';
import { ByteQueue, type ByteSlot } from './loads/queue.ts';
import { PendingOperation, type PendingOperations } from './pendingOperations.ts';
import type { Puts } from './puts.ts';
import {
  checkSource,
  createRequest,
  failure,
  hostOf,
  notReadable,
  notStored,
  priorityOf,
  type ImageRequest,
} from './request.ts';
import type { PrefetchOptions, PrefetchResult, PrefetchSource } from './types.ts';

interface Item {
  request: ImageRequest;
  operation: PendingOperation;
  error?: ImageError;
}

export async function prefetch(
  { loads, puts, operations }: { loads: Loads; puts: Puts; operations: PendingOperations },
  sources: Iterable<PrefetchSource>,
  { onProgress, signal, pin, ...shared }: PrefetchOptions,
): Promise<PrefetchResult> {
  if (typeof sources === 'string') throw new TypeError('prefetch needs a list: prefetch([src]).');
  signal?.throwIfAborted();
  loads.open();
  const items = Array.from(sources, (source): Item => {
    const own = typeof source === 'string' ? undefined : source;
    const request = createRequest(source ?? '', { priority: 'low', ...shared, ...own });
    return { request, operation: new PendingOperation(request.key, priorityOf(request), pin) };
  });
  const progress = { done: 0, failed: 0, total: items.length };
  const abort = () => items.forEach(({ operation }) => operation.abort());

  // A few at a time, so that a long list is never in memory at once.
  const queue = new ByteQueue(loads.settings, loads.settings.concurrency);
  const settle = (item: Item, error?: unknown) => {
    operations.delete(item.operation);
    signal?.throwIfAborted();
    if (error) {
      item.error = explain(item, error);
      progress.failed++;
    }
    progress.done++;
    onProgress?.({ ...progress });
  };
  const run = (item: Item) => {
    operations.add(item.operation);
    return queue
      .enter(hostOf(item.request), item.operation)
      .then((slot) => store(loads, puts, item, slot).finally(slot.end))
      .then(
        () => settle(item),
        (error: unknown) => settle(item, error),
      );
  };

  signal?.addEventListener('abort', abort);
  try {
    await Promise.all(items.map(run));
  } catch (error) {
    abort();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }

  await failEvictedItems(loads, items);
  const failed = items.flatMap(({ error }) => error ?? []);
  if (failed.length > progress.failed) onProgress?.({ ...progress, failed: failed.length });
  const stored = items.filter(({ error }) => !error);
  return { stored: stored.map(({ request }) => request.options.cacheKey ?? request.src), failed };
}

async function store(loads: Loads, puts: Puts, { request, operation }: Item, slot: ByteSlot) {
  const { src, isLocal } = request;
  await puts.whenQueued(request.key);
  operation.throwIfOver();
  checkSource(request);
  if (isLocal) throw failure('download', src, 'is on this device already: store it with put');
  const requirements = {
    needsBytes: true,
    get isPinning() {
      return operation.isPinning;
    },
  };
  const load = loads.loadFor(request);
  const options = { request, requirements, waitsForFresh: true, onProgress: slot.reportProgress };
  const { picture, origin } = await awaitResult(load, operation, options);
  operation.throwIfOver();
  if (!picture) throw notReadable(src);
  if (picture.unstorable) throw failure('download', src, picture.unstorable);
  slot.reportDownloaded(picture.bytes.length);

  // A picture in memory may have been evicted from the disk, and one on disk may lack the pin.
  const isSettled = origin === 'network' || (origin === 'disk' && !operation.isPinning);
  const renewal = { picture, startedAt: operation.startedAt, isRenewal: true };
  const writeError = await (isSettled
    ? load.writing
    : persist(loads.disk, request, requirements, renewal));
  if (writeError) throw notStored(src, writeError);
}

function explain({ request, operation }: Item, error: unknown) {
  if (error instanceof ImageError) return error;
  const problem = operation.problem ?? `could not be read: ${error}`;
  return failure('download', request.src, problem, { cause: error });
}

/** Marks as failed the items that were stored but are no longer on disk. */
async function failEvictedItems({ disk }: Loads, items: Item[]) {
  const written = items.filter(({ error }) => !error);
  const areStored = await disk.whichAreStored(written.map(({ request }) => request));
  written.forEach((item, at) => {
    if (areStored[at]) return;
    const problem = 'is no longer stored: it was removed, or evicted for other images';
    item.error = failure('download', item.request.src, problem);
  });
}
