import type { Bytes } from '../bytes.ts';
import type { ImageError } from '../imageError.ts';
import { displayUrlOf } from './displayUrl.ts';
import type { Load } from '../cache/loads/load.ts';
import type { Loads } from '../cache/loads/loads.ts';
import {
  DIRECT,
  resultOf,
  LOADING,
  type LoadState,
  type Subscriber,
} from '../cache/loads/state.ts';
import { notifySoon } from './notifySoon.ts';
import type { ImageSize } from '../cache/picture.ts';
import { PRIORITY } from '../cache/priority.ts';
import {
  forbiddenByPolicy,
  isThumbnail,
  priorityOf,
  undecodable,
  type ImageRequest,
} from '../cache/request.ts';
import { isForbidden, pendingProbeOf } from '../cache/schemes.ts';
import type { ImageOrigin, ImageProgress, PartialFile } from '../cache/types.ts';

export interface CachedImageResult {
  status: 'idle' | 'loading' | 'success' | 'error';
  /** For the `src` of an `<img>`. Valid while the hook returns it. */
  url?: string;
  /** Absent where `origin` is `direct`. */
  blob?: Blob;
  /** The file, shared by all its users: do not change or transfer it. Absent like `blob`. */
  bytes?: Bytes;
  origin?: ImageOrigin;
  /** On a thumbnail, the size of its original, where that is known. */
  naturalSize?: ImageSize;
  /** While it downloads. */
  progress?: ImageProgress;
  error?: ImageError;
  /** Asks the server again, even if the copy is fresh or the last try has only just failed. */
  reload(): void;
}

export interface WatchMode {
  /** Loads nothing until `setVisible(true)`, but shows what is in memory. */
  isLazy?: boolean;
  /** Loads nothing until `start` or `adopt`, but shows what is in memory. */
  isHeld?: boolean;
  /** Reads `data:` and `blob:` URLs too, which are otherwise left to the browser. */
  needsBytes?: boolean;
}

type DownloadListener = (download: PartialFile | undefined) => void;

export const IDLE: CachedImageResult = { status: 'idle', reload() {} };
const LEFT_TO_BROWSER: LoadState = { status: 'ready', result: DIRECT };

/** One component's view of one image, as an external store. Creating it has no effect. */
export class Watcher {
  readonly request: ImageRequest;
  readonly #loads: Loads;
  readonly #subscriber: Subscriber;
  /** The state of a source that needs no load, as the browser reads it best. */
  #ownState?: LoadState;
  #waitsFor?: 'sight' | 'start';
  #load?: Load;
  #listener?: () => void;
  #downloadListeners?: Set<DownloadListener>;
  /** What those listeners were last told. */
  #download?: PartialFile;
  /** What `#result` was made of. */
  #essence: unknown;
  #result = IDLE;
  #serverResult?: CachedImageResult;

  constructor(loads: Loads, request: ImageRequest, { isLazy, isHeld, needsBytes }: WatchMode) {
    this.#loads = loads;
    this.request = request;
    const requirements = { isForDisplay: true, needsBytes };
    this.#subscriber = {
      request,
      requirements,
      priority: priorityOf(request),
      onChange: this.#onChange,
    };
    if (isHeld) this.#waitsFor = 'start';
    else if (isLazy) this.#waitsFor = 'sight';
    if (!needsBytes && isForBrowser(request, loads)) this.#ownState = LEFT_TO_BROWSER;
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    if (!this.#waitsFor || this.#peek() !== LOADING) this.#join();
    return () => {
      this.#load?.unsubscribe(this.#subscriber);
      this.#listener = undefined;
      this.#load = undefined;
    };
  };

  getSnapshot = (): CachedImageResult => {
    const state = this.#ownState ?? this.#load?.state ?? (this.#listener ? LOADING : this.#peek());
    const essence = essenceOf(state);
    if (essence !== this.#essence) {
      this.#essence = essence;
      this.#result = this.#toResult(state);
    }
    return this.#result;
  };

  /** What a server renders, which knows nothing of this browser's memory. */
  getServerSnapshot = (): CachedImageResult => {
    this.#serverResult ??= this.#toResult(this.#ownState ?? LOADING);
    return this.#serverResult;
  };

