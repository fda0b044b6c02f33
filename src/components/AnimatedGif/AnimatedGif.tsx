'use client';
import { forwardRef, useEffect, useRef, type CSSProperties, type ReactNode, type Ref } from 'react';
import { backdrop, needsMeasuring, stretchStyle } from '../../core/image/stretch.ts';
import { usePlayback } from '../../hooks/gif/usePlayback.ts';
import { usePlayerRef, type AnimatedGifElement } from '../../hooks/gif/usePlayerRef.ts';
import { useImageObserver } from '../../hooks/image/useImageObserver.ts';
import { unwrap, useRegisteredSource } from '../../hooks/image/useResolvedSource.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { observerFactory } from '../../query/observerFactory.ts';
import { classNames } from '../shared/classNames.ts';
import {
  COMMON_PROPS,
  isNode,
  isUrl,
  nextSourceProps,
  omit,
  withImportDetails,
} from '../shared/imageProps.ts';
import { crossOriginFor, priorityAttribute } from '../shared/imgAttributes.ts';
import { PAUSED, pausedIfMotionIsReduced } from '../shared/pausedImage.ts';
import { PlaceholderBox } from '../shared/PlaceholderBox.tsx';
import { GIF } from './defaults.ts';
import { GifCanvas, type Sides } from './GifCanvas.tsx';
import type { AnimatedGifComponent, AnimatedGifProps } from './types.ts';

/** These props do not go to the DOM as they are. */
const OWN_PROPS = /* @__PURE__ */ new Set<keyof AnimatedGifProps>([
  ...COMMON_PROPS,
  'alt',
  'style',
  'loading',
  'referrerPolicy',
  'playing',
  'defaultPlaying',
  'loop',
  'speed',
  'maxFps',
  'onPlayingChange',
  'onFrame',
  'onLoop',
  'onEnd',
]);

/** The element takes no space, but it is still drawn on and screen readers still find it. */
const OUT_OF_LAYOUT: CSSProperties = {
  position: 'absolute',
  display: 'block',
  width: 0,
  height: 0,
  opacity: 0,
  pointerEvents: 'none',
};

/** Plays a GIF, animated WebP or APNG off the main thread, with play, pause, stop and seek. */
export const AnimatedGif = /* @__PURE__ */ forwardRef(function AnimatedGifWithRef(
  props: AnimatedGifProps,
  appRef: Ref<AnimatedGifElement>,
) {
  const { alt, fallback, className, hidden } = props;
  const source = useRegisteredSource(props.src);
  const details = withImportDetails(source, props);
  const imgRef = useRef<HTMLImageElement>(null);
  /** The canvas, `<img>` or fallback that the user sees. */
  const shownRef = useRef<HTMLElement>(null);
  const ssrStyle = useDefaults(GIF, shownRef, props);

  const [state, observer] = useImageObserver(
    observerFactory,
    { ...props, src: unwrap(source), hasImg: true, needsBytes: true },
    () => ({ image: imgRef.current, box: shownRef.current, tracksBox: needsMeasuring(props) }),
  );
  const [gif, size] = usePlayback(state.result, observer, props);
  const { status, playing, canvasKey, url, error } = gif;

  // The server's <img> stays until the player has a frame. A file that cannot be played is an <img> too.
  const nativeUrl = state.type === 'native' ? state.url : undefined;
  const isServerImg = !!nativeUrl && !size;
  const isImg = isServerImg || !!url;

  // A paused <img> shows nothing, so the player does not wait for the browser's download to end.
  const startsEarly = isServerImg && !playing && props.loading !== 'lazy';
  useEffect(() => {
    if (startsEarly) observer.followNativeLoad();
  }, [observer, startsEarly]);

  const ref = useMergedRef<HTMLElement>(shownRef, usePlayerRef(gif.player, appRef));
  const shownImgRef = useMergedRef<HTMLImageElement>(imgRef, ref);
  const shownCanvasRef = useMergedRef<HTMLCanvasElement>(gif.canvasRef, ref);

  // A fallback source has a player of its own, which takes the ref.
  const next = error && nextSourceProps(fallback, error);
  if (next) return <AnimatedGif {...props} {...next} ref={appRef} />;

  const [sides, sideStyle] = splitSides(details);
  const boxStyle = { ...sideStyle, ...props.style };
  const name = alt ? { role: 'img', 'aria-label': alt } : { role: 'none' };
  const common = {
    'data-status': status,
    'data-playing': (playing && !!size && !url) || undefined,
    ...omit(props, OWN_PROPS),
    ...sides,
    className: classNames('pixbind-gif', className),
  };
  if (error) {
    return (
      <PlaceholderBox {...name} {...common} ref={ref} style={boxStyle}>
        {isNode(fallback) ? (fallback as ReactNode) : alt}
      </PlaceholderBox>
    );
  }

  const placeholder = size || (isServerImg && playing) ? undefined : details.placeholder;
  const hasPlaceholderBox = !!placeholder && !isUrl(placeholder);
  const paused = isServerImg ? pausedPropsOf(props, playing) : undefined;
  const style = {
    ...ssrStyle,
    ...stretchStyle(props, size && { ...size, url }, state.element.box),
    ...boxStyle,
    ...paused?.style,
    ...(isUrl(placeholder) && backdrop(placeholder, 'cover')),
    ...(hasPlaceholderBox && OUT_OF_LAYOUT),
  };
  // The player draws on a hidden canvas beside the server's <img>, so the swap shows no gap.
  const hasCanvas = !isImg || (isServerImg && !!(state.result.bytes ?? state.result.progress));
  const canvasProps = isServerImg
    ? { ref: gif.canvasRef, hidden: true, 'aria-hidden': true, style: OUT_OF_LAYOUT }
    : { ...name, ...common, ref: shownCanvasRef, style };

  return (
    <>
      {hasCanvas && <GifCanvas key={canvasKey} {...canvasProps} />}
      {isImg && (
        <img
          {...common}
          {...paused}
          {...priorityAttribute(props.priority)}
          ref={shownImgRef}
          crossOrigin={nativeUrl ? crossOriginFor(props.credentials) : undefined}
          loading={props.loading}
          referrerPolicy={props.referrerPolicy}
          src={nativeUrl ?? url}
          alt={alt}
          style={style}
        />
      )}
      {hasPlaceholderBox && (
        <PlaceholderBox
          {...sides}
          className={className}
          hidden={hidden}
          style={boxStyle}
          data-status={status}
          aria-hidden
        >
          {placeholder}
        </PlaceholderBox>
      )}
    </>
  );
}) as AnimatedGifComponent;

/** The props that keep the server's `<img>` from moving when the animation should be paused. */
function pausedPropsOf(props: AnimatedGifProps, playing: boolean) {
  if (!playing) return PAUSED;
  const followsPreference = (props.playing ?? props.defaultPlaying) === undefined;
  return followsPreference ? pausedIfMotionIsReduced(props.style?.objectPosition) : undefined;
}

/** An `<img>` takes pixels and percentages as attributes. Any other CSS length must be a style. */
function splitSides(given: Sides): [attributes: Sides, style: CSSProperties] {
  const attributes: Sides = {};
  const style: CSSProperties = {};
  for (const side of ['width', 'height'] as const) {
    const isAttribute = /^\d+(\.\d+)?(px|%)?$/.test(String(given[side]));
    if (given[side] != null) (isAttribute ? attributes : style)[side] = given[side];
  }
  return [attributes, style];
}
