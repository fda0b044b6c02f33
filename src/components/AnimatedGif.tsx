'use client';
import {
  forwardRef,
  useImperativeHandle,
  useMemo,
  type CSSProperties,
  type HTMLAttributes,
  type ReactNode,
} from 'react';
import type { ImageSource } from '../core/cache/types.ts';
import type { GifPlayerHandle } from '../core/gif/playerTypes.ts';
import type { UseGifPlayerOptions } from '../hooks/gif/types.ts';
import { backdrop, type Stretch, type StretchDirection } from '../hooks/stretch.ts';
import { useGifPlayer } from '../hooks/useGifPlayer.ts';
import { useMergedRef } from '../hooks/useMergedRef.ts';
import { useStretch } from '../hooks/useStretch.ts';
import { classNames } from './classNames.ts';
import { StandIn } from './image/StandIn.tsx';
import { isNode, isUrl, nextSourceProps } from './image/standIns.ts';

type ElementProps = Omit<HTMLAttributes<HTMLElement>, keyof UseGifPlayerOptions | 'children'>;

export interface AnimatedGifProps extends ElementProps, UseGifPlayerOptions {
  /** A URL, a Blob or File, a bundler's import or a registered name. Empty loads nothing. */
  src: ImageSource | null | undefined;
  /** What the animation shows, for those who cannot see it; empty if it is decoration. */
  alt: string;
  /**
   * The width of its box, in px or as a CSS length. Give both sides to reserve the box.
   * @default that of the picture
   */
  width?: number | string;
  /**
   * The height of its box, in px or as a CSS length.
   * @default that of the picture
   */
  height?: number | string;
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

/** Out of the layout, but still in its place, drawn on, and named to screen readers. */
const BEHIND_STAND_IN: CSSProperties = { position: 'absolute', width: 0, height: 0, opacity: 0 };

/** Plays a GIF, animated WebP or APNG off the main thread, with play, pause, stop and seek. */
export const AnimatedGif = /* @__PURE__ */ forwardRef<GifPlayerHandle, AnimatedGifProps>(
  function AnimatedGifWithRef(props, ref) {
    const {
      src,
      alt,
      width,
      height,
      placeholder,
      fallback,
      stretch,
      stretchDirection,
      className,
      style,
      playing: _playing,
      defaultPlaying: _defaultPlaying,
      loop: _loop,
      speed: _speed,
      maxFps: _maxFps,
      loading: _loading,
      cacheKey: _cacheKey,
      headers: _headers,
      credentials: _credentials,
      referrerPolicy,
      priority: _priority,
      onPlayingChange: _onPlayingChange,
      onLoad: _onLoad,
      onFrame: _onFrame,
      onLoop: _onLoop,
      onEnd: _onEnd,
      onError: _onError,
      ...elementProps
    } = props;
    const { status, player, playing, canvasKey, canvasRef, info, url, error } = useGifPlayer(
      src,
      props,
    );
    const next = error && nextSourceProps(fallback);
    // A fallback source has a player of its own, which takes the ref.
    useImperativeHandle(next ? null : ref, () => player, [player]);

    // oxlint-disable-next-line react/exhaustive-deps -- a new ref has the new element measured
    const element = useMemo(() => ({ current: null }), [canvasKey, url]);
    const mergedCanvasRef = useMergedRef<HTMLCanvasElement>(element, canvasRef);
    const stretchStyle = useStretch(element, stretch, stretchDirection, info && { ...info, url });

    if (next) return <AnimatedGif {...props} {...next} ref={ref} />;

    const box = { width: Number(width) || width, height: Number(height) || height, ...style };
    const name = alt ? { role: 'img', 'aria-label': alt } : { role: 'none' };
    const common = {
      className: classNames('pixbind-gif', className),
      'data-status': status,
      'data-playing': (playing && info?.controllable) || undefined,
      ...elementProps,
    };
    if (error) {
      return (
        <StandIn {...name} {...common} style={box}>
          {isNode(fallback) ? (fallback as ReactNode) : alt}
        </StandIn>
      );
    }
    if (url) {
      return (
        <img
          {...common}
          ref={element}
          src={url}
          alt={alt}
          referrerPolicy={referrerPolicy}
          style={{ ...stretchStyle, ...box }}
        />
      );
    }

    const shown = info ? undefined : placeholder;
    const hasStandIn = !!shown && !isUrl(shown);
    return (
      <>
        <canvas
          key={canvasKey}
          {...name}
          {...common}
          ref={mergedCanvasRef}
          // The player gives it the size of the picture.
          width={0}
          height={0}
          style={{
            ...stretchStyle,
            ...box,
            ...(shown ? (hasStandIn ? BEHIND_STAND_IN : backdrop(shown as string, 'cover')) : null),
          }}
        />
        {hasStandIn && (
          <StandIn className={className} style={box} data-status={status} aria-hidden>
            {shown}
          </StandIn>
        )}
      </>
    );
  },
);
