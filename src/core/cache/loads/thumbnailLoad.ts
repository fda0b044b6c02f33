import type { ImageError } from '../../imageError.ts';
import { CUT_OFF } from '../formats/identify.ts';
import { checkPixels, pixelSize } from '../formats/pixelSize.ts';
import { SVG } from '../formats/svg.ts';
import { Picture } from '../picture.ts';
import { failure, hostOf, originalOf, thumbnailSize } from '../request.ts';
import { awaitResult, type SettledResult } from './awaitResult.ts';
import { Load } from './load.ts';
import type { ByteSlot } from './queue.ts';
import { requirementsOfThumbnail } from './requirements.ts';
import { DIRECT, type PictureResult } from './state.ts';
import type { Job } from './task.ts';

/** The `unstorable` of an original's bytes that stand in for a thumbnail. */
const NOT_SHRUNK = 'could not be shrunk';

/** Imported on first use, so that apps without thumbnails do not load it. It may fail offline. */
const importThumbnailer = () => import('../thumbnails/makeThumbnail.ts').catch(() => undefined);

/** Loads an image at a reduced size. All sizes subscribe to one load of the original. */
export class ThumbnailLoad extends Load {
  /** The last job that subscribed to the original. While subscribed, it sees all its changes. */
  #awaitingJob?: Job;

  /** Remakes the thumbnail from a new version of the original. */
  followOriginal(original: PictureResult): void {
    const isCurrent = !this.isRunning && this.picture?.checksum === original.picture.checksum;
    if (isCurrent || this.#isAwaitingOriginal) return;
    this.run((job) => this.#endWith(original, job));
  }

  dropWithOriginal(error: ImageError): void {
    if (!this.#isAwaitingOriginal) this.fail(error);
  }

  protected override async produce(job: Job): Promise<void> {
    const { memory, thumbnailQueue } = this.context;
    this.#awaitingJob = undefined;
    // Load the code in parallel with the original.
    void importThumbnailer();
    const needsRoom = !memory.get(this.request.key);
    const slot = needsRoom ? await thumbnailQueue.enter(hostOf(this.request), job) : undefined;
    let original: Load | undefined;
    try {
      job.throwIfOver();
      original = this.#loadOfOriginal(job);
      const result = await this.#awaitOriginal(original, job, slot);
      job.throwIfOver();
      if (!result.picture) return this.succeed(DIRECT);
      slot?.reportDownloaded(result.picture.bytes.length);

      const needsCheck = !this.picture && result.origin !== 'network' && !result.picture.isFresh;
      if (!needsCheck) return await this.#endWith(result, job);
      const stale = await this.#derive(result, job);
      job.throwIfOver();
      this.preview(stale);
    } finally {
      // Until it is written, the original still takes up memory.
      void Promise.resolve(original?.writing).then(slot?.end);
    }

    // The original was stale. Its thumbnail shows now, and is updated after the revalidation.
    const { state } = original;
    if (state.status !== 'ready' || !state.result.picture) return this.produce(job);
    if (state.failure) throw state.failure;
    await this.#endWith(state.result, job);
  }

  async #endWith(original: PictureResult, job: Job) {
    const result = await this.#derive(original, job);
    job.throwIfOver();
    this.succeed(result);
  }

  get #isAwaitingOriginal() {
    return !!this.#awaitingJob?.dependency && !this.#awaitingJob.isOver;
  }

  #loadOfOriginal(job: Job) {
    const request = originalOf(this.request);
    const { context } = this;
    const original = this.isDetached ? context.detachedLoadFor(request) : context.loadFor(request);
    if (job.isForced) original.force();
    return original;
  }

  async #awaitOriginal(original: Load, job: Job, slot?: ByteSlot): Promise<SettledResult> {
    const current = this.picture;
    this.#awaitingJob = job;
    this.sent = this.request;
    const result = await awaitResult(original, job, {
      request: originalOf(this.request),
      requirements: requirementsOfThumbnail(this.requirements, current),
      waitsForFresh: job.isForced || !!current,
      onProgress: (progress) => {
        slot?.reportProgress(progress);
        const { state } = this;
        if (state.status !== 'loading' || state.progress === progress) return;
        this.setState({ status: 'loading', progress });
      },
    });
    if (!current) return result;
    // Only a complete, revalidated image may replace the current thumbnail.
    if (result.failure) throw result.failure;
    const isWhole = !!result.picture && result.picture.unstorable !== CUT_OFF;
    if (!isWhole) throw failure('download', this.request.src, 'could not be read in full');
    return result;
  }

  /** Makes and stores the thumbnail of `original`. */
  async #derive({ origin, picture: original }: PictureResult, job: Job): Promise<PictureResult> {
    const { memory } = this.context;
    memory.hold(original);
    try {
      const picture = await this.#shrink(original, job);
      job.throwIfOver();
      this.store(picture, job);
      return { origin, picture };
    } finally {
      memory.release(original);
    }
  }

  async #shrink(original: Picture, job: Job) {
    const current = this.picture;
    const isCurrent = current?.checksum === original.checksum && current.unstorable !== NOT_SHRUNK;
    if (isCurrent) return current.copy(original);
    if (original.type === SVG) return original.copy(original);

    const size = pixelSize(original.bytes, original.type);
    const [width, height] = thumbnailSize(this.request.options);
    const thumbnailer = await importThumbnailer();
    if (thumbnailer) checkPixels(this.request.src, size);
    const drawn = await thumbnailer?.makeThumbnail(original, size, { width, height }, job.signal);
    // If shrinking fails, the original shows but is not stored, so a later visit tries again.
    const { bytes, type } = drawn?.file ?? original;
    const thumbnail = new Picture(bytes, type, original.checksum);
    thumbnail.expires = original.expires;
    thumbnail.unstorable = drawn ? original.unstorable : NOT_SHRUNK;
    thumbnail.naturalSize = drawn?.naturalSize;
    return thumbnail;
  }
}
