import type { ImageError } from '../../imageError.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { FileBuffer } from './fileBuffer.ts';
import { FrameBudget, type CacheRequest } from './budget.ts';
import { detectFormat, SIGNATURE_BYTES } from '../decode/bytes.ts';
import type { PlaybackState, FileReply, FrameReport } from '../worker/protocol.ts';
import { settings } from './settings.ts';
import type { Demuxer } from '../decode/demux.ts';
import { acquireSlot, type WorkerClient, type WorkerSlot } from './workerPool.ts';

const FRAME_CACHE_BYTES = 64e6;
/** Thousands of chunks can arrive per second, so they are sent to the engine in batches. */
const BATCH_MS = 12;

export interface FileSubscriber {
  /** Called whenever the engine has parsed more of the file. */
  onRead(info: AnimationInfo, isComplete: boolean): void;
  /** Called when a canvas can be attached. If the worker dies, it is called again for a new one. */
  onOpen(info: AnimationInfo): void;
  /** Called if the file cannot be played. With `tooLarge`, it must not be shown at all. */
  onFail(tooLarge?: string): void;
  onReport(report: FrameReport): void;
}

export interface FileSubscription {
  /** Transfers a canvas to the engine permanently. */
  attach(canvas: HTMLCanvasElement): void;
  detach(): void;
  setPlayback(playback: PlaybackState): void;
  release(): void;
}

/** The progress of a file on its current engine. */
interface Session {
  slot: WorkerSlot;
  sentBytes: number;
  sentFrames: number;
  isSent: boolean;
  /** What the engine has read. */
  info?: AnimationInfo;
  /** Set once the engine has parsed the complete file. */
  request?: CacheRequest;
}

const sharedFiles = /* @__PURE__ */ new Map<FileBuffer, SharedFile>();
const budget = /* @__PURE__ */ new FrameBudget(() => settings.frameCacheBytes ?? FRAME_CACHE_BYTES);
let lastRendererId = 0;

/** Opens `file` on an engine unless it is open already. `subscriber` is called asynchronously. */
export function subscribeToFile(file: FileBuffer, subscriber: FileSubscriber): FileSubscription {
  return (sharedFiles.get(file) ?? new SharedFile(file)).subscribe(subscriber);
}

/** Sends one file to an engine as it arrives, and forwards the replies to its subscribers. */
class SharedFile implements WorkerClient {
  readonly #file: FileBuffer;
  /** Keyed by renderer id. */
  readonly #subscribers = new Map<number, FileSubscriber>();
  /** The renderer ids of the subscribers whose `onOpen` has not been called yet. */
  readonly #awaitingOpen = new Set<number>();
  #demuxer?: Demuxer;
  #isPreparing = false;
  #isBatching = false;
  #session?: Session;

  constructor(file: FileBuffer) {
    this.#file = file;
    sharedFiles.set(file, this);
    file.onData = () => this.#batchSend();
    void this.#prepareAndSend();
  }

  get #isOpen(): boolean {
    return sharedFiles.get(this.#file) === this;
  }

