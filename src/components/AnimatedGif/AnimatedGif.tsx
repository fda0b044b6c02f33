'use client';
import { forwardRef, useMemo, useRef, type ReactNode, type Ref } from 'react';
import { useEarlyStart } from '../../hooks/gif/useEarlyStart.ts';
import { usePlayback } from '../../hooks/gif/usePlayback.ts';
import { crossOriginFor, priorityAttribute } from '../../hooks/image/attributes.ts';
import { useAdoptedImage } from '../../hooks/image/useAdoptedImage.ts';
import { backdrop } from '../../core/image/stretch.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { useRegisteredSource } from '../../hooks/image/useResolvedSource.ts';
import { useStretch } from '../../hooks/image/useStretch.ts';
import { classNames } from '../shared/classNames.ts';
import { GIF } from './defaults.ts';
import { elementPropsOf } from './elementProps.ts';
import { GifCanvas } from './GifCanvas.tsx';
import { OUT_OF_LAYOUT, restraint } from './served.ts';
import { splitSides } from './size.ts';
import type { AnimatedGifComponent, AnimatedGifElement, AnimatedGifProps } from './types.ts';
import { usePlayerRef } from './usePlayerRef.ts';
import { withImportDetails } from '../shared/imports.ts';
import { StandIn } from '../shared/StandIn.tsx';
import { isNode, isUrl, nextSourceProps } from '../shared/standIns.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';

export type { AnimatedGifElement, AnimatedGifProps };

/** Plays a GIF, animated WebP or APNG off the main thread, with play, pause, stop and seek. */
export const AnimatedGif = /* @__PURE__ */ forwardRef(function AnimatedGifWithRef(
  props: AnimatedGifProps,
  appRef: Ref<AnimatedGifElement>,
) {
  const { src, alt, fallback, stretch, stretchDirection, className, hidden } = props;
  const details = withImportDetails(useRegisteredSource(src), props);
  const isLazy = props.loading === 'lazy';
  const imgRef = useRef<HTMLImageElement>(null);
  const adopted = useAdoptedImage(src, props, imgRef, { isLazy, needsBytes: true });
  const { image, watcher, browserSrc } = adopted;
  const [gif, size] = usePlayback(image, watcher, props);
  const { status, playing, canvasKey, url, error } = gif;
  useEarlyStart(adopted, (!playing && !isLazy) || !!size);

  // An <img> shows what the server sent until there is a frame, and what cannot be controlled.
  const isServed = !!browserSrc && !size;
  const isImg = isServed || !!url;

  // oxlint-disable-next-line react/exhaustive-deps -- a new ref has the new element measured
  const element = useMemo(() => ({ current: null }), [canvasKey, isImg]);
  const ref = useMergedRef<HTMLElement>(element, usePlayerRef(gif.player, appRef));
  const shownImgRef = useMergedRef<HTMLImageElement>(imgRef, ref);
  const shownCanvasRef = useMergedRef<HTMLCanvasElement>(gif.canvasRef, ref);
  const standby = useDefaults(GIF, element, props);
  const stretchStyle = useStretch(element, stretch, stretchDirection, size && { ...size, url });

  // A fallback source has a player of its own, which takes the ref.
  const next = error && nextSourceProps(fallback, error);
  if (next) return <AnimatedGif {...props} {...next} ref={appRef} />;

  const [sides, sideStyle] = splitSides(details);
  const box = { ...sideStyle, ...props.style };
  const name = alt ? { role: 'img', 'aria-label': alt } : { role: 'none' };
  const common = {
    'data-status': status,
    'data-playing': (playing && !!size && !url) || undefined,
    ...elementPropsOf(props),
    ...sides,
    className: classNames('pixbind-gif', className),
  };
  if (error) {
    return (
      <StandIn {...name} {...common} ref={ref} style={box}>
        {isNode(fallback) ? (fallback as ReactNode) : alt}
      </StandIn>
    );
  }

  const placeholder = size || (isServed && playing) ? undefined : details.placeholder;
  const hasStandIn = !!placeholder && !isUrl(placeholder);
  const served = isServed ? restraint(props, playing) : undefined;
  const style = {
    ...standby,
    ...((stretch || stretchDirection) && stretchStyle),
    ...box,
    ...served?.style,
    ...(isUrl(placeholder) && backdrop(placeholder, 'cover')),
    ...(hasStandIn && OUT_OF_LAYOUT),
  };
  // The canvas is drawn on beside the server's <img>, so that it takes over with a picture.
  const isTakingOver = isServed && !!(image.bytes ?? image.progress);
  const canvasProps = isServed
    ? { ref: gif.canvasRef, hidden: true, 'aria-hidden': true, style: OUT_OF_LAYOUT }
    : { ...name, ...common, ref: shownCanvasRef, style };

  return (
    <>
      {(!isImg || isTakingOver) && <GifCanvas key={canvasKey} {...canvasProps} />}
      {isImg && (
        <img
          {...common}
          {...served?.attributes}
          {...priorityAttribute(props.priority)}
          ref={shownImgRef}
          crossOrigin={browserSrc ? crossOriginFor(props.credentials) : undefined}
          loading={props.loading}
          referrerPolicy={props.referrerPolicy}
          src={browserSrc ?? url}
          alt={alt}
          style={style}
        />
      )}
      {hasStandIn && (
        <StandIn {...sides} {...{ className, hidden }} style={box} data-status={status} aria-hidden>
          {placeholder}
        </StandIn>
      )}
    </>
  );
}) as AnimatedGifComponent;
