import type {
  Attributes,
  ForwardRefExoticComponent,
  HTMLAttributes,
  ReactNode,
  RefCallback,
  RefObject,
} from 'react';
import type { ImageSource } from '../../core/cache/types.ts';
import type { GifPlayerHandle } from '../../core/gif/player/types.ts';
import type { UseGifPlayerOptions } from '../../hooks/gif/types.ts';
import type { Stretch, StretchDirection } from '../../core/image/stretch.ts';

/**
 * The element that shows the animation, with its controls. It is another element after a change of
 * `src` or a failure, and once the server's `<img>` is replaced. The controls of all keep working.
 */
export interface AnimatedGifElement extends HTMLElement, GifPlayerHandle {}

export interface AnimatedGifProps
  extends
    Omit<HTMLAttributes<HTMLElement>, keyof UseGifPlayerOptions | 'children'>,
    UseGifPlayerOptions {
  /** A URL, a Blob or File, a bundler's import or a registered name. Empty loads nothing. */
  src: ImageSource | null | undefined;
  /** What the animation shows, for those who cannot see it; empty if it is decoration. */
  alt: string;
  /**
   * The width of its box, as on an `<img>` or as any CSS length. Give both sides to reserve the box.
   * @default that of the picture
   */
  width?: number | string;
  /**
   * The height of its box, as on an `<img>` or as any CSS length.
   * @default that of the picture
   */
  height?: number | string;
  /**
   * Whether the server's markup is an `<img>` with the URL, which shows until the player takes over.
   * @default true, unless there are `headers` or a `cacheKey`
   */
  ssr?: boolean;
  /** Shown in its box until the first frame: a node, or the URL of a small picture. */
  placeholder?: ReactNode;
  /** Shown if it fails: a node, or one or more other sources to try in turn. */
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
}

export type AnimatedGifPropsWithRef<Target> = AnimatedGifProps &
  Attributes & { ref?: RefCallback<AnimatedGifElement> | RefObject<Target | null> | null };

/** A ref object may be typed for the element, for its controls alone, or for any element. */
export type AnimatedGifComponent = ((props: AnimatedGifPropsWithRef<HTMLElement>) => ReactNode) &
  ForwardRefExoticComponent<AnimatedGifPropsWithRef<GifPlayerHandle>>;
