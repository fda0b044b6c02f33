import type { Loads } from '../cache/loads/loads.ts';
import type { ImageRequest } from '../cache/request.ts';
import type { PartialFile } from '../cache/types.ts';
import { Watcher, type WatchMode } from './watcher.ts';
import type { ImageWatcher, WatchedImage } from './types.ts';
import type { Chooser, Variant, Variants } from './variants.ts';
import { watchViewport } from './watchViewport.ts';

interface Watched extends Variant {
  watcher: Watcher;
  unsubscribe?: () => void;
}

/**
 * Watches an image that comes in several files. It takes one that is enough, from the cache if it
 * can, and until that is there, or if it fails, shows the best other one that is stored.
 */
export class VariantWatcher implements ImageWatcher {
  readonly #loads: Loads;
  readonly #chooser: Chooser;
  #variants: Variants = { enough: [], meanwhile: [] };
  /** The variants that the disk has been asked about. */
  #searched?: Variants;
  #waitsFor?: 'sight' | 'start';
  #isVisible = false;
  #main?: Watched;
  #meanwhile?: Watched;
  #listener?: () => void;
  readonly #loading: WatchedImage = { status: 'loading', reload: () => this.#reload() };
  /** The snapshot, and that of the `Watcher` which it was made of. */
  #last?: { inner: WatchedImage; result: WatchedImage };

  constructor(loads: Loads, chooser: Chooser, { isLazy, isHeld }: WatchMode) {
    this.#loads = loads;
    this.#chooser = chooser;
    if (isHeld) this.#waitsFor = 'start';
    else if (isLazy) this.#waitsFor = 'sight';
    this.#choose();
  }

  get requests(): ImageRequest[] {
    const { enough, meanwhile } = this.#variants;
    return [...enough, ...meanwhile].map(({ request }) => request);
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    this.#join(this.#main);
    this.#join(this.#meanwhile);
    this.#choose();
    void this.#search();
    const stopWatching = watchViewport(this.#choose);
    return () => {
      stopWatching();
      this.#listener = undefined;
      leave(this.#main);
      leave(this.#meanwhile);
    };
  };

  getSnapshot = (): WatchedImage => {
    const shown = this.#shown;
    if (!shown) return this.#loading;
    const inner = shown.watcher.getSnapshot();
    if (inner !== this.#last?.inner) {
      const { candidate, request } = shown;
      const scale = scaleOf(inner, request);
      this.#last = { inner, result: { ...inner, candidate, scale, reload: this.#loading.reload } };
    }
    return this.#last.result;
  };

  getServerSnapshot = (): WatchedImage => this.#loading;

  start(): void {
    this.#waitsFor = undefined;
    this.#chooser.loadedSrc = undefined;
    this.#choose();
    void this.#search();
  }

  adopt(loadedSrc: string): void {
    this.#chooser.loadedSrc = loadedSrc;
    this.#choose();
    this.#main ??= this.#watch(this.#variants.enough[0], { isHeld: true });
    this.#join(this.#main);
    this.#main?.watcher.adopt();
  }

  setBoxWidth(width: number): void {
    this.#chooser.boxWidth = width;
    this.#choose();
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#main?.watcher.setVisible(isVisible);
    if (isVisible && this.#waitsFor === 'sight') this.start();
  }

  watchDownload(listener: (download: PartialFile | undefined) => void): () => void {
    return this.#main?.watcher.watchDownload(listener) ?? (() => {});
  }

  reject(url: string | null): void {
    this.#shown?.watcher.reject(url);
  }

  get #shown() {
    if (hasPicture(this.#main) || !this.#meanwhile) return this.#main;
    const { status } = this.#meanwhile.watcher.getSnapshot();
    return status === 'error' ? this.#main : this.#meanwhile;
  }

  readonly #choose = () => {
    const variants = this.#chooser.next();
    if (!variants) return;
    const before = [this.#main, this.#meanwhile];
    // What is on screen may be in no memory: it is direct, or has been removed from the cache.
    const onScreen = hasPicture(this.#shown) && !this.#chooser.loadedSrc ? this.#shown : undefined;
    const isInMemory = ({ request }: Variant) => this.#loads.isInMemory(request);
    this.#variants = variants;
    // Like a browser, it keeps to the sharpest that is at hand, so a shrinking box changes nothing.
    this.#main = this.#watch(variants.enough.filter(isInMemory).at(-1));
    this.#meanwhile = this.#main
      ? undefined
      : (onScreen ?? this.#watch(variants.meanwhile.find(isInMemory)));
    if (this.#meanwhile && this.#waitsFor === 'sight') this.#waitsFor = undefined;

    this.#join(this.#main);
    this.#join(this.#meanwhile);
    for (const watched of before) if (watched !== this.#meanwhile) leave(watched);
    void this.#search();
    this.#listener?.();
  };

  async #search() {
    const variants = this.#variants;
    const { enough, meanwhile } = variants;
    const isDue = this.#listener && !this.#waitsFor && !this.#main && enough.length > 0;
    if (!isDue || this.#searched === variants) return;
    this.#searched = variants;
    const all = [...enough, ...meanwhile];
    const answers = await this.#loads.areStored(this.requests);
    if (this.#variants !== variants || this.#main) return;

    const isStored = (variant: Variant) => answers[all.indexOf(variant)];
    const stored = enough.find(isStored);
    if (!stored) this.#meanwhile ??= this.#watch(meanwhile.find(isStored));
    this.#main = this.#watch(stored ?? enough[0]);
    this.#main?.watcher.setVisible(this.#isVisible);
    this.#join(this.#meanwhile);
    this.#join(this.#main);
    this.#onChange();
  }

  #watch(variant: Variant | undefined, mode: WatchMode = {}): Watched | undefined {
    return variant && { ...variant, watcher: new Watcher(this.#loads, variant.request, mode) };
  }

  #join(watched: Watched | undefined) {
    if (watched && this.#listener)
      watched.unsubscribe ??= watched.watcher.subscribe(this.#onChange);
  }

  readonly #onChange = () => {
    if (hasPicture(this.#main)) {
      leave(this.#meanwhile);
      this.#meanwhile = undefined;
    }
    this.#listener?.();
  };

  #reload() {
    if (this.#main) this.#main.watcher.getSnapshot().reload();
    else this.start();
  }
}

function hasPicture(watched: Watched | undefined) {
  return watched?.watcher.getSnapshot().status === 'success';
}

function leave(watched: Watched | undefined) {
  if (!watched) return;
  watched.unsubscribe?.();
  watched.unsubscribe = undefined;
}

/** A thumbnail's width as a share of its original's. */
function scaleOf({ naturalSize, url }: WatchedImage, { src, options }: ImageRequest) {
  // Where the page's policy lets no thumbnail show, the original stands in.
  if (!naturalSize || url === src) return undefined;
  const { width, height } = naturalSize;
  const { decodePixelWidth, decodePixelHeight } = options;
  const scale = Math.min(
    1,
    (decodePixelWidth || width) / width,
    (decodePixelHeight || height) / height,
  );
  return Math.max(1, Math.round(width * scale)) / width;
}
