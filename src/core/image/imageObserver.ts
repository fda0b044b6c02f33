import type { Loads } from '../cache/loads/loads.ts';
import { createRequest, type ImageRequest } from '../cache/request.ts';
import { canShowImages } from '../canShowImages.ts';
import type { ImageError } from '../imageError.ts';
import { warn } from '../warn.ts';
import { Listeners, observeBox, observeNearViewport } from './domListeners.ts';
import { LoadSubscription, type DownloadListener, type Variant } from './loadSubscription.ts';
import { NativeLoad, type NativeReason } from './nativeLoad.ts';
import { canLoadNatively, hasUrlOnServer, toCacheOptions, wantsThumbnail } from './options.ts';
import type { SourceOptions } from './options.ts';
import type { paintProgressively } from './progressivePaint.ts';
import type { Display, ElementState, ImageResult, ImageState } from './state.ts';
import type { Size } from './stretch.ts';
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

/** What a component has committed, and what its appearance depends on. */
export interface Mounted {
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
  /** Registers a listener whose changes are rendered before the page prints. */
  onBeforePrint?(listener: () => void): () => void;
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
  readonly previousResult?: ImageResult;
  /** The file to show. With a selector, it is unknown until the disk has been searched. */
  #main?: LoadSubscription;
  /** A less sharp file that shows until `#main` has loaded. */
  #fallback?: LoadSubscription;
  readonly #selector?: VariantSelector;
  #native?: NativeLoad;
  /** False while the cache waits for a native load, or for a lazy image to near the viewport. */
  #mayLoad: boolean;
  #isNearViewport = false;
  #partialUrl?: string;
  #element: ElementState;
  #mounted?: Mounted;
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
    const isSameFile = !!previous && previous.#file === this.#file;
    // A new signature under one key, or another size of one image, is the same picture.
    const isSamePicture = !!previous && previous.#pictureId === this.#pictureId;

    if (isSamePicture) this.previousResult = previous.#snapshot?.state.result;
    this.#reportedError = previous && previous.#reportedError;
    if (isSameFile) this.#native = previous.#native;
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
      : { wasInMemory: this.#cached.status === 'success', replacesPicture: !!previous };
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
    const cached = this.#cached;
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
    const result = !this.source || this.#main?.isLocal ? this.#cached : this.#loading;
    const element = { wasInMemory: result.status === 'success' };
    this.#serverState = { result, element, isServerRender: true, ...this.#displayOf(result) };
    return this.#serverState;
  };

  /** Takes the elements of each commit. The first call starts the load, before the page paints. */
  commit(mounted: Mounted, { result: { error } }: ImageState): void {
    const { image } = mounted;
    this.#mounted = mounted;
    if (image?.parentElement?.localName === 'picture') this.#leaveToPictureElement();
    // A picture in the browser's memory can be complete before its load event.
    const isUnreported = mounted.tracksPicture && !this.#element.picture;
    if (isUnreported && image?.src && image.complete && image.naturalWidth) this.reportLoad(image);
    if (this.#listeners) this.update();
    else this.#connect();

    if (!error || error === this.#reportedError) return;
    this.#reportedError = error;
    mounted.onError?.(error);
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
    if (this.#mounted && this.#native?.shouldEnd(this.#mounted.image, this.#cached)) {
      this.#endNativeLoad();
    }
    this.#updateSubscriptions();
    this.#updateListeners(this.#listeners);
    const state = this.getSnapshot();
    if (state === this.#notifiedState) return;
    this.#notifiedState = state;
    this.#notify?.();
  };

  readonly reload = (): void => {
    this.#startLoading();
    this.#main?.reload();
    this.update();
  };

  /** Reports the `load` event of the `<img>`. */
  reportLoad({ naturalWidth: width, naturalHeight: height, currentSrc }: HTMLImageElement): void {
    if (this.#mounted?.tracksPicture)
      this.#setElement({ picture: { width, height, url: currentSrc } });
  }

  /** Reports that an `<img>` could not show `url`. */
  reportError(url: string | null): void {
    this.#shown?.reject(url);
  }

  /** Loads the file of a native load from the HTTP cache, to store it or to decode it. */
  followNativeLoad(): void {
    this.#selectFromMemory();
    this.#main ??= this.#subscriptionTo(this.#selector?.acceptable[0]);
    this.#main?.followNativeLoad();
    this.#startLoading();
  }

  observeDownload(listener: DownloadListener): (() => void) | undefined {
    return this.#main?.observeDownload(listener);
  }

  /** Identifies the real URLs of the element. */
  get #file() {
    const { source, options } = this;
    return typeof source === 'string' && options.srcSet ? `${source} ${options.srcSet}` : source;
  }

  get #pictureId() {
    return this.source && (this.options.cacheKey ?? this.#file);
  }

  /** The subscription whose result the component gets. */
  get #shown() {
    const main = this.#main;
    const fallback = this.#fallback;
    if (fallback && !hasImage(main) && !fallback.result.error) return fallback;
    // The first render may use what `#connect` is about to subscribe to.
    return main?.isActive || (!this.#listeners && this.#maySubscribe(main)) ? main : undefined;
  }

  get #cached(): ImageResult {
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
    this.update();
  }

  #startLoading() {
    this.#mayLoad = true;
    this.update();
  }

  #subscriptionTo(variant: Variant | undefined) {
    return variant && new LoadSubscription(this, variant);
  }

