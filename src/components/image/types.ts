import type { ImgHTMLAttributes, ReactEventHandler, ReactNode } from 'react';
import type { ImageSource } from '../../core/cache/types.ts';
import type { ImageError } from '../../core/imageError.ts';
import type { Stretch, StretchDirection } from '../../hooks/stretch.ts';
import type { UseCachedImageOptions } from '../../hooks/useCachedImage.ts';

type ImgProps = Omit<
  ImgHTMLAttributes<HTMLImageElement>,
  'src' | 'srcSet' | 'sizes' | 'onError' | 'placeholder' | 'children' | 'referrerPolicy'
>;

export interface CachedImageProps extends ImgProps, UseCachedImageOptions {
  /** A URL, a Blob or File, a bundler's import or a registered name. Empty loads nothing. */
  src: ImageSource | null | undefined;
  /** What the image shows, for those who cannot see it; empty if it is decoration. */
  alt: string;
  /** Shown in the image's box until it has loaded: a node, or the URL of a small picture. */
  placeholder?: ReactNode;
  /** Shown if the image fails: a node, or one or more other sources to try in turn. */
  fallback?: ReactNode | ImageSource | readonly ImageSource[];
  /**
   * How the picture takes up its box. It is centred and clipped.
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
  /** Called when the picture shows, and again if a newer one replaces it. */
  onLoad?: ReactEventHandler<HTMLImageElement>;
  /** Called for each source that fails. `error.kind` tells download from decode. */
  onError?: (error: ImageError) => void;
}
