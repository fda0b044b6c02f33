'use client';
import { useContext, useEffect, useMemo, useRef } from 'react';
import { SVG } from '../../core/cache/formats/svg.ts';
import type { CachedImageResult, Watcher } from '../../core/image/watcher.ts';
import { describeExcess, type AnimationInfo } from '../../core/gif/decode/animation.ts';
import type { PlayerState } from '../../core/gif/player/types.ts';
import { warmUp } from '../../core/gif/player/workerPool.ts';
import { ImageError } from '../../core/imageError.ts';
import { ImageCacheContext } from '../image/useLoads.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../utils/useMergedRef.ts';
import { watchNearScreen } from '../../core/image/watchNearScreen.ts';
import type { GifInfo, UseGifPlayerOptions, UseGifPlayerResult } from './types.ts';
import { usePlainImage } from './usePlainImage.ts';
import { usePlayer } from './usePlayer.ts';

/**
 * Plays an image that is being watched, and tells the app how its load ends. Also returns the size
 * of the picture from the moment that a whole frame shows, which may be long before that end.
 */
export function usePlayback(
  image: CachedImageResult,
  watcher: Watcher | undefined,
  options: UseGifPlayerOptions,
): [UseGifPlayerResult, PlayerState['size']] {
  const scope = useContext(ImageCacheContext)?.name;
  const [player, state] = usePlayer({ image, watcher, scope }, options);
  const { id, playing, canvasKey, failure } = state;
  const canvas = useRef<HTMLCanvasElement>(null);
  const canvasRef = useMergedRef(canvas, player.setCanvas);

  const isPlain = image.origin === 'direct' || (failure && !failure.tooLarge);
  const plainInfo = usePlainImage(isPlain ? image.url : undefined, watcher);
  const animationInfo = useMemo(() => state.info && toGifInfo(state.info), [state.info]);

  const tooLarge = failure?.tooLarge ?? (plainInfo && describePlainExcess(plainInfo, image));
  const src = watcher?.request.src;
  const refusal = useMemo(
    () => (tooLarge ? new ImageError('too-large', tooLarge, { src }) : undefined),
    [tooLarge, src],
  );
  const error = image.error ?? refusal;
  const info = error ? undefined : (plainInfo ?? animationInfo);

  const isDownloading = image.status === 'loading';
  useEffect(() => {
    if (!isDownloading || !canvas.current) return;
    return watchNearScreen(canvas.current, (isVisible) => watcher?.setVisible(isVisible));
  }, [watcher, isDownloading, canvasKey]);

  const isExpected = isDownloading && options.loading !== 'lazy';
  useIsomorphicLayoutEffect(() => {
    if (isExpected) warmUp();
  }, [isExpected]);

  const reported = useRef<{ id?: string; outcome?: GifInfo | ImageError }>({});
  useEffect(() => {
    const last = reported.current;
    const outcome = error ?? info;
    // The same image may be loading again for a while, as after it was hidden.
    reported.current = { id, outcome: outcome ?? (id === last.id ? last.outcome : undefined) };
    if (outcome === last.outcome) return;
    if (error) options.onError?.(error);
    else if (info) options.onLoad?.(info);
  });

  const result: UseGifPlayerResult = {
    status: error ? 'error' : info ? 'success' : watcher ? 'loading' : 'idle',
    player,
    playing,
    canvasRef,
    canvasKey,
    info,
    url: info?.controllable === false ? image.url : undefined,
    progress: image.progress,
    error,
    reload: image.reload,
  };
  return [result, info ?? state.size];
}

function toGifInfo({ width, height, plays, delays }: AnimationInfo): GifInfo {
  const duration = delays.reduce((sum, delay) => sum + delay, 0);
  return { width, height, plays, controllable: true, frameCount: delays.length, duration };
}

function describePlainExcess({ width, height }: GifInfo, image: CachedImageResult) {
  const excess = describeExcess(width, height);
  // A drawing has no pixels until it is given a box.
  return excess && image.blob?.type !== SVG ? excess : undefined;
}
