import { ImageError } from '../imageError.ts';
import { awaitAnswer } from './loads/awaitResult.ts';
import type { Loads } from './loads/loads.ts';
import { keep } from './loads/persist.ts';
import { ByteQueue, type ByteTurn } from './loads/queue.ts';
import { Errand, type Errands } from './pendingOperations.ts';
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
  errand: Errand;
  error?: ImageError;
}

export async function prefetch(
  { loads, puts, errands }: { loads: Loads; puts: Puts; errands: Errands },
  sources: Iterable<PrefetchSource>,
  { onProgress, signal, pin, ...shared }: PrefetchOptions,
): Promise<PrefetchResult> {
  if (typeof sources === 'string') throw new TypeError('prefetch needs a list: prefetch([src]).');
  signal?.throwIfAborted();
  loads.open();
  const items = Array.from(sources, (source): Item => {
    const own = typeof source === 'string' ? undefined : source;
    const request = createRequest(source ?? '', { priority: 'low', ...shared, ...own });
    return { request, errand: new Errand(request.key, priorityOf(request), pin) };
  });
  const progress = { done: 0, failed: 0, total: items.length };
  const abort = () => items.forEach(({ errand }) => errand.abort());

  // A few at a time, so that a long list is never in memory at once.
  const queue = new ByteQueue(loads.settings, loads.settings.concurrency);
  const settle = (item: Item, error?: unknown) => {
    errands.delete(item.errand);
    signal?.throwIfAborted();
    if (error) {
      item.error = explain(item, error);
      progress.failed++;
    }
    progress.done++;
    onProgress?.({ ...progress });
  };
  const run = (item: Item) => {
    errands.add(item.errand);
    return queue
      .enter(hostOf(item.request), item.errand)
      .then((turn) => store(loads, puts, item, turn).finally(turn.end))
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

  await noteLosses(loads, items);
  const failed = items.flatMap(({ error }) => error ?? []);
  if (failed.length > progress.failed) onProgress?.({ ...progress, failed: failed.length });
  const stored = items.filter(({ error }) => !error);
  return { stored: stored.map(({ request }) => request.options.cacheKey ?? request.src), failed };
}

async function store(loads: Loads, puts: Puts, { request, errand }: Item, turn: ByteTurn) {
  const { src, isLocal } = request;
  await puts.handoverOf(request.key);
  errand.throwIfOver();
  checkSource(request);
  if (isLocal) throw failure('download', src, 'is on this device already: store it with put');
  const requirements = {
    needsBytes: true,
    get isPinning() {
      return errand.isPinning;
    },
  };
  const load = loads.loadFor(request);
  const wish = { request, requirements, waitsForFresh: true, onProgress: turn.noteProgress };
  const { picture, origin } = await awaitAnswer(load, errand, wish);
  errand.throwIfOver();
  if (!picture) throw notReadable(src);
  if (picture.unstorable) throw failure('download', src, picture.unstorable);
  turn.noteArrived(picture.bytes.length);

  // A picture in memory may have been evicted from the disk, and one on disk may lack the pin.
  const isSettled = origin === 'network' || (origin === 'disk' && !errand.isPinning);
  const renewal = { picture, startedAt: errand.startedAt, isRenewal: true };
  const refusal = await (isSettled
    ? load.writing
    : keep(loads.disk, request, requirements, renewal));
  if (refusal) throw notStored(src, refusal);
}

function explain({ request, errand }: Item, error: unknown) {
  if (error instanceof ImageError) return error;
  const problem = errand.problem ?? `could not be read: ${error}`;
  return failure('download', request.src, problem, { cause: error });
}

/** Later images may have evicted earlier ones. */
async function noteLosses({ disk }: Loads, items: Item[]) {
  const written = items.filter(({ error }) => !error);
  const areStored = await disk.whichAreStored(written.map(({ request }) => request));
  written.forEach((item, at) => {
    if (areStored[at]) return;
    const problem = 'is no longer stored: it was removed, or had to make room for other images';
    item.error = failure('download', item.request.src, problem);
  });
}