  /** An observer that may not load yet still takes a result that needs no loading. */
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
    const { image, box, tracksBox, paintProgressively, onBeforePrint } = this.#mounted ?? {};
    const selector = this.#selector;
    listeners.keep('viewport', selector, ({ observeViewport }) =>
      observeViewport(() => this.#onResize()),
    );
    listeners.keep('box', (tracksBox || selector?.needsBox) && box, (element) =>
      observeBox(element, (size) => this.#onResize(size)),
    );

    const native = this.#native;
    listeners.keep('native', image && native, (load) =>
      load.listen(image!, () => this.#onNativeEvent(load)),
    );
    const mayHang = native?.status === 'loading' && native.reason !== 'permanent';
    listeners.keep('stored', mayHang && image, (element) => this.#raceStoredCopy(element));

    const { status, progress } = this.#cached;
    const isLoading = status === 'loading' && !native;
    listeners.keep('near', isLoading && box, (element) =>
      observeNearViewport(element, (isNear) => this.#onNearViewport(isNear)),
    );
    listeners.keep('print', isLoading && this.options.loading === 'lazy' && onBeforePrint, (on) =>
      on(() => this.#loadForPrinting()),
    );
    const hasPart = isLoading && paintProgressively && !!(progress ?? this.#partialUrl);
    listeners.keep('partial', hasPart && this.#main, (main) => this.#paintProgressively(main));
  }

  #onResize(box?: Size) {
    if (box && this.#selector) this.#selector.boxWidth = box.width;
    this.#selectFromMemory();
    if (box && this.#mounted?.tracksBox) this.#setElement({ box });
    else this.update();
  }

  #onNearViewport(isNear: boolean) {
    this.#isNearViewport = isNear;
    this.#main?.setNearViewport(isNear);
    if (isNear && !this.#mayLoad) this.#startLoading();
  }

  #paintProgressively(main: LoadSubscription) {
    const stop = this.#mounted!.paintProgressively!(main, (url) => {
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
    if (status === 'loaded' && reason !== 'permanent') this.followNativeLoad();
    else this.update();
  }

  #endNativeLoad() {
    this.#native = undefined;
    this.#mayLoad = true;
    this.#selectFromMemory();
  }

  /** The network may never answer a native load, so a stored copy shows if it is there first. */
  #raceStoredCopy(image: HTMLImageElement) {
    let isRacing = true;
    const check = async () => {
      const isStored = await this.loads.areStored(this.#selector?.requests ?? [this.request!]);
      if (isRacing && isStored.includes(true) && !image.naturalWidth) this.#startLoading();
    };
    const isDeferred = image.loading === 'lazy' && this.#native?.reason === 'server';
    const stopObserving = isDeferred
      ? observeNearViewport(image, (isNear) => isNear && void check())
      : void check();
    return () => {
      isRacing = false;
      stopObserving?.();
    };
  }

  #loadForPrinting() {
    if (canLoadNatively(this.options)) this.#native = this.#nativeLoad('print');
    if (!this.#native) return this.#startLoading();
    this.update();
    if (!wantsThumbnail(this.options)) return;
    // The browser loads the original, which must not stay in place of a thumbnail.
    const restoreThumbnail = () => {
      this.#endNativeLoad();
      this.update();
    };
    addEventListener('afterprint', restoreThumbnail, { once: true });
  }

  #leaveToPictureElement() {
    if (process.env.NODE_ENV !== 'production') {
      warn(
        '<CachedImage> inside <picture> is not cached, because the browser chooses the <source>. ' +
          'Use srcSet and sizes, or choose the src yourself with matchMedia.',
      );
    }
    if (this.#native?.reason === 'permanent' || !canLoadNatively(this.options)) return;
    this.#native = this.#nativeLoad('permanent');
    if (this.#native) this.#mayLoad = false;
  }
}

function hasImage(subscription: LoadSubscription | undefined) {
  return subscription?.result.status === 'success';
}
