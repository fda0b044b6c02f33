import type { Loads } from '../cache/loads/loads.ts';
import { failure } from '../cache/request.ts';
import { canShowImages } from '../canShowImages.ts';
import { watchNearScreen } from './watchNearScreen.ts';
import { BrowserLoad, type Reason } from './browserLoad.ts';
import type { ImageWatcher, WatchedImage } from './types.ts';

export interface Adopted {
  image: WatchedImage;
  /** Set while the element must carry its real URL. */
  browser?: 'loading' | 'shown' | 'failed';
  /** It is rendered on a server, or hydrates what was. */
  isServerMarkup?: boolean;
}

export interface AdoptionSettings<W> {
  loads: Loads;
  /** Stands for the element's real URLs. Absent where a browser could load none. */
  urls: string | undefined;
  isForServer: boolean;
  createWatcher(isHeld: boolean): W;
}

/**
 * Watches an image whose `<img>` may load it by itself, as one in the server's markup does. The cache
 * then waits and stores what the browser got. It takes over if that load fails, if a stored copy is
 * quicker, or when the picture is replaced.
 */
export class AdoptingWatcher<W extends ImageWatcher = ImageWatcher> {
  readonly #settings: AdoptionSettings<W>;
  #watcher?: W;
  #browser?: BrowserLoad;
  #element?: HTMLImageElement;
  #listener?: () => void;
  #stopListening?: () => void;
  #stopOffering?: () => void;
  /** The first bytes that the cache had of the browser's picture. Any others are a newer one. */
  #adoptedBytes?: unknown;
  #last?: { image: WatchedImage; phase?: BrowserLoad['phase']; snapshot: Adopted };
  #serverSnapshot?: Adopted;

  /** `previous` watched the same element. A change of options leaves the browser's picture be. */
  constructor(settings: AdoptionSettings<W>, previous?: AdoptingWatcher<W>) {
    const { urls, loads } = settings;
    this.#settings = settings;
    if (!urls) return;
    if (previous && previous.#settings.urls === urls) this.#browser = previous.#active;
    // A unit test gets a plain <img>, unless it has given the cache a network of its own.
    if (!canShowImages() && !loads.settings.fetch) this.#browser ??= new BrowserLoad('plain');
  }

  /** Made when first needed, as only React's first question tells whether it is hydrating. */
  get watcher(): W {
    this.#watcher ??= this.#settings.createWatcher(!!this.#browser);
    return this.#watcher;
  }

  /** Why the element carries its real URL, if it does. */
  get reason(): Reason | undefined {
    return this.#active?.reason;
  }

  subscribe(listener: () => void): () => void {
    this.#listener = listener;
    const unsubscribe = this.watcher.subscribe(() => {
      this.#yieldToCache();
      listener();
    });
    this.#yieldToCache();
    return () => {
      this.#listener = undefined;
      unsubscribe();
    };
  }

  getSnapshot(): Adopted {
    const image = this.watcher.getSnapshot();
    const phase = this.#browser?.phase;
    if (this.#last?.image !== image || this.#last.phase !== phase) {
      const snapshot = !phase || phase === 'over' ? { image } : this.#present(image, phase);
      this.#last = { image, phase, snapshot };
    }
    return this.#last.snapshot;
  }

  getServerSnapshot(): Adopted {
    if (this.#serverSnapshot) return this.#serverSnapshot;
    const { urls, isForServer } = this.#settings;
    this.#browser = urls && isForServer ? (this.#browser ?? new BrowserLoad('server')) : undefined;
    const browser = this.#browser && 'loading';
    this.#serverSnapshot = {
      image: this.watcher.getServerSnapshot(),
      browser,
      isServerMarkup: true,
    };
    return this.#serverSnapshot;
  }

  /** Gives the mounted element, or nothing when it has gone. */
  setElement(element: HTMLImageElement | null | undefined): void {
    this.#element = element ?? undefined;
    if (this.#browser) this.#listen();
  }

  /** Has the element load the image by itself. */
  begin(reason: Reason): void {
    this.#browser = new BrowserLoad(reason);
    // Nothing has been asked of the cache yet, and now it must not be.
    if (!this.#listener) this.#watcher = undefined;
    this.#listen();
    this.#listener?.();
  }

  /** Has the cache take the place of the element's own load. */
  end(): void {
    if (!this.#browser) return;
    this.#browser.phase = 'over';
    this.#onBrowserChange();
  }

  get #active() {
    return this.#browser?.phase === 'over' ? undefined : this.#browser;
  }

  #listen() {
    const [browser, element] = [this.#active, this.#element];
    this.#stopListening?.();
    this.#stopListening = element && browser?.listen(element, () => this.#onBrowserChange());
    this.#direct();
  }

  #onBrowserChange() {
    this.#adoptedBytes = undefined;
    if (this.#active) this.#direct();
    else this.#listen();
    this.#yieldToCache();
    this.#listener?.();
  }

  /** Tells the cache what the browser's load calls for. */
  #direct() {
    const { phase, reason, loadedSrc } = this.#browser!;
    this.#stopOffering?.();
    this.#stopOffering = undefined;
    if (phase === 'over') this.watcher.start();
    else if (reason === 'plain' || !this.#element) return;
    else if (phase === 'shown') this.watcher.adopt(loadedSrc!);
    else this.#stopOffering = this.#offerStored(this.#element);
  }

  /** The network may never answer, and a stored image must show all the same. */
  #offerStored(element: HTMLImageElement) {
    const { watcher } = this;
    let isWaiting = true;
    const offer = async () => {
      const stored = await this.#settings.loads.areStored(watcher.requests ?? [watcher.request!]);
      if (isWaiting && stored.includes(true) && !element.naturalWidth) watcher.start();
    };
    const isDeferred = element.loading === 'lazy' && this.reason === 'server';
    const stopWatching = isDeferred
      ? watchNearScreen(element, (isNear) => isNear && void offer())
      : void offer();
    return () => {
      isWaiting = false;
      stopWatching?.();
    };
  }

  #yieldToCache() {
    const phase = this.#browser?.phase;
    if (phase !== 'loading' && phase !== 'shown') return;
    const { bytes } = this.watcher.getSnapshot();
    if (phase === 'shown') this.#adoptedBytes ??= bytes;
    const isQuicker = phase === 'loading' && !!bytes && !this.#element?.naturalWidth;
    const isNewer = phase === 'shown' && bytes !== this.#adoptedBytes;
    if (isQuicker || isNewer) this.end();
  }

  /** While the browser has a picture, or may yet get one, a failure of the cache is none. */
  #present(cached: WatchedImage, browser: NonNullable<Adopted['browser']>): Adopted {
    const { error, reload } = cached;
    const { reason, loadedSrc } = this.#browser!;
    let image = cached;
    if (browser === 'failed') {
      const { src = '' } = this.watcher.request ?? this.watcher.requests?.[0] ?? {};
      image = { status: 'error', error: failure('download', src, 'did not load'), reload };
    } else if (browser === 'shown' && (error || reason === 'plain')) {
      image = { status: 'success', url: loadedSrc, origin: 'direct', reload };
    } else if (error) image = { status: 'loading', reload };
    return { image, browser };
  }
}
