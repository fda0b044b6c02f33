import { canShowImages } from '../canShowImages.ts';

/** Why an element carries its real URL. A `plain` one is left to the browser for good. */
export type Reason = 'server' | 'print' | 'plain';

/** The load that an `<img>` makes by itself while it carries its real URL. */
export class BrowserLoad {
  readonly reason: Reason;
  /** It is `over` once the cache has taken its place. Only a plain one stays `failed`. */
  phase: 'loading' | 'shown' | 'failed' | 'over' = 'loading';
  /** The file that it shows, which with a `srcset` may change. */
  loadedSrc?: string;

  constructor(reason: Reason) {
    this.reason = reason;
  }

  /** Follows the element, and tells it again of a load or error that came before any listener. */
  listen(image: HTMLImageElement, onChange: () => void): () => void {
    let isListening = true;
    const onLoad = (event: Event) => {
      const loadedSrc = image.currentSrc || image.src;
      // The browser's own event may still come after the one that made up for it.
      if (loadedSrc === this.loadedSrc) return event.stopImmediatePropagation();
      this.loadedSrc = loadedSrc;
      this.phase = 'shown';
      onChange();
    };
    const onError = () => {
      this.phase = this.reason === 'plain' ? 'failed' : 'over';
      onChange();
    };
    // Capturing listeners run before React's.
    image.addEventListener('load', onLoad, true);
    image.addEventListener('error', onError, true);
    void missedEventOf(image).then((type) => {
      if (type && isListening && this.phase === 'loading') image.dispatchEvent(new Event(type));
    });
    return () => {
      isListening = false;
      image.removeEventListener('load', onLoad, true);
      image.removeEventListener('error', onError, true);
    };
  }
}

async function missedEventOf(image: HTMLImageElement) {
  // An element that has yet to be given the URL is complete too.
  if (!image.complete || !image.hasAttribute('src') || !canShowImages()) return undefined;
  if (image.naturalWidth > 0) return 'load';
  // An SVG may have no size, and not be broken.
  return image.decode().then(
    () => 'load',
    () => 'error',
  );
}
