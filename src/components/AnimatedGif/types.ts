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
import type { UseGifPlayerOptions } from '../../hooks/gif/usePlayback.ts';
import type { AnimatedGifElement } from '../../hooks/gif/usePlayerRef.ts';
import type { Stretch, StretchDirection } from '../../core/image/stretch.ts';

export interface AnimatedGifProps
  extends
    Omit<HTMLAttributes<HTMLElement>, keyof UseGifPlayerOptions | 'children'>,
    UseGifPlayerOptions {
  /** A URL, a Blob or File, a bundler's import or a registered name. If it is empty, nothing loads. */
  src: ImageSource | null | undefined;
  /** The text alternative. Use an empty string for a decorative animation. */
  alt: string;
  /**
   * The width of its box, as on an `<img>` or as any CSS length. Give both sides to reserve the box.
   * @default the picture's width
   */
  width?: number | string;
  /**
   * The height of its box, as on an `<img>` or as any CSS length.
   * @default the picture's height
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