  /** Loads now, however it was told to wait. */
  start(): void {
    if (!this.#waitsFor) return;
    this.#waitsFor = undefined;
    if (this.#listener && !this.#load) this.#join();
    this.#listener?.();
  }

  /** A plain `<img>` has loaded the URL. What is not stored yet is taken from the HTTP cache. */
  adopt(): void {
    this.#subscriber.requirements = { ...this.#subscriber.requirements, followsNativeLoad: true };
    this.#setPriority(PRIORITY.low);
    this.start();
  }

  setVisible(isVisible: boolean): void {
    const followsSight =
      priorityOf(this.request) === PRIORITY.auto &&
      !this.#subscriber.requirements.followsNativeLoad;
    if (followsSight) this.#setPriority(isVisible ? PRIORITY.visible : PRIORITY.auto);
    if (isVisible && this.#waitsFor === 'sight') this.start();
  }

  /**
   * Tells of each chunk of a download that has nothing to show yet, and at once of those so far.
   * Each try is an object of its own, and `undefined` means that a try broke.
   */
  watchDownload(listener: DownloadListener): () => void {
    this.#downloadListeners ??= new Set();
    this.#downloadListeners.add(listener);
    const state = this.#load?.state;
    this.#download = state?.status === 'loading' ? state.download : undefined;
    if (this.#download) listener(this.#download);
    return () => void this.#downloadListeners!.delete(listener);
  }

  /** The `<img>` could not show the URL. */
  reject(url: string | null): void {
    if (url !== this.getSnapshot().url) return;
    const { src } = this.request;
    const scheme = this.#load?.picture?.scheme;
    const trial = scheme && pendingProbeOf(scheme);
    if (trial) return void trial.then(() => this.reject(url));

    if (this.#ownState) this.#ownState = { status: 'failed', error: undecodable(src) };
    else if (scheme && isForbidden(scheme)) this.#load?.fail(forbiddenByPolicy(src));
    else this.#load?.reject();
    this.#listener?.();
  }

  #reload = () => {
    if (this.#ownState) this.#ownState = LEFT_TO_BROWSER;
    this.start();
    this.#load?.reload();
    this.#listener?.();
  };

  /** One that waits takes only what needs no loading, and takes it only as it subscribes. */
  #peek() {
    const state = this.#loads.peek(this.request);
    if (!this.#waitsFor) return state;
    const isAtHand =
      this.#waitsFor === 'sight' ? state.status !== 'loading' : resultOf(state)?.picture;
    return isAtHand ? state : LOADING;
  }

  #join() {
    if (this.#ownState) return;
    this.#load = this.#loads.loadFor(this.request);
    this.#load.subscribe(this.#subscriber);
    this.#reportDownload(this.#load.state);
  }

  #setPriority(priority: number) {
    if (this.#load) this.#load.setPriority(this.#subscriber, priority);
    else this.#subscriber.priority = priority;
  }

  readonly #onChange = () => {
    const { state } = this.#load!;
    this.#reportDownload(state);
    if (essenceOf(state) === this.#essence) return;
    const isFromNetwork =
      state.status === 'loading' ? !!state.progress : resultOf(state)?.origin === 'network';
    if (isFromNetwork) notifySoon(this.#listener!);
    else this.#listener!();
  };

  #reportDownload(state: LoadState) {
    if (!this.#downloadListeners) return;
    const previous = this.#download;
    this.#download = state.status === 'loading' ? state.download : undefined;
    const hasBroken = !!previous && !resultOf(state);
    if (!this.#download && !hasBroken) return;
    for (const listener of this.#downloadListeners) listener(this.#download);
  }

  #toResult(state: LoadState): CachedImageResult {
    const { src } = this.request;
    const reload = this.#reload;
    if (state.status === 'loading') return { status: 'loading', progress: state.progress, reload };
    if (state.status === 'failed') return { status: 'error', error: state.error, reload };
    const { picture, origin } = state.result;
    if (!picture) return { status: 'success', url: src, origin, reload };

    const makeUrl = () => displayUrlOf(picture, this.request, () => this.#renewResult());
    let url: string | undefined;
    return {
      status: 'success',
      get url() {
        url ??= makeUrl();
        return url;
      },
      get blob() {
        return picture.blob;
      },
      bytes: picture.bytes,
      origin,
      naturalSize: picture.naturalSize,
      reload,
    };
  }

  #renewResult() {
    this.#essence = undefined;
    this.#listener?.();
  }
}

/** The part of a state that shows. While it stays the same, nothing needs to render. */
function essenceOf(state: LoadState): unknown {
  if (state.status === 'loading') return state.progress ?? LOADING;
  if (state.status === 'failed') return state.error;
  return state.result.picture ?? DIRECT;
}

function isForBrowser(request: ImageRequest, { settings }: Loads) {
  const { src, isLocal } = request;
  if (!isLocal || isThumbnail(request)) return false;
  const mayNeedDecoder = !!settings.transcode;
  if (src.startsWith('blob:')) return !mayNeedDecoder;
  return /^data:image\/(png|jpeg|gif|webp|avif|svg)/.test(src);
}
