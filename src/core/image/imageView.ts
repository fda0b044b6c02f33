import type { Loads } from '../cache/loads/loads.ts';
import { warn } from '../warn.ts';
import type { Size, StretchedPicture } from './stretch.ts';
import { watchNearScreen } from './watchNearScreen.ts';
import { AdoptingWatcher, type Adopted } from './adoptingWatcher.ts';
import { createWatcher } from './createWatcher.ts';
import { paintAsItArrives } from './partialPicture.ts';
import { beforePrinting } from '../../hooks/image/printing.ts';
import type { WatchedImage } from './types.ts';
import type { ResponsiveImage } from './variants.ts';
import { watchBox } from './watchBox.ts';

export interface ViewSettings {
  loads: Loads;
  image: ResponsiveImage;
  /** Stands for the real URLs, where a browser could load them. */
  urls: string | undefined;
  isLazy: boolean;
  isForServer: boolean;
  /** A plain `<img>` would make the same request. */
  suitsPlainImage: boolean;
}

/** What has been mounted. */
export interface Elements {
  image: HTMLImageElement | null;
  /** Holds the image's place while it loads. */
  standIn: HTMLElement | null;
  hasPlaceholder: boolean;
  /** The stretch depends on the size of the box. */
  isMeasured: boolean;
  /** Where the picture can be put on the element with no render. */
  bareImage?: { showDirectly(image: WatchedImage): void };
}

/** What the element is known to have painted. */
interface Painted {
  /** The picture was at hand in the first render, so it needs no placeholder. */
  wasReady?: boolean;
  /** The element may still be showing the picture of an earlier source. */
  hasPredecessor?: boolean;
  /** Once `noteLoad` has been called. */
  picture?: StretchedPicture;
  /** Where the stretch needs it. */
  box?: Size;
  /** As much of a slow download as has arrived. */
  partialUrl?: string;
}

export interface ViewState extends Adopted {
  painted: Painted;
}

type Stop = (() => void) | undefined;

/**
 * All that one `<CachedImage>` knows of one image, as an external store. As hooks, the parts that
 * most images never use made 2,000 of them take half as long again to show.
 */
export class ImageView {
  readonly settings: ViewSettings;
  readonly #adopting: AdoptingWatcher;
  #painted?: Painted;
  #boxWidth?: number;
  #elements?: Elements;
  #listener?: () => void;
  #state?: ViewState;
  /** What `#state` was made of. */
  #adopted?: Adopted;
  #stopWaiting: Stop;
  /** Runs while a download is painted in part. */
  #painting?: { candidate: unknown; stop(): void };

  /** `previous` showed in the same place, and `isFirst` says that nothing has. */
  constructor(settings: ViewSettings, previous: ImageView | undefined, isFirst: boolean) {
    const { loads, image, urls, isLazy, isForServer } = settings;
    this.settings = settings;
    if (previous && identityOf(previous.settings) === identityOf(settings)) {
      this.#painted = { ...previous.#painted, partialUrl: undefined };
      this.#boxWidth = previous.#boxWidth;
    } else if (!isFirst) this.#painted = { hasPredecessor: true };

    const create = (isHeld: boolean) =>
      createWatcher(loads, image, { isLazy, isHeld }, this.#boxWidth);
    const adoption = { loads, urls, isForServer, createWatcher: create };
    this.#adopting = new AdoptingWatcher(adoption, previous && previous.#adopting);
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    const unsubscribe = this.#adopting.subscribe(() => {
      const hadPart = !!this.#painted?.partialUrl;
      this.#followLoad();
      if (hadPart || !this.#showDirectly()) listener();
    });
    this.#followLoad();
    return () => {
      this.#listener = undefined;
      unsubscribe();
      this.#followLoad();
    };
  };

  getSnapshot = (): ViewState => this.#stateOf(this.#adopting.getSnapshot());

  getServerSnapshot = (): ViewState => this.#stateOf(this.#adopting.getServerSnapshot());

