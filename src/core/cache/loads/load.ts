import { ImageError } from '../../imageError.ts';
import type { Memory } from '../memory.ts';
import { INVALIDATED, type Picture } from '../picture.ts';
import { credentialsOf, failure, isThumbnail, undecodable, type ImageRequest } from '../request.ts';
import type { ImageStore, WriteError } from '../storage/store.ts';
import type { Tabs } from '../tabs.ts';
import type { ImageCacheStats, Settings } from '../types.ts';
import { awaitResult } from './awaitResult.ts';
import { FAILURE_TTL_MS, type History } from './history.ts';
import { persist, recordUse } from './persist.ts';
import type { ByteQueue, Queue } from './queue.ts';
import { SharedRequirements } from './requirements.ts';
import {
  isGone,
  LOADING,
  resultOf,
  stateInMemory,
  type LoadResult,
  type LoadState,
  type PictureResult,
  type Subscriber,
} from './state.ts';
import { Task, type Job } from './task.ts';

const DIRECT_TTL_MS = 300_000;

/** What the loads of one cache share. `Loads` implements it. */
export interface LoadContext {
  readonly settings: Settings;
  readonly memory: Memory;
  readonly disk: ImageStore;
  readonly tabs: Tabs;
  readonly history: History;
  readonly downloads: Queue;
  /** Limits the originals that are being downloaded or shrunk for thumbnails. */
  readonly thumbnailQueue: ByteQueue;
  readonly hits: ImageCacheStats['hits'];
  /** Returns the load that all subscribers of the request's id share. */
  loadFor(request: ImageRequest): Load;
  /** Creates a load that is not shared and stores nothing. */
  detachedLoadFor(request: ImageRequest): Load;
  onLoadClosed(load: Load): void;
  /** Updates or drops the thumbnails that were made from another version than `original`. */
  onNewVersion(key: string, original: PictureResult): void;
  onOriginalGone(key: string, error: ImageError): void;
}

/**
 * The task that gets one image at one size: from memory, else from disk, else from `produce`. It
 * has a job exactly while its status is `loading` or `checking`.
 */
export abstract class Load extends Task {
  /** The newest subscriber's request, whose signature or token is the most likely to be valid. */
  request: ImageRequest;
  /** Set if the image is removed while in use. The load continues but stores nothing. */
  isDetached = false;
  /** The latest write to disk. */
  writing?: Promise<WriteError>;
  protected readonly context: LoadContext;
  protected readonly requirements = new SharedRequirements(this.subscribers);
  /** The request that the job sent. A newer subscriber may have replaced `request` since. */
  protected sent?: ImageRequest;
  #endedAt = 0;
  #isClosed = false;

  constructor(context: LoadContext, request: ImageRequest) {
    super(stateInMemory(context, request));
    this.context = context;
    this.request = request;
    if (this.picture) context.memory.hold(this.picture);
  }

  get picture(): Picture | undefined {
    return resultOf(this.state)?.picture;
  }

  /** Gets an image that is missing or stale in memory and on disk, and then calls `succeed`. */
  protected abstract produce(job: Job): Promise<void>;

