import type { Bytes } from '../../bytes.ts';
import { CUT_OFF } from '../formats/identify.ts';
import { readLocalFile } from '../formats/localFile.ts';
import { fetchPicture } from '../network/fetchPicture.ts';
import { withRetries } from '../network/retry.ts';
import { INVALIDATED, type Picture } from '../picture.ts';
import { hostOf } from '../request.ts';
import type { PartialFile } from '../types.ts';
import { Load } from './load.ts';
import type { Slot } from './queue.ts';
import { DIRECT, LOADING, resultOf, type PictureResult } from './state.ts';
import type { Job } from './task.ts';

type PartialDownload = PartialFile & { chunks: Bytes[] };

/** Loads an image at full size, from a Blob, a `data:` URL or the network. */
export class OriginalLoad extends Load {
  /** Replaces the result with a picture from `put`. */
  take(result: PictureResult): void {
    this.stopJob();
    this.succeed(result);
  }

  protected override async produce(job: Job): Promise<void> {
    const { settings, hits } = this.context;
    const { src, source, isLocal } = this.request;
    if (typeof source !== 'string' || /^data:/i.test(source)) {
      const picture = await readLocalFile(src, source, settings);
      job.throwIfOver();
      hits.memory++;
      return this.succeed({ origin: 'memory', picture });
    }
    if (isLocal) return this.#attemptDownload(job, 0);
    await withRetries(settings, job.signal, (attempt) => this.#attemptDownload(job, attempt));
  }

  /** One attempt. If another tab is downloading the image, waits for it and reads the disk. */
  async #attemptDownload(job: Job, attempt: number) {
    const { downloads, tabs, disk } = this.context;
    const slot = await downloads.enter(hostOf(this.request), job);
    const lock = await tabs.lockDownload(this.request.id, job.signal);
    try {
      const mayBeStored = lock.isContested && !job.isForced && !this.request.isLocal;
      const stored = mayBeStored ? (await disk.read(this.request, job)).picture : undefined;
      job.throwIfOver();
      const isUseful =
        stored?.isFresh || (stored && !this.picture && !this.requirements.followsNativeLoad);
      if (isUseful && stored.expires !== INVALIDATED) this.succeed(this.useStored(stored));
      else await this.#download(job, attempt, slot);
    } finally {
      slot.end();
      void Promise.resolve(this.writing).then(lock.release);
    }
  }

  async #download(job: Job, attempt: number, slot: Slot) {
    const { request, requirements } = this;
    this.sent = request;
    const download: PartialDownload = { chunks: [], loaded: 0 };
    const mustRevalidate = this.#mustRevalidate();
    // A plain `<img>` already shows the image, so this attempt is only to get its bytes.
    const isRecheck = resultOf(this.state) === DIRECT && requirements.isForReading;
    const usualMode = requirements.followsNativeLoad ? 'prefer' : 'default';
    let picture: Picture | undefined;
    try {
      picture = await fetchPicture(request, this.context.settings, {
        signal: job.signal,
        httpCache: mustRevalidate ? 'revalidate' : usualMode,
        attempt,
        current:
          this.picture ?? (requirements.isEvictFirst ? requirements.staleThumbnail : undefined),
        isForDisplay: () => requirements.isForDisplay && !isRecheck,
        needsBytes: requirements.needsBytes,
        needsProgress: () => requirements.needsProgress,
        onChunk: (chunk, total) => {
          slot.reportActivity();
          if (!job.isOver) this.#addChunk(download, chunk, total);
        },
      });
    } catch (error) {
      const { state } = this;
      if (state.status === 'loading' && state.download === download) this.setState(LOADING);
      throw error;
    }
    job.throwIfOver();
    if (!picture) return this.succeed(resultOf(this.state) ?? DIRECT);
    if (picture.bytes.length === download.loaded) download.whole = picture.bytes;
    this.#takeDownload(picture, job, mustRevalidate);
  }

  #mustRevalidate() {
    return (
      this.context.history.mustRevalidate(this.request.key) ||
      this.picture?.expires === INVALIDATED ||
      this.requirements.staleThumbnail?.expires === INVALIDATED
    );
  }

  #addChunk(download: PartialDownload, chunk: Bytes, total: number | undefined) {
    const { state } = this;
    if (state.status !== 'loading') return;
    download.chunks.push(chunk);
    download.loaded += chunk.length;
    const { loaded } = download;
    download.total = total;
    // Skip the progress update for the last chunk, since the picture is about to be rendered.
    const progress = loaded === total ? state.progress : { loaded, total };
    this.setState({ status: 'loading', progress, download });
  }

  #takeDownload(picture: Picture, job: Job, wasRevalidated: boolean) {
    const { history, hits } = this.context;
    const { key } = this.request;
    const result: PictureResult = { origin: 'network', picture };
    if (!this.picture?.isSameAs(picture)) hits.network++;
    this.store(picture, job);
    if (!this.isDetached) {
      history.markRevalidated(key);
      if (this.#mayBeNewVersion(picture, wasRevalidated)) this.context.onNewVersion(key, result);
    }
    this.succeed(result);
  }

  /** Most downloads are the first of their image, and can skip the search for old thumbnails. */
  #mayBeNewVersion({ checksum, unstorable }: Picture, wasRevalidated: boolean) {
    if (unstorable === CUT_OFF || this.request.isLocal) return false;
    const { memory } = this.context;
    const known = memory.idsOf(this.request.key).map((id) => memory.get(id)!);
    return known.length > 0 ? known.some((other) => other.checksum !== checksum) : wasRevalidated;
  }
}
