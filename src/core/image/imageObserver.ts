import type { Loads } from '../cache/loads/loads.ts';
import { createRequest, type ImageRequest } from '../cache/request.ts';
import { canShowImages } from '../canShowImages.ts';
import type { ImageError } from '../imageError.ts';
import { Listeners, observeBox, observeNearViewport } from './domListeners.ts';
import { LoadSubscription, type DownloadListener, type Variant } from './loadSubscription.ts';
import { NativeLoad, type NativeReason } from './nativeLoad.ts';
import { canLoadNatively, hasUrlOnServer, toCacheOptions } from './options.ts';
import type { SourceOptions } from './options.ts';
import type { paintProgressively } from './progressivePaint.ts';
import type { Display, ElementState, ImageResult, ImageState } from './state.ts';
import type { createSelector, VariantSelector } from './variantSelector.ts';

export interface ObserverOptions extends SourceOptions {
  /** The caller renders an `<img>`, which can load the real URL by itself. */
  hasImg?: boolean;
  /** The caller decodes the file, so even a `data:` or `blob:` URL must be read. */
  needsBytes?: boolean;
  /** The callers that support `srcSet` pass this, so that the others do not bundle its code. */
  createSelector?: typeof createSelector;
  /** The `src` that the `<img>` already has, if it was rendered before the cache's code loaded. */
  getNativeSrc?(): string | null | undefined;
}

/** What a component gives the observer after each render: its elements, and the features it uses. */
export interface Commit {
  image?: HTMLImageElement | null;
  /** The element that takes up the image's space: the `<img>`, a placeholder or a canvas. */
  box?: HTMLElement | null;
  /** Sets `element.box` in the state. */
  tracksBox?: boolean;
  /** Sets `element.picture` in the state. */
  tracksPicture?: boolean;
  /** Passing it allows the state `partial`. */
  paintProgressively?: typeof paintProgressively;
  /** Called once for each error, after the render that shows it. */
  onError?(error: ImageError): void;
  /** Runs while a lazy image is loading, and returns a function that stops it. */
  loadBeforePrinting?(observer: ImageObserver): () => void;
}

const IDLE: ImageResult = { status: 'idle', reload() {} };

/**
 * What one component knows about one image, as an external store. Creating it has no side effects,
 * and new options make a new observer. Every event changes a field and then calls `update`.
 */