  override subscribe(subscriber: Subscriber): void {
    const needsJob = !this.isRunning && this.#needsJobFor(subscriber);
    const { picture } = this;
    this.request = subscriber.request;
    super.subscribe(subscriber);
    if (picture) this.context.hits.memory++;
    if (picture && this.#usesDisk)
      recordUse(this.context.disk, subscriber.request, subscriber.requirements, picture);
    if (needsJob) this.#start();
  }

  /** Revalidates with the server, even if the cached copy is fresh. */
  force(): void {
    this.context.history.requireRevalidation(this.request.key);
    this.#start(true);
  }

  /** Like `force`, but called by the app, so even a removed image is stored again. */
  reload(): void {
    if (this.isDetached) this.run((job) => this.#followShared(job), true);
    else this.force();
  }

  /** Aborts the job, whose result would be out of date, and starts again if it has subscribers. */
  restart(): void {
    if (!this.isInUse) this.#close();
    else if (this.isDetached && this.requirements.isForDisplay)
      this.run((job) => this.#followShared(job));
    else this.#start();
  }

  retryIfFailed(): void {
    const { state } = this;
    const hasFailed = state.status === 'failed' || (state.status === 'ready' && !!state.failure);
    if (hasFailed && this.isInUse) this.#start();
  }

  detach(): void {
    this.isDetached = true;
    if (!this.isInUse) this.#close();
  }

  /** Reports that the browser could not show the picture. One from disk is downloaded again. */
  reject(): void {
    const result = resultOf(this.state);
    if (!result) return;
    const { id, src } = this.request;
    if (!this.isDetached) this.context.memory.delete(id);
    if (result.picture) this.#removeFromDisk();
    if (result.picture?.wasStored) {
      this.setState(LOADING);
      this.force();
    } else {
      this.fail(result.picture ? undecodable(src) : failure('download', src, 'did not load'));
    }
  }

  /** Ends the job with an error. If `kept` is given, subscribers keep showing it. */
  fail(error: ImageError, kept?: LoadResult): void {
    this.stopJob();
    const isDirect = kept?.origin === 'direct';
    if (!this.isDetached)
      this.context.history.recordMiss(this.request, isDirect ? undefined : error);
    if (kept) this.#end({ status: 'ready', result: kept, failure: error });
    else this.#end({ status: 'failed', error });
  }

  protected succeed(result: LoadResult): void {
    if (!this.isDetached) {
      if (result.picture) this.context.history.forgetMiss(this.request.id);
      else this.context.history.recordMiss(this.request);
    }
    this.#end({ status: 'ready', result: this.#merge(result) });
  }

  /** Publishes a stale result while the job continues. */
  protected preview(result: LoadResult): void {
    this.setState({ status: 'checking', result: this.#merge(result) });
  }

  /** Records the use of a picture that was read from disk. */
  protected useStored(picture: Picture): PictureResult {
    picture.wasStored = true;
    if (!this.picture?.isSameAs(picture)) this.context.hits.disk++;
    if (this.#usesDisk) recordUse(this.context.disk, this.request, this.requirements, picture);
    return { origin: 'disk', picture };
  }

  /** Writes the job's picture to disk, replacing the current one. */
  protected store(picture: Picture, { startedAt }: Job): void {
    if (!this.#usesDisk) return;
    const current = this.picture;
    if (picture.unstorable && current && !current.unstorable) this.#removeFromDisk();
    // A thumbnail is costly to lose, and its queue waits for the write of the original.
    const { isForDisplay, isEvictFirst } = this.requirements;
    const isForThumbnail = isEvictFirst || isThumbnail(this.request);
    const canWait = isForDisplay && !isForThumbnail && !this.context.tabs.isShared;
    const write = { picture, startedAt, isRenewal: current?.isSameAs(picture), canWait };
    this.writing = persist(this.context.disk, this.request, this.requirements, write);
  }

  /** Runs `work` as a new job. If it fails, it runs again with any credentials not yet tried. */
  protected run(
    work: (job: Job) => Promise<void>,
    isForced = false,
    triedCredentials: string[] = [],
  ): void {
    const job = this.beginJob(isForced);
    const { request } = this;
    this.sent = undefined;
    const result = resultOf(this.state);
    if (!this.isDetached) this.context.history.forgetMiss(request.id);
    if (result) this.setState({ status: 'checking', result });
    else if (this.state !== LOADING) this.setState(LOADING);
    if (job.isOver) return;

    work(job).catch((cause: unknown) => {
      if (job.isOver) return;
      const sent = this.sent ?? request;
      const error = toImageError(sent.src, cause);
      const tried = [...triedCredentials, credentialsOf(sent)];
      const next = this.#untriedRequest(tried, error);
      if (!next) return this.#handleFailure(error);
      this.request = next;
      this.run(work, isForced, tried);
    });
  }

  protected override onUnused(): void {
    // A revalidation continues, because the next subscriber benefits from it.
    if (this.state.status !== 'checking' || this.isDetached) this.#close();
  }

  protected override setState(state: LoadState): void {
    const { memory } = this.context;
    const old = this.picture;
    const next = resultOf(state)?.picture;
    if (next && next !== old) memory.hold(next, this.isDetached ? undefined : this.request.id);
    if (old && old !== next) memory.release(old);
    super.setState(state);
  }

  get #usesDisk() {
    return !this.isDetached && !this.request.isLocal;
  }

  #needsJobFor({ request, requirements }: Subscriber) {
    const { history } = this.context;
    const result = resultOf(this.state);
    if (result?.picture?.isFresh || history.recentFailure(request)) return false;
    if (!result) return true;
    if (!result.picture) {
      // The host may have enabled CORS since.
      const trustMs = requirements.needsBytes ? FAILURE_TTL_MS : DIRECT_TTL_MS;
      return !requirements.isForDisplay || !history.wentDirect(request, trustMs);
    }
    // Mounting another copy of an image that is on screen does not revalidate it again.
    const wasJustChecked = this.isInUse && Date.now() - this.#endedAt < FAILURE_TTL_MS;
    return !wasJustChecked || result.picture.expires === INVALIDATED;
  }

  #start(isForced = false) {
    const skipsDisk = this.request.isLocal || (isForced && !!this.picture);
    this.run((job) => (skipsDisk ? this.produce(job) : this.#readOrProduce(job)), isForced);
  }

  /** Reads the disk even if memory has a stale picture: another tab may have stored a newer one. */
  async #readOrProduce(job: Job) {
    let fallback: Picture | undefined;
    const handleStored = (stored: Picture | undefined) => {
      if (!stored || job.isOver) return;
      if (stored.isFresh && !job.isForced) {
        this.stopJob();
        this.succeed(this.useStored(stored));
      } else if (this.requirements.followsNativeLoad) {
        // The element already shows a newer image, so this is used only if the network fails.
        fallback = stored;
      } else if (!this.picture) {
        this.preview(this.useStored(stored));
      }
    };
    const { disk, tabs } = this.context;
    const reading = disk.read(this.request, job);
    if (this.requirements.isForDisplay) tabs.lockDuring(reading);
    const { picture, late } = await reading;
    handleStored(picture);
    if (job.isOver) return;

    const lateRead = late?.then(handleStored);
    try {
      await this.produce(job);
    } catch (error) {
      // The network failed, so a slow disk read is worth waiting for.
      await lateRead;
      if (fallback && !job.isOver && !this.picture) this.preview(this.useStored(fallback));
      throw error;
    }
  }

  /** A request made after a removal may be stored again, so it goes through the shared load. */
  async #followShared(job: Job) {
    const { request, requirements } = this;
    const shared = this.context.loadFor(request);
    if (job.isForced) shared.force();
    const result = await awaitResult(shared, job, { request, requirements, waitsForFresh: true });
    job.throwIfOver();
    this.succeed(result);
  }

  /** If the same picture was loaded again, keeps the current object and updates its expiry. */
  #merge(result: LoadResult): LoadResult {
    const shown = resultOf(this.state);
    if (!result.picture || !shown?.picture?.isSameAs(result.picture)) return result;
    shown.picture.expires = result.picture.expires;
    shown.picture.unstorable = result.picture.unstorable;
    return shown;
  }

  /** Finds untried credentials: a newer subscriber's, or after 401 or 403 an earlier one's. */
  #untriedRequest(tried: string[], { status }: ImageError) {
    const isDenied = status === 401 || status === 403;
    const earlier = isDenied
      ? Array.from(this.subscribers, (subscriber) => subscriber.request).reverse()
      : [];
    return [this.request, ...earlier].find((request) => !tried.includes(credentialsOf(request)));
  }

  #removeFromDisk() {
    if (this.#usesDisk) this.context.disk.remove([this.request.id]).catch(() => {});
  }

  #handleFailure(error: ImageError) {
    const { id, key } = this.request;
    if (!isGone(error)) return this.fail(error, resultOf(this.state));
    if (!this.isDetached) this.context.memory.delete(id);
    // Without a picture the disk read may have failed, and the record may be from `put`. Keep it.
    if (this.picture) this.#removeFromDisk();
    if (this.#usesDisk && !isThumbnail(this.request)) this.context.onOriginalGone(key, error);
    this.fail(error);
  }

  #end(state: LoadState) {
    const hadSubscribers = this.isInUse;
    this.endJob();
    this.#endedAt = Date.now();
    this.setState(state);
    if (!hadSubscribers) this.#close();
  }

  #close() {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.stopJob();
    this.context.onLoadClosed(this);
    if (this.picture) this.context.memory.release(this.picture);
  }
}

function toImageError(src: string, cause: unknown) {
  return cause instanceof ImageError
    ? cause
    : failure('download', src, `could not be read: ${cause}`, { cause });
}
