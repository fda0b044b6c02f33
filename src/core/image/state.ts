import type { Bytes } from '../bytes.ts';
import type { ImageSize } from '../cache/picture.ts';
import type { ImageOrigin, ImageProgress } from '../cache/types.ts';
import type { ImageError } from '../imageError.ts';
import type { ImageCandidate } from './srcset.ts';
import type { Size, StretchedPicture } from './stretch.ts';

export interface CachedImageResult {
  status: 'idle' | 'loading' | 'success' | 'error';
  /** A URL for the `src` of an `<img>`. It is valid for as long as the hook returns it. */
  url?: string;
  /** The file. It is absent when `origin` is `direct`, because only an `<img>` can load that. */
  blob?: Blob;
  /** The bytes of `blob`. Other components share them, so do not change or transfer them. */
  bytes?: Bytes;
  origin?: ImageOrigin;
  /** For a thumbnail, the size of the original image, if it is known. */
  naturalSize?: ImageSize;
  /** Set while the file downloads. */
  progress?: ImageProgress;
  error?: ImageError;
  /** Asks the server again, even if the stored copy is fresh or the last attempt has just failed. */
  reload(): void;
}

export interface UseCachedImageResult extends CachedImageResult {
  /** With a `srcSet`, the file that `url` shows. */
  candidate?: ImageCandidate;
}

export interface ImageResult extends UseCachedImageResult {
  /** For a thumbnail that is laid out as its original, its width divided by the original's. */
  scale?: number;
}

/** What the `<img>` should show. */
export type Display =
  /** Nothing yet: there is no source, or the cache is loading it. */
  | { type: 'pending' }
  /** The part of a slow download that has arrived. */
  | { type: 'partial'; url: string }
  /** `result.url`. It is not repeated here, because it is created only when it is first read. */
  | { type: 'cached' }
  /** The real URL, which the browser loads by itself. See nativeLoad.ts. */
  | { type: 'native'; url: string; isLoaded: boolean }
  /** Nothing, because of `result.error`. */
  | { type: 'failed' };

/** What is known about the element. */
export interface ElementState {
  /** The image was in memory at the first render, so it needs no placeholder. */
  wasInMemory?: boolean;
  /** The element had another source before, and may still be painting that picture. */
  replacesPicture?: boolean;
  /** The picture that the element has loaded. It is tracked only if the appearance depends on it. */
  picture?: StretchedPicture;
  /** The size of the content box. It is tracked only if the appearance depends on it. */
  box?: Size;
}

/** A snapshot of an `ImageObserver`. */
export type ImageState = Display & {
  /** What the cache has for the source. `useCachedImage` returns it. */
  result: ImageResult;
  element: ElementState;
  /** True on a server, and in the render that hydrates its markup. */
  isServerRender?: boolean;
};
