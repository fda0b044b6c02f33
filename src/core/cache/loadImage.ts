import { Errand } from './errands.ts';
import { awaitAnswer } from './loads/answer.ts';
import { Job } from './loads/job.ts';
import type { Loads } from './loads/loads.ts';
import type { Puts } from './puts.ts';
import {
  checkSource,
  createRequest,
  notReadable,
  priorityOf,
  type ImageRequest,
} from './request.ts';
import type { ImageSource, LoadedImage, LoadOptions } from './types.ts';

/** `cache.load`. */
export async function loadImage(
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
