'use client';
import { useEffect, useMemo, useRef } from 'react';
import type { ImageSource } from '../core/cache/types.ts';
import { ImageError } from '../core/imageError.ts';
import type { GifInfo, UseGifPlayerOptions, UseGifPlayerResult } from './gif/types.ts';
import { usePlainImage } from './gif/usePlainImage.ts';
import { usePlayer } from './gif/usePlayer.ts';
import { useWatchedImage } from './useCachedImage.ts';
import { useMergedRef } from './useMergedRef.ts';
import { watchNearScreen } from './watchNearScreen.ts';

/** Plays an animation on a canvas of your own. Playing causes no render. */
export function useGifPlayer(
  src: ImageSource | null | undefined,
  options: UseGifPlayerOptions = {},
): UseGifPlayerResult {
  const isLazy = options.loading === 'lazy';
  const [image, watcher] = useWatchedImage(src, options, { isLazy, needsBytes: true });
  const [player, { playing, canvasKey, info: animation, failure }] = usePlayer(
    image.bytes,
    options,
  );
  const canvas = useRef<HTMLCanvasElement>(null);
  const canvasRef = useMergedRef(canvas, player.setCanvas);

  const tooLarge = failure?.tooLarge;
  const isPlain = image.origin === 'direct' || (failure && !tooLarge);
  const plainInfo = usePlainImage(isPlain ? image.url : undefined, watcher);
  const animationInfo = useMemo((): GifInfo | undefined => {
    if (!animation) return;
    const { delays, ...rest } = animation;
    return { ...rest, controllable: true, frameCount: delays.length, duration: player.duration };
  }, [animation, player]);
  const info = plainInfo ?? animationInfo;

  const source = watcher?.request.src;
  const refusal = useMemo(
    () => (tooLarge ? new ImageError('too-large', tooLarge, { src: source }) : undefined),
    [tooLarge, source],
  );
  const error = image.error ?? refusal;

  const isDownloading = image.status === 'loading';
  useEffect(() => {
    if (!isDownloading || !canvas.current) return;
    return watchNearScreen(canvas.current, (isVisible) => watcher?.setVisible(isVisible));
  }, [watcher, isDownloading, canvasKey]);

  const reported = useRef<GifInfo | ImageError>(undefined);
  useEffect(() => {
    const outcome = error ?? info;
    if (outcome === reported.current) return;
    reported.current = outcome;
    if (error) options.onError?.(error);
    else if (info) options.onLoad?.(info);
  });

  return {
    status: error ? 'error' : info ? 'success' : watcher ? 'loading' : 'idle',
    player,
    playing,
    canvasRef,
    canvasKey,
    info,
    url: plainInfo && image.url,
    progress: image.progress,
    error,
    reload: image.reload,
  };
}