  /** Takes the elements as they are committed. Returns a function that lets go of them. */
  attach(elements: Elements): () => void {
    const { image, standIn, isMeasured } = elements;
    const { hasAutoSizes, hasAutoWidth } = this.settings.image;
    this.#elements = elements;
    this.#adopting.setElement(image);
    if (image?.parentElement?.localName === 'picture') this.#leaveToPicture();

    const holder = standIn ?? image;
    const needsBox = holder && (isMeasured || hasAutoSizes || hasAutoWidth);
    const stopMeasuring = needsBox ? watchBox(holder, (box) => this.#noteBox(box)) : undefined;
    this.#followLoad();
    return () => {
      stopMeasuring?.();
      this.#elements = undefined;
      this.#adopting.setElement(undefined);
      this.#endWait();
    };
  }

  noteLoad({ naturalWidth: width, naturalHeight: height, currentSrc }: HTMLImageElement): void {
    this.#note({ picture: { width, height, url: currentSrc } });
  }

  /** The `<img>` could not show the URL. */
  reject(url: string | null): void {
    this.#adopting.watcher.reject(url);
  }

  #stateOf(adopted: Adopted) {
    if (this.#painted?.wasReady === undefined) {
      this.#painted = { ...this.#painted, wasReady: !adopted.browser && !!adopted.image.url };
    }
    if (adopted !== this.#adopted || this.#painted !== this.#state?.painted) {
      const { image, browser, isServerMarkup } = adopted;
      this.#adopted = adopted;
      this.#state = { image, browser, isServerMarkup, painted: this.#painted };
    }
    return this.#state!;
  }

  /** Only for a plain picture from the cache: a density or a URL of the app's needs more attributes. */
  #showDirectly() {
    const elements = this.#elements;
    const { image, browser } = this.#adopting.getSnapshot();
    const isPlain = !!image.bytes && !image.candidate && !image.scale && !browser;
    if (!elements?.bareImage || !isPlain) return false;
    elements.bareImage.showDirectly(image);
    elements.bareImage = undefined;
    return true;
  }

  #note(changes: Painted) {
    this.#painted = { ...this.#painted, ...changes };
    this.#listener?.();
  }

  #noteBox(box: Size) {
    this.#boxWidth = box.width;
    this.#adopting.watcher.setBoxWidth?.(box.width);
    if (this.#elements?.isMeasured) this.#note({ box });
  }

  /** Starts and stops what runs only while the cache is loading. */
  #followLoad() {
    const { image, browser } = this.#adopting.getSnapshot();
    const awaitsCache = !!this.#listener && image.status === 'loading' && !browser;
    const { progress, candidate } = image;
    if (this.#painting && (!awaitsCache || candidate !== this.#painting.candidate)) {
      this.#painting.stop();
      this.#painting = undefined;
    }
    if (!awaitsCache) return this.#endWait();
    this.#stopWaiting ??= this.#watchWhileWaiting();
    const isPaintable = progress && this.#elements?.hasPlaceholder === false;
    if (isPaintable) this.#painting ??= { candidate, stop: this.#paintPartly() };
  }

  #endWait() {
    this.#stopWaiting?.();
    this.#stopWaiting = undefined;
  }

  #watchWhileWaiting(): Stop {
    const holder = this.#elements?.standIn ?? this.#elements?.image;
    if (!holder) return undefined;
    const { watcher } = this.#adopting;
    const stopWatching = watchNearScreen(holder, (isNear) => watcher.setVisible(isNear));
    if (!this.settings.isLazy) return stopWatching;
    const stopListening = beforePrinting(() => this.#loadForPrinting());
    return () => {
      stopWatching?.();
      stopListening();
    };
  }

  #paintPartly() {
    const stop = paintAsItArrives(this.#adopting.watcher, (url) => this.#note({ partialUrl: url }));
    return () => {
      stop();
      this.#painted = { ...this.#painted, partialUrl: undefined };
    };
  }

  /** A browser holds printing back for its own loads only. */
  #loadForPrinting() {
    const { image, urls, suitsPlainImage } = this.settings;
    if (!urls || !suitsPlainImage) return this.#adopting.watcher.start();
    this.#adopting.begin('print');
    // That load is of the original, which must not stay in place of a thumbnail.
    const { decodePixelWidth, decodePixelHeight } = image.options;
    if (decodePixelWidth || decodePixelHeight || image.hasAutoWidth) {
      addEventListener('afterprint', () => this.#adopting.end(), { once: true });
    }
  }

  #leaveToPicture() {
    if (process.env.NODE_ENV !== 'production') {
      warn(
        '<CachedImage> inside <picture> is not cached, because the browser chooses the <source>. ' +
          'Use srcSet and sizes, or choose the src yourself by matchMedia.',
      );
    }
    const { urls, suitsPlainImage } = this.settings;
    if (urls && suitsPlainImage && this.#adopting.reason !== 'plain') this.#adopting.begin('plain');
  }
}

/** A new signature under one key, or another size of one image, is the same picture. */
function identityOf({ image, urls }: ViewSettings) {
  return image.options.cacheKey ?? urls ?? image.source;
}
