import type { ImageError } from '../../core/imageError.ts';
import type { ImageView } from '../../core/image/imageView.ts';
import type { WatchedImage } from '../../core/image/types.ts';
import type { Place } from '../../hooks/image/useImageView.ts';
import { adopt, canAdopt } from '../../core/styles/adopt.ts';
import { EMPTY_IMAGE, IMAGE, PENDING_IMAGE } from './defaults.ts';

/** The attributes that say how far an image has got. */
export interface LoadAttributes {
  src: string | undefined;
  'data-status': string;
  'data-origin': string | undefined;
}

export const WHILE_LOADING: LoadAttributes = {
  src: undefined,
  'data-status': 'loading',
  'data-origin': undefined,
};

/** The root that has just been given the sheets, which the rest of one commit need not check. */
let styledRoot: Node | undefined;

/** The elements of one `<CachedImage>`, and what about them outlasts a change of source. */
export class MountedImage implements Place {
  readonly imageRef: { current: HTMLImageElement | null } = { current: null };
  readonly standInRef: { current: HTMLSpanElement | null } = { current: null };
  view?: ImageView;
  hasMounted = false;
  /**
   * The URL that `showDirectly` put on the element. While it stands, React must be given the
   * attributes it has, `WHILE_LOADING`: setting the same `src` again would load it again.
   */
  directUrl?: string;
  #reportedError?: ImageError;

  /** Follows a render that gave the element `rendered`. */
  commit(view: ImageView | undefined, rendered: LoadAttributes): void {
    this.view = view;
    this.hasMounted = true;
    const image = this.imageRef.current;
    if (image) adoptSheets(image);
    if (this.directUrl && this.directUrl !== view?.getSnapshot().image.url) {
      this.directUrl = undefined;
      // React skips an attribute that it believes to have that value already.
      if (image) write(image, rendered);
    }
  }

  /** Shows a picture without a render, which would cost about as much as the mount did. */
  showDirectly({ url, status, origin }: WatchedImage): void {
    this.directUrl = url;
    write(this.imageRef.current!, { 'data-status': status, 'data-origin': origin, src: url });
  }

  /** Calls `onError` once for each error. */
  report(error: ImageError | undefined, onError?: (error: ImageError) => void): void {
    if (!error || error === this.#reportedError) return;
    this.#reportedError = error;
    onError?.(error);
  }
}

function write(image: HTMLImageElement, attributes: LoadAttributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) image.removeAttribute(name);
    else if (image.getAttribute(name) !== value) image.setAttribute(name, value);
  }
}

function adoptSheets(image: HTMLImageElement) {
  const root = image.getRootNode();
  if (root === styledRoot || !canAdopt()) return;
  for (const defaults of [IMAGE, EMPTY_IMAGE, PENDING_IMAGE]) adopt(defaults, image);
  styledRoot = root;
  queueMicrotask(() => (styledRoot = undefined));
}
