import type { Bytes } from '../../bytes.ts';
import { CUT_OFF } from '../formats/identify.ts';
import { openLocal } from '../formats/localFile.ts';
import { fetchPicture } from '../network/fetchPicture.ts';
import { withRetries } from '../network/retry.ts';
import { INVALIDATED, type Picture } from '../picture.ts';
import { hostOf } from '../request.ts';
import type { PartialFile } from '../types.ts';
import { Load } from './load.ts';
import type { Turn } from './queue.ts';
import { DIRECT, LOADING, resultOf, type PictureResult } from './state.ts';
import type { Job } from './task.ts';

type Download = PartialFile & { chunks: Bytes[] };

/** An image at its full size: read if it is on this device, and else downloaded. */
export class OriginalLoad extends Load {
  /** Takes a picture from the app. */
  take(result: PictureResult): void {
    this.stopJob();
    this.succeed(result);
  }

  protected override async produce(job: Job): Promise<void> {
    const { settings, hits } = this.context;
    const { src, source, isLocal } = this.request;
    if (typeof source !== 'string' || /^data:/i.test(source)) {
      const picture = await openLocal(src, source, settings);
      job.throwIfOver();
      hits.memory++;
      return this.succeed({ origin: 'memory', picture });
    }
    if (isLocal) return this.#tryInTurn(job, 0);
    await withRetries(settings, job.signal, (attempt) => this.#tryInTurn(job, attempt));
  }

  /** Once among all tabs: the others wait, and then find the image on disk. */
  async #tryInTurn(job: Job, attempt: number) {
    const { downloads, tabs, disk } = this.context;
    const turn = await downloads.enter(hostOf(this.request), job);
    const claim = await tabs.claim(this.request.id, job.signal);
    try {
      const mayBeStored = claim.isContested && !job.isForced && !this.request.isLocal;
      const stored = mayBeStored ? (await disk.read(this.request, job)).picture : undefined;
      job.throwIfOver();
      const isNews =
        stored?.isFresh || (stored && !this.picture && !this.requirements.followsNativeLoad);
      if (isNews && stored.expires !== INVALIDATED) this.succeed(this.useStored(stored));
      else await this.#download(job, attempt, turn);
    } finally {
      turn.end();
      void Promise.resolve(this.writing).then(claim.release);
    }
  }

  async #download(job: Job, attempt: number, turn: Turn) {
    const { request, requirements } = this;
    this.sent = request;
    const download: Download = { chunks: [], loaded: 0 };
    const isSuspect = this.#isSuspect();
    // What is on screen shows already, so this try is for one who must read the file.
    const isRecheck = resultOf(this.state) === DIRECT && requirements.isForReading;
    const usualMode = requirements.followsNativeLoad ? 'prefer' : 'default';
    let picture: Picture | undefined;
    try {
      picture = await fetchPicture(request, this.context.settings, {
        signal: job.signal,
        httpCache: isSuspect ? 'revalidate' : usualMode,
        attempt,
        held: this.picture ?? (requirements.isSpare ? requirements.staleThumbnail : undefined),
        isForDisplay: () => requirements.isForDisplay && !isRecheck,
        needsBytes: requirements.needsBytes,
        onChunk: (chunk, total) => {
          turn.noteActivity();
          if (!job.isOver) this.#noteChunk(download, chunk, total);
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
    this.#takeDownload(picture, job, isSuspect);
  }

  #isSuspect() {
    return (
      this.context.history.isSuspect(this.request.key) ||
      this.picture?.expires === INVALIDATED ||
      this.requirements.staleThumbnail?.expires === INVALIDATED
    );
  }

  #noteChunk(download: Download, chunk: Bytes, total: number | undefined) {
    const { state } = this;
    if (state.status !== 'loading') return;
    download.chunks.push(chunk);
    download.loaded += chunk.length;
    const { loaded } = download;
    download.total = total;
    // The end of the file is about to be reported as the picture, in one render.
    const progress = loaded === total ? state.progress : { loaded, total };
    this.setState({ status: 'loading', progress, download });
  }

  #takeDownload(picture: Picture, job: Job, wasSuspect: boolean) {
    const { history, hits } = this.context;
    const { key } = this.request;
    const result: PictureResult = { origin: 'network', picture };
    if (!this.picture?.isSameAs(picture)) hits.network++;
    this.store(picture, job);
    if (!this.isDetached) {
      history.noteConfirmed(key);
      if (this.#mayBeNewVersion(picture, wasSuspect)) this.context.noteVersion(key, result);
    }
    this.succeed(result);
  }

  /** Most downloads are the first of their image, and need not search the disk for thumbnails. */
  #mayBeNewVersion({ checksum, unstorable }: Picture, wasSuspect: boolean) {
    if (unstorable === CUT_OFF || this.request.isLocal) return false;
    const { memory } = this.context;
    const known = memory.idsOf(this.request.key).map((id) => memory.get(id)!);
    return known.length > 0 ? known.some((other) => other.checksum !== checksum) : wasSuspect;
  }
}