export class ImageObserver {
  readonly loads: Loads;
  readonly options: ObserverOptions;
  /** The `src`, or else the first candidate of the `srcSet`. Undefined if the observer is idle. */
  readonly source?: string | Blob;
  /** What the previous observer showed, if only the options of the same picture have changed. */
  readonly previousResult?: Pick<ImageResult, 'bytes' | 'origin'>;
  /** The file to show. With a selector, it is unknown until the disk has been searched. */
  #main?: LoadSubscription;
  /** A less sharp file that shows until `#main` has loaded. */
  #fallback?: LoadSubscription;
  readonly #selector?: VariantSelector;
  #native?: NativeLoad;
  /** The cache's copy of the file that the browser loaded. Any other bytes are a newer version. */
  #nativeBytes?: unknown;
  /** False while the cache waits for a native load, or for a lazy image to near the viewport. */
  #mayLoad: boolean;
  #isNearViewport = false;
  #partialUrl?: string;
  #element: ElementState;
  #commit?: Commit;
  #reportedError?: ImageError;
  /** Exists while the observer is connected. */
  #listeners?: Listeners;
  #notify?: () => void;
  readonly #loading: ImageResult;
  /** The last state, and what it was derived from. */
  #snapshot?: {
    state: ImageState;
    cached: ImageResult;
    nativeStatus?: string;
    partialUrl?: string;
  };
  #notifiedState?: ImageState;
  #serverState?: ImageState;

  /** `previous` is the observer that the same component had before. */
  constructor(loads: Loads, options: ObserverOptions, previous?: ImageObserver) {
    this.loads = loads;
    this.options = options;
    this.#loading = { status: 'loading', reload: this.reload };

    const { src, enabled, loading } = options;
    if (enabled !== false) {
      const given = (typeof src === 'string' && !/\S/.test(src)) || !src ? undefined : src;
      this.#selector = options.createSelector?.(given, options);
      this.source = this.#selector?.source ?? given;
    }
    const { source } = this;
    const hasSameUrls = !!previous && previous.#urlKey === this.#urlKey;
    // A new signature under one key, or another size of one image, is the same picture.
    const isSamePicture = !!previous && previous.#pictureId === this.#pictureId;

    // The result itself would keep the previous observer, and all before it, alive.
    const { bytes, origin } = (isSamePicture && previous.#snapshot?.cached) || IDLE;
    this.previousResult = bytes && { bytes, origin };
    this.#reportedError = previous && previous.#reportedError;
    if (hasSameUrls) this.#native = previous.#native;
    if (!previous && options.getNativeSrc?.() === source) this.#native = this.#nativeLoad('server');
    // In jsdom the element is a plain <img>, unless the test has given the cache its own `fetch`.
    if (!canShowImages() && !loads.settings.fetch) this.#native ??= this.#nativeLoad('permanent');
    this.#mayLoad = !this.#native && loading !== 'lazy';

    if (this.#selector) {
      if (isSamePicture) this.#selector.boxWidth = previous.#selector?.boxWidth;
      this.#selectFromMemory();
    } else if (source) {
      this.#main = this.#subscriptionTo({
        request: createRequest(source, toCacheOptions(options)),
      });
    }
    this.#element = isSamePicture
      ? previous.#element
      : { wasInMemory: this.#cacheResult.status === 'success', replacesPicture: !!previous };
  }

  /** The request for the file to show. */
  get request(): ImageRequest | undefined {
    return this.#main?.request;
  }

  readonly subscribe = (notify: () => void): (() => void) => {
    this.#notify = notify;
    if (!this.#listeners) this.#connect();
    return () => {
      this.#notify = undefined;
      this.disconnect();
    };
  };

  readonly getSnapshot = (): ImageState => {
    const cached = this.#cacheResult;
    const native = this.#native;
    const partialUrl = this.#partialUrl;
    const element = this.#element;
    const last = this.#snapshot;
    const isSame =
      last?.cached === cached &&
      last.nativeStatus === native?.status &&
      last.partialUrl === partialUrl &&
      last.state.element === element;
    if (isSame) return last.state;
    const result = native?.resultWith(cached) ?? cached;
    const state = { result, element, ...this.#displayOf(result) };
    this.#snapshot = { state, cached, nativeStatus: native?.status, partialUrl };
    return state;
  };

  /** React calls this only on a server and while it hydrates, so the markup has the real URL. */
  readonly getServerSnapshot = (): ImageState => {
    if (this.#serverState) return this.#serverState;
    this.#native = hasUrlOnServer(this.options)
      ? (this.#native ?? this.#nativeLoad('server'))
      : undefined;
    this.#mayLoad = !this.#native && this.options.loading !== 'lazy';
    // The server cannot know what is in this browser's memory.
    const result = !this.source || this.#main?.needsNoLoad ? this.#cacheResult : this.#loading;
    const element = { wasInMemory: result.status === 'success' };
    this.#serverState = { result, element, isServerRender: true, ...this.#displayOf(result) };
    return this.#serverState;
  };

  /** Takes the elements of each commit. The first call starts the load, before the page paints. */
  commit(commit: Commit, { result: { error } }: ImageState): void {
    const { image } = commit;
    this.#commit = commit;
    // A picture in the browser's memory can be complete before its load event.
    const isUnreported = commit.tracksPicture && !this.#element.picture;
    if (isUnreported && image?.src && image.complete && image.naturalWidth) this.reportLoad(image);
    if (this.#listeners) this.update();
    else this.#connect();

    if (!error || error === this.#reportedError) return;
    this.#reportedError = error;
    commit.onError?.(error);
  }

  /** Stops all loads and listeners. `subscribe` and `commit` start them again. */
  disconnect(): void {
    this.#listeners?.stopAll();
    this.#listeners = undefined;
    this.#main?.unsubscribe();
    this.#fallback?.unsubscribe();
  }

  /** Brings the subscriptions and listeners in line with the fields, and notifies the component. */
  readonly update = (): void => {
    if (!this.#listeners) return;
    // Whether a native load ends can depend on what a new subscription finds in memory.
    if (this.#native) this.#updateSubscriptions();
    if (this.#native && this.#shouldEnd(this.#native)) return this.endNativeLoad();
    this.#updateSubscriptions();
    this.#updateListeners(this.#listeners);
    const state = this.getSnapshot();
    if (state === this.#notifiedState) return;
    this.#notifiedState = state;
    this.#notify?.();
  };

  readonly reload = (): void => {
    this.startLoading();
    this.#main?.reload();
    this.update();
  };

  /** Reports the `load` event of the `<img>`. */
  reportLoad({ naturalWidth: width, naturalHeight: height, currentSrc }: HTMLImageElement): void {
    if (this.#commit?.tracksPicture)
      this.#setElement({ picture: { width, height, url: currentSrc } });
  }

  /** Reports that an `<img>` could not show `url`. */
  reportError(url: string | null): void {
    this.#shown?.reject(url);
  }

  /** Ends the wait for the viewport or for a native load. */
  startLoading(): void {
    this.#mayLoad = true;
    this.update();
  }

  /** Gives the `<img>` its real URL, if it can make the request. Returns whether it has the URL. */
  beginNativeLoad(reason: NativeReason): boolean {
    if (this.#native?.reason !== reason && canLoadNatively(this.options)) {
      this.#native = this.#nativeLoad(reason);
      if (this.#native && !this.#listeners) this.#mayLoad = false;
      this.update();
    }
    return !!this.#native;
  }

  endNativeLoad(): void {
    this.#native = undefined;
    this.#mayLoad = true;
    this.#reselect();
  }

  /** Loads the file of a native load from the HTTP cache, to store it or to decode it. */
  followNativeLoad(): void {
    this.#selectFromMemory();
    this.#main ??= this.#subscriptionTo(this.#selector?.acceptable[0]);
    this.#main?.followNativeLoad();
    this.startLoading();
  }

  observeDownload(listener: DownloadListener): (() => void) | undefined {
    return this.#main?.observeDownload(listener);
  }

  /** Equal for two observers whose elements would have the same real URLs. */
  get #urlKey() {
    const { source, options } = this;
    return typeof source === 'string' && options.srcSet ? `${source} ${options.srcSet}` : source;
  }

  get #pictureId() {
    return this.source && (this.options.cacheKey ?? this.#urlKey);
  }

  /** The subscription whose result the component gets. */
  get #shown() {
    const main = this.#main;
    const fallback = this.#fallback;
    if (fallback && !hasImage(main) && !fallback.result.error) return fallback;
    // The first render may use what `#connect` is about to subscribe to.
    return main?.isActive || (!this.#listeners && this.#maySubscribe(main)) ? main : undefined;
  }

  get #cacheResult(): ImageResult {
    return this.#shown?.result ?? (this.source ? this.#loading : IDLE);
  }

  #displayOf({ status }: ImageResult): Display {
    const native = this.#native;
    if (native) return { type: 'native', url: native.url, isLoaded: native.status === 'loaded' };
    if (status === 'success') return { type: 'cached' };
    if (status === 'error') return { type: 'failed' };
    return this.#partialUrl ? { type: 'partial', url: this.#partialUrl } : { type: 'pending' };
  }

  #setElement(changes: ElementState) {
    this.#element = { ...this.#element, ...changes };
    this.update();
  }

  // Subscriptions to the cache

  #connect() {
    this.#listeners = new Listeners();
    // The viewport may have changed since the render.
    this.#selectFromMemory();
    // A native load may have finished under the previous observer.
    if (this.#native) this.#onNativeEvent(this.#native);
    else this.update();
  }

  #subscriptionTo(variant: Variant | undefined) {
    return variant && new LoadSubscription(this, variant);
  }

  /** While it waits, an observer subscribes only to a result that needs no loading. */
  #maySubscribe(main: LoadSubscription | undefined) {
    if (!main || this.#mayLoad) return !!main;
    return this.#native ? !!main.result.bytes : main.result.status !== 'loading';
  }

  #updateSubscriptions() {
    if (this.#maySubscribe(this.#main)) this.#main!.subscribe();
    if (this.#fallback && hasImage(this.#main)) this.#setSubscriptions(this.#main, undefined);
    this.#fallback?.subscribe();
    if (this.#selector && this.#mayLoad && !this.#main) void this.#selectFromDisk(this.#selector);
  }

  #setSubscriptions(main: LoadSubscription | undefined, fallback: LoadSubscription | undefined) {
    for (const old of [this.#main, this.#fallback]) {
      if (old !== main && old !== fallback) old?.unsubscribe();
    }
    this.#main = main;
    this.#fallback = fallback;
    main?.setNearViewport(this.#isNearViewport);
  }

  #selectFromMemory() {
    const loadedSrc = this.#native?.loadedSrc;
    if (!this.#selector?.refresh(loadedSrc)) return;
    const { main, fallback } = this.#selector.selectFromMemory(this.loads);
    // The file on screen stays until the next has loaded, even if it is not in memory.
    const onScreen = !loadedSrc && hasImage(this.#shown) ? this.#shown : undefined;
    this.#setSubscriptions(
      this.#subscriptionTo(main),
      main ? undefined : (onScreen ?? this.#subscriptionTo(fallback)),
    );
    // A lazy image that shows a less sharp file must go on to load the right one.
    if (this.#fallback && !this.#native) this.#mayLoad = true;
  }

  async #selectFromDisk(selector: VariantSelector) {
    const selection = await selector.selectFromDisk(this.loads);
    if (!selection || this.#main) return;
    const fallback = this.#fallback ?? this.#subscriptionTo(selection.fallback);
    this.#setSubscriptions(this.#subscriptionTo(selection.main), fallback);
    this.update();
  }

  // Listeners on the page

  #updateListeners(listeners: Listeners) {
    const { image, box, tracksBox, paintProgressively, loadBeforePrinting } = this.#commit ?? {};
    const selector = this.#selector;
    listeners.keep('viewport', selector, ({ observeViewport }) =>
      observeViewport(() => this.#reselect()),
    );
    listeners.keep('width', selector?.needsBox && box, (element) =>
      observeBox(element, ({ width }) => {
        selector!.boxWidth = width;
        this.#reselect();
      }),
    );
    listeners.keep('box', tracksBox && box, (element) =>
      observeBox(element, (size) => this.#setElement({ box: size })),
    );

    const native = this.#native;
    listeners.keep('native', image && native, (load) =>
      load.listen(image!, () => this.#onNativeEvent(load)),
    );
    const awaitsBrowser = native?.status === 'loading' && native.reason !== 'permanent';
    listeners.keep('stored', awaitsBrowser && image, (element) => this.#offerStoredCopy(element));

    const { status, progress } = this.#cacheResult;
    const isLoading = status === 'loading' && !native;
    listeners.keep('near', isLoading && box, (element) =>
      observeNearViewport(element, (isNear) => this.#onNearViewport(isNear)),
    );
    const isLazy = this.options.loading === 'lazy';
    listeners.keep('print', isLoading && isLazy && loadBeforePrinting, (start) => start(this));
    const hasPart = isLoading && paintProgressively && !!(progress ?? this.#partialUrl);
    listeners.keep('partial', hasPart && this.#main, (main) => this.#paintProgressively(main));
  }

  #reselect() {
    this.#selectFromMemory();
    this.update();
  }

  #onNearViewport(isNear: boolean) {
    this.#isNearViewport = isNear;
    this.#main?.setNearViewport(isNear);
    if (isNear && !this.#mayLoad) this.startLoading();
  }

  #paintProgressively(main: LoadSubscription) {
    const stop = this.#commit!.paintProgressively!(main, (url) => {
      this.#partialUrl = url;
      this.update();
    });
    return () => {
      stop();
      this.#partialUrl = undefined;
    };
  }

  // Native loads

  /** Undefined if there is no `<img>`, or no URL for it to load. */
  #nativeLoad(reason: NativeReason) {
    const { source, options } = this;
    return options.hasImg && typeof source === 'string'
      ? new NativeLoad(source, reason)
      : undefined;
  }

  #onNativeEvent({ status, reason }: NativeLoad) {
    this.#nativeBytes = undefined;
    if (status === 'loaded' && reason !== 'permanent') this.followNativeLoad();
    else this.update();
  }

  /** The cache takes over if the native load failed, or if it has the image sooner or a newer one. */
  #shouldEnd({ reason, status }: NativeLoad) {
    if (reason === 'permanent' || !this.#commit) return false;
    const { image } = this.#commit;
    const { bytes } = this.#cacheResult;
    if (!image || status === 'failed') return true;
    if (status === 'loading') return !!bytes && !image.naturalWidth;
    this.#nativeBytes ??= bytes;
    return bytes !== this.#nativeBytes;
  }

  /** The network may never answer a native load, so a stored copy shows if it is there first. */
  #offerStoredCopy(image: HTMLImageElement) {
    let isWaiting = true;
    const check = async () => {
      const isStored = await this.loads.areStored(this.#selector?.requests ?? [this.request!]);
      if (isWaiting && isStored.includes(true) && !image.naturalWidth) this.startLoading();
    };
    const isDeferred = image.loading === 'lazy' && this.#native?.reason === 'server';
    const stopObserving = isDeferred
      ? observeNearViewport(image, (isNear) => isNear && void check())
      : void check();
    return () => {
      isWaiting = false;
      stopObserving?.();
    };
  }
}

function hasImage(subscription: LoadSubscription | undefined) {
  return subscription?.result.status === 'success';
}