  subscribe(subscriber: FileSubscriber): FileSubscription {
    const renderer = ++lastRendererId;
    this.#subscribers.set(renderer, subscriber);
    this.#awaitingOpen.add(renderer);
    queueMicrotask(() => this.#awaitingOpen.has(renderer) && this.#notify(renderer));
    return {
      attach: (canvas) => {
        const { slot, info } = this.#session ?? {};
        if (slot && info) slot.send({ type: 'attach', file: slot.file, renderer, canvas });
      },
      detach: () => this.#session?.slot.send({ type: 'detach', renderer }),
      setPlayback: (playback) =>
        this.#session?.slot.send({ type: 'setPlayback', renderer, playback }),
      release: () => {
        this.#subscribers.delete(renderer);
        this.#awaitingOpen.delete(renderer);
        if (this.#subscribers.size === 0) this.#close();
      },
    };
  }

  receive(reply: FileReply): void {
    if (reply.type === 'drawn') this.#subscribers.get(reply.renderer)?.onReport(reply.report);
    else if (reply.type === 'read') this.#updateInfo(reply.update, reply.isComplete);
    else this.#fail(reply.tooLarge);
  }

  onWorkerDeath(): void {
    this.#endSession();
    for (const renderer of this.#subscribers.keys()) this.#awaitingOpen.add(renderer);
    void this.#prepareAndSend();
  }

  #batchSend(): void {
    if (!this.#session || this.#file.isComplete) return void this.#prepareAndSend();
    if (this.#isBatching) return;
    this.#isBatching = true;
    setTimeout(() => {
      this.#isBatching = false;
      void this.#prepareAndSend();
    }, BATCH_MS);
  }

  async #prepareAndSend(): Promise<void> {
    const { bytes, isComplete } = this.#file;
    if (this.#isPreparing || (bytes.length < SIGNATURE_BYTES && !isComplete)) return;
    this.#isPreparing = true;
    const format = detectFormat(bytes);
    try {
      // Waiting also keeps StrictMode's first, discarded mount from starting a worker.
      await Promise.resolve();
      if (!format || typeof ImageData !== 'function') return this.#fail();
      if (format !== 'gif')
        this.#demuxer ??= (await import('../decode/demux.ts')).createDemuxer(format);
      if (this.#isOpen) this.#sendNewBytes();
    } catch (error) {
      const { kind, message } = error as ImageError;
      this.#fail(kind === 'too-large' ? message : undefined);
    } finally {
      this.#isPreparing = false;
    }
  }

  #sendNewBytes(): void {
    const { bytes, isComplete, total } = this.#file;
    const demuxed = this.#demuxer?.(bytes, isComplete);
    if (demuxed?.frames.length === 0 || this.#session?.isSent) return;

    const type = this.#session ? 'append' : 'open';
    this.#session ??= { slot: acquireSlot(this), sentBytes: 0, sentFrames: 0, isSent: false };
    const session = this.#session;
    const chunk = {
      // Posting a view would copy its whole buffer to the worker.
      bytes: isComplete && type === 'open' ? bytes : bytes.slice(session.sentBytes),
      demuxed: demuxed && { ...demuxed, frames: demuxed.frames.slice(session.sentFrames) },
      isComplete,
      total,
    };
    session.sentBytes = bytes.length;
    session.sentFrames = demuxed?.frames.length ?? 0;
    session.isSent = isComplete;
    session.slot.send({ type, file: session.slot.file, chunk });
  }

  #updateInfo(update: AnimationInfo, isComplete: boolean): void {
    const session = this.#session!;
    const { slot } = session;
    const delays = session.info?.delays ?? [];
    for (const delay of update.delays) delays.push(delay);
    session.info = { ...update, delays };
    if (isComplete) {
      session.request = {
        frameBytes: update.width * update.height * 4,
        frameCount: delays.length,
        grant: (bytes) => slot.send({ type: 'setCacheLimit', file: slot.file, bytes }),
      };
      settings.onChange = () => budget.rebalance();
      budget.add(session.request);
    }
    for (const renderer of Array.from(this.#subscribers.keys())) this.#notify(renderer);
  }

  #notify(renderer: number): void {
    const subscriber = this.#subscribers.get(renderer);
    const { info, request } = this.#session ?? {};
    if (!subscriber || !info) return;
    subscriber.onRead(info, !!request);
    if (this.#awaitingOpen.delete(renderer)) subscriber.onOpen(info);
  }

  #fail(tooLarge?: string): void {
    // Each subscriber then releases its subscription, and the last one closes the file.
    for (const subscriber of this.#subscribers.values()) subscriber.onFail(tooLarge);
  }

  #close(): void {
    if (!this.#isOpen) return;
    sharedFiles.delete(this.#file);
    this.#file.onData = undefined;
    this.#session?.slot.release();
    this.#endSession();
  }

  #endSession(): void {
    if (this.#session?.request) budget.remove(this.#session.request);
    this.#session = undefined;
  }
}
