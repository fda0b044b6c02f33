import type { ImageRequest } from '../cache/request.ts';
import type { CachedImageResult, Watcher } from './watcher.ts';
import type { ImageCandidate } from './srcset.ts';

export interface UseCachedImageResult extends CachedImageResult {
  /** With a `srcSet`, the file that `url` shows. */
  candidate?: ImageCandidate;
}

export interface WatchedImage extends UseCachedImageResult {
  /** Of a thumbnail that is to be laid out as its original: its width as a share of that one's. */
  scale?: number;
}

type Controls = 'subscribe' | 'start' | 'setVisible' | 'watchDownload' | 'reject';

/** What an element needs of a `Watcher`, which watches one file, or a `VariantWatcher`. */
export interface ImageWatcher extends Pick<Watcher, Controls> {
  getSnapshot(): WatchedImage;
  getServerSnapshot(): WatchedImage;
  /** A plain `<img>` has loaded this URL. */
  adopt(loadedSrc: string): void;
  /** Of a watcher that chooses by the element's box. */
  setBoxWidth?(width: number): void;
  /** Of a watcher of one file. */
  readonly request?: ImageRequest;
  /** Of a watcher of several. */
  readonly requests?: ImageRequest[];
}
