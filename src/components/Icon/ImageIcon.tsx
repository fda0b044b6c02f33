'use client';
import { forwardRef, useRef, useSyncExternalStore, type ImgHTMLAttributes } from 'react';
import { warn } from '../../core/warn.ts';
import { useIconImage } from '../../hooks/image/useIconImage.ts';
import { useResolvedSource } from '../../hooks/image/useResolvedSource.ts';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { failedUrlOf } from '../shared/imgAttributes.ts';
import { pausedIfMotionIsReduced } from '../shared/pausedImage.ts';
import { FILL } from './fill.ts';

/** A plain `<img>` on the cache. Icons need no placeholder or fallback, and come by the thousand. */
export function ImageIcon({ src, animated }: { src: string | Blob; animated?: boolean }) {
  const ref = useRef<HTMLImageElement>(null);
  const { url, error, reportError } = useIconImage(useResolvedSource(src), ref);
  if (error?.picture) return <ImageIcon src={error.picture} animated={animated} />;
  if (process.env.NODE_ENV !== 'production' && error) {
    warn(`An icon is left blank. ${error.message}`);
  }
  if (!url || error) return null;

  const Img = animated ? AnimatedImg : 'img';
  return (
    <Img
      ref={ref}
      src={url}
      alt=""
      draggable={false}
      style={FILL}
      onError={(event) => reportError(failedUrlOf(event))}
    />
  );
}

const reducedMotion = () => globalThis.matchMedia?.('(prefers-reduced-motion: reduce)');
const isMotionReduced = () => !!reducedMotion()?.matches;
const unknownOnServer = () => undefined;

function subscribeToMotion(listener: () => void) {
  const query = reducedMotion();
  query?.addEventListener?.('change', listener);
  return () => query?.removeEventListener?.('change', listener);
}

/** Under `prefers-reduced-motion`, the `<img>` is hidden and a canvas shows its first frame. */
const AnimatedImg = /* @__PURE__ */ forwardRef<
  HTMLImageElement,
  ImgHTMLAttributes<HTMLImageElement>
>(function AnimatedImg(props, forwardedRef) {
  const isStill = useSyncExternalStore(subscribeToMotion, isMotionReduced, unknownOnServer);
  const imageRef = useRef<HTMLImageElement>(null);
  const canvasRef = useRef<HTMLCanvasElement>(null);
  const ref = useMergedRef(imageRef, forwardedRef);

  function drawFirstFrame() {
    const [image, canvas] = [imageRef.current, canvasRef.current];
    if (!image || !canvas) return;
    // Setting the size also clears the frame of a previous source.
    canvas.width = image.complete ? image.naturalWidth : 0;
    canvas.height = image.naturalHeight;
    if (canvas.width > 0) canvas.getContext('2d')?.drawImage(image, 0, 0);
  }
  useIsomorphicLayoutEffect(drawFirstFrame, [isStill, props.src]);

  const onServer = isStill === undefined ? pausedIfMotionIsReduced() : undefined;
  const style = { ...props.style, ...onServer?.style, display: isStill ? 'none' : undefined };
  return (
    <>
      <img {...props} {...onServer} ref={ref} alt="" style={style} onLoad={drawFirstFrame} />
      {isStill && <canvas ref={canvasRef} style={props.style} />}
    </>
  );
});
