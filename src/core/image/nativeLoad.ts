import { failure } from '../cache/request.ts';
import { canShowImages } from '../canShowImages.ts';
import type { ImageError } from '../imageError.ts';
import type { ImageResult } from './state.ts';

/**
 * Why an `<img>` carries its real URL:
 * - `server`: it was rendered without the cache, by a server or before the cache's code had loaded.
 * - `print`: it is lazy and the page is about to print. A browser waits only for its own loads.
 * - `permanent`: the cache cannot serve it, because it is inside a `<picture>` or in jsdom.
 */
export type NativeReason = 'server' | 'print' | 'permanent';

/** The load that an `<img>` makes by itself while it carries its real URL. */
export class NativeLoad {
  readonly url: string;
  readonly reason: NativeReason;
  status: 'loading' | 'loaded' | 'failed' = 'loading';
  /** The file that the element shows. With a `srcset` it can change. */
  loadedSrc?: string;
  #error?: ImageError;

  constructor(url: string, reason: NativeReason) {
    this.url = url;
    this.reason = reason;
  }

  /** Follows the element. If it finished before hydration, its event is dispatched again. */
  listen(image: HTMLImageElement, onChange: () => void): () => void {
    let isListening = true;
    const onLoad = (event: Event) => {
      const loadedSrc = image.currentSrc || image.src;
      // The browser's own event can still arrive after the one that was dispatched again.
      if (loadedSrc === this.loadedSrc) return event.stopImmediatePropagation();
      this.loadedSrc = loadedSrc;
      this.status = 'loaded';
      onChange();
    };
    const onError = () => {
      this.status = 'failed';
      this.#error = failure('download', this.url, 'did not load');
      onChange();
    };
    // Capturing listeners run before React's.
    image.addEventListener('load', onLoad, true);
    image.addEventListener('error', onError, true);
    void missedEventOf(image).then((type) => {
      if (type && isListening && this.status === 'loading') image.dispatchEvent(new Event(type));
    });
    return () => {
      isListening = false;
      image.removeEventListener('load', onLoad, true);
      image.removeEventListener('error', onError, true);
    };
  }

  /** Combines the two outcomes. An error of the cache does not count while this load can succeed. */
  resultWith(cached: ImageResult): ImageResult {
    const { error, reload } = cached;
    if (this.status === 'failed') return { status: 'error', error: this.#error, reload };
    if (this.status === 'loaded' && (error || this.reason === 'permanent')) {
      return { status: 'success', url: this.loadedSrc, origin: 'direct', reload };
    }
    return error ? { status: 'loading', reload } : cached;
  }
}

async function missedEventOf(image: HTMLImageElement) {
  // An element with no URL is complete too.
  if (!image.complete || !image.hasAttribute('src') || !canShowImages()) return undefined;
  if (image.naturalWidth > 0) return 'load';
  // An SVG can have no size without being broken.
  return image.decode().then(
    () => 'load',
    () => 'error',
  );
}
