import { SVG } from '../cache/formats/svg.ts';
import type { Load } from '../cache/loads/load.ts';
import type { Loads } from '../cache/loads/loads.ts';
import type { Requirements } from '../cache/loads/requirements.ts';
import {
  DIRECT,
  LOADING,
  resultOf,
  type LoadState,
  type Subscriber,
} from '../cache/loads/state.ts';
import type { ImageSize, Picture } from '../cache/picture.ts';
import { PRIORITY } from '../cache/priority.ts';
import {
  forbiddenByPolicy,
  holdsCookiesBack,
  isThumbnail,
  priorityOf,
  undecodable,
  type ImageRequest,
} from '../cache/request.ts';
import { isForbidden, pendingProbeOf } from '../cache/schemes.ts';
import type { PartialFile } from '../cache/types.ts';
import { notifyInBatch } from './notifyInBatch.ts';
import type { ImageCandidate } from './srcset.ts';
import type { ImageResult } from './state.ts';

/** One file that can show an image: a candidate of its `srcSet`, a thumbnail, or both. */
export interface Variant {
  request: ImageRequest;
  candidate?: ImageCandidate;
  /** Set for a thumbnail that is laid out as its original. It gives `ImageResult.scale`. */
  scaleOf?(naturalSize: ImageSize): number;
}

export type DownloadListener = (download: PartialFile | undefined) => void;

/** What a subscription needs of the observer that owns it. */
interface Owner {
  loads: Loads;
  options: { needsBytes?: boolean; hasImg?: boolean };
  previousResult?: Pick<ImageResult, 'bytes' | 'origin'>;
  update(): void;
  reload(): void;
}

const READY_WITHOUT_LOAD: LoadState = { status: 'ready', result: DIRECT };

/** An observer's subscription to the shared load of one file. Creating it has no side effects. */
export class LoadSubscription implements Subscriber {
  readonly request: ImageRequest;
  requirements: Requirements;
  priority: number;
  readonly #owner: Owner;
  readonly #variant: Variant;
  #load?: Load;
  /** The state of a `data:` or `blob:` URL, which the browser shows without any load. */
  #localState?: LoadState;
  #result?: ImageResult;
  /** The part of the state that `#result` was made from. */
  #snapshotKey: unknown;
  #onDownload?: DownloadListener;
  #download?: PartialFile;

  constructor(owner: Owner, variant: Variant) {
    const { needsBytes, hasImg } = owner.options;
    this.#owner = owner;
    this.#variant = variant;
    this.request = variant.request;
    // A hook reports progress and a player plays what has arrived. An <img> can wait for a small file.
    this.requirements = { isForDisplay: true, needsBytes, needsProgress: needsBytes || !hasImg };
    this.priority = priorityOf(this.request);
    if (!needsBytes && browserCanShow(this.request, owner.loads))
      this.#localState = READY_WITHOUT_LOAD;
  }

  get needsNoLoad(): boolean {
    return !!this.#localState;
  }

  /** Whether `result` will stay valid. Without a subscription, the picture can be evicted. */
  get isActive(): boolean {
    return !!this.#load || this.needsNoLoad;
  }

  /** The same object for as long as nothing has changed that a component shows. */
  get result(): ImageResult {
    const state = this.#localState ?? this.#load?.state ?? this.#owner.loads.peek(this.request);
    const key = snapshotKeyOf(state);
    if (key !== this.#snapshotKey) {
      this.#snapshotKey = key;
      this.#result = this.#toResult(state);
    }
    return this.#result!;
  }

  /** Starts the load, or joins it if it is running. */
  subscribe(): void {
    if (this.isActive) return;
    this.#load = this.#owner.loads.loadFor(this.request);
    this.#load.subscribe(this);
    this.#reportDownload(this.#load.state);
  }

  unsubscribe(): void {
    this.#load?.unsubscribe(this);
    this.#load = undefined;
  }

