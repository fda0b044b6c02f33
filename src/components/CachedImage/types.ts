import type {
  ForwardRefExoticComponent,
  ImgHTMLAttributes,
  ReactElement,
  ReactEventHandler,
  ReactNode,
  RefAttributes,
} from 'react';
import type { ImageSource } from '../../core/cache/types.ts';
import type { ImageError } from '../../core/imageError.ts';
import type { Stretch, StretchDirection } from '../../core/image/stretch.ts';
import type { UseCachedImageOptions } from '../../core/image/options.ts';

export interface CachedImageProps
  extends
    Omit<
      ImgHTMLAttributes<HTMLImageElement>,
      keyof UseCachedImageOptions | 'src' | 'onError' | 'placeholder' | 'children'
    >,
    UseCachedImageOptions {
  /** A URL, a Blob or File, a bundler's import or a registered name. If it is empty, nothing loads. */
  src: ImageSource | null | undefined;
  /** The text alternative. Use an empty string for a decorative image. */
  alt: string;
  /** Shown in the image's box until it has loaded: a node, or the URL of a small picture. */
  placeholder?: ReactNode;
  /** Shown if the image fails: a node, or one or more other sources to try in turn. */
  fallback?: ReactNode | ImageSource | readonly ImageSource[];
  /**
   * How the picture takes up its box. It is centred and clipped. If it is not set, an `object-fit` from a class applies.
   * @default 'uniform'
   */
  stretch?: Stretch;
  /**
   * Whether `stretch` may enlarge, shrink or do both.
   * @default 'both'
   */
  stretchDirection?: StretchDirection;
  /**
   * With `lazy`, nothing is read or downloaded until the image nears the screen.
   * @default 'eager'
   */
  loading?: 'eager' | 'lazy';
  /**
   * Whether server-rendered markup has the URL, so that the browser loads it before hydration.
   * @default true, unless there are `headers`, a `cacheKey`, a decode size or `credentials="omit"`
   */
  ssr?: boolean;
  /** Called when the picture shows, and again if a newer one replaces it. */
  onLoad?: ReactEventHandler<HTMLImageElement>;
  /** Called for each source that fails. `error.kind` says which step failed. */
  onError?: (error: ImageError) => void;
}

/** Accepts props that a library typed for an `<img>`. They differ from an object literal in that their `onError` is optional. */
export type IfImgProps<Props> = 'onError' extends keyof Props
  ? undefined extends Props['onError']
    ? unknown
    : never
  : never;

export type CachedImagePropsWithRef = CachedImageProps & RefAttributes<HTMLImageElement>;

export interface CachedImageComponent extends ForwardRefExoticComponent<CachedImagePropsWithRef> {
  (props: CachedImagePropsWithRef): ReactElement;
  /** Takes the props that a library makes for an `<img>`, as react-markdown and next/image do. */
  <Props extends ImgHTMLAttributes<HTMLImageElement>>(
    props: Props & IfImgProps<Props>,
  ): ReactElement;
}