  /** The load calls this. */
  onChange(): void {
    const { state } = this.#load!;
    this.#reportDownload(state);
    if (snapshotKeyOf(state) === this.#snapshotKey) return;
    const isFromNetwork =
      state.status === 'loading' ? !!state.progress : resultOf(state)?.origin === 'network';
    if (isFromNetwork) notifyInBatch(this.#owner.update);
    else this.#owner.update();
  }

  /** Tells the load to read the file from the HTTP cache, where an `<img>` has just put it. */
  followNativeLoad(): void {
    this.requirements = { ...this.requirements, followsNativeLoad: true };
    this.#setPriority(PRIORITY.low);
  }

  /** Images near the viewport load first, unless the app has set a priority. */
  setNearViewport(isNear: boolean): void {
    if (priorityOf(this.request) !== PRIORITY.auto || this.requirements.followsNativeLoad) return;
    this.#setPriority(isNear ? PRIORITY.visible : PRIORITY.auto);
  }

  /**
   * Calls `listener` with the download so far, and again for each chunk. Each attempt is a new
   * object, and `undefined` means that an attempt has failed.
   */
  observeDownload(listener: DownloadListener): () => void {
    this.#onDownload = listener;
    this.#download = undefined;
    if (this.#load) this.#reportDownload(this.#load.state);
    return () => (this.#onDownload = undefined);
  }

  /** Reports that an `<img>` could not show `url`. */
  reject(url: string | null): void {
    if (url !== this.result.url) return;
    const { src } = this.request;
    const scheme = this.#load?.picture?.scheme;
    // The cause may be the page's Content-Security-Policy, which the probe will tell.
    const probe = scheme && pendingProbeOf(scheme);
    if (probe) return void probe.then(() => this.reject(url));

    if (this.#localState) this.#localState = { status: 'failed', error: undecodable(src) };
    else if (scheme && isForbidden(scheme)) this.#load?.fail(forbiddenByPolicy(src));
    else this.#load?.reject();
    this.#owner.update();
  }

  reload(): void {
    if (this.#localState) this.#localState = READY_WITHOUT_LOAD;
    this.#load?.reload();
  }

  #setPriority(priority: number) {
    if (this.#load) this.#load.setPriority(this, priority);
    else this.priority = priority;
  }

  #reportDownload(state: LoadState) {
    if (!this.#onDownload) return;
    const previous = this.#download;
    this.#download = state.status === 'loading' ? state.download : undefined;
    const hasFailed = !!previous && !resultOf(state);
    if (this.#download || hasFailed) this.#onDownload(this.#download);
  }

  #toResult(state: LoadState): ImageResult {
    const { reload, previousResult } = this.#owner;
    const { candidate, scaleOf } = this.#variant;
    const { src } = this.request;
    if (state.status === 'loading') {
      return { status: 'loading', progress: state.progress, candidate, reload };
    }
    if (state.status === 'failed')
      return { status: 'error', error: state.error, candidate, reload };
    const { picture, origin } = state.result;
    if (!picture) return { status: 'success', url: src, origin, candidate, reload };

    // The URL and the Blob are made on first use, because a GIF player needs neither.
    const createUrl = () => this.#urlOf(picture);
    let url: string | undefined;
    const { bytes, naturalSize } = picture;
    const isScaled = scaleOf && naturalSize && !this.#mustUseRealUrl(picture);
    return {
      status: 'success',
      get url() {
        return (url ??= createUrl());
      },
      get blob() {
        return picture.blob;
      },
      bytes,
      // A picture that stays on screen keeps its origin, although it is now found in memory.
      origin: previousResult?.bytes === bytes ? previousResult.origin : origin,
      naturalSize,
      candidate,
      scale: isScaled ? scaleOf(naturalSize) : undefined,
      reload,
    };
  }

  #urlOf(picture: Picture) {
    const { src, isLocal } = this.request;
    if (this.#mustUseRealUrl(picture)) return src;
    void pendingProbeOf(picture.scheme)?.then((isAllowed) => {
      if (isAllowed) return;
      this.#snapshotKey = undefined;
      this.#owner.update();
    });
    // A fragment selects a view of an SVG.
    const fragment = picture.type === SVG && !isLocal ? (/#.*/.exec(src)?.[0] ?? '') : '';
    return picture.url + fragment;
  }

  /** The page's policy forbids the picture's own URL, and an `<img>` can make the same request. */
  #mustUseRealUrl({ scheme }: Picture) {
    const { isLocal, options } = this.request;
    return isForbidden(scheme) && !isLocal && !options.headers && !holdsCookiesBack(this.request);
  }
}

/** The part of a state that a component shows. While it stays the same, nothing has to render. */
function snapshotKeyOf(state: LoadState): unknown {
  if (state.status === 'loading') return state.progress ?? LOADING;
  if (state.status === 'failed') return state.error;
  return state.result.picture ?? DIRECT;
}

function browserCanShow(request: ImageRequest, { settings }: Loads) {
  const { src, isLocal } = request;
  if (!isLocal || isThumbnail(request)) return false;
  // The type of a blob: URL is unknown, so it may need one of the app's decoders.
  if (src.startsWith('blob:')) return !settings.transcode;
  return /^data:image\/(png|jpeg|gif|webp|avif|svg)/.test(src);
}
