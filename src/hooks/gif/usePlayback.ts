'use client';
import { useEffect, useMemo, useRef, useState } from 'react';
import { SVG } from '../../core/cache/formats/svg.ts';
import type { ImageOptions, ImageProgress } from '../../core/cache/types.ts';
import type { ImageObserver } from '../../core/image/imageObserver.ts';
import type { CachedImageResult } from '../../core/image/state.ts';
import { describeExcess, type AnimationInfo } from '../../core/gif/decode/animation.ts';
import type { GifPlayerHandle, PlaybackOptions, PlayerState } from '../../core/gif/player/types.ts';
import { warmUp } from '../../core/gif/player/workerPool.ts';
import { ImageError } from '../../core/imageError.ts';
import { useProvidedCache } from '../image/useProvidedCache.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { usePlayer } from './usePlayer.ts';

/** Starting a worker at once would slow the disk lookup, and so hold back the request. */
const WARM_UP_DELAY_MS = 30;

export interface GifInfo {
  width: number;
  height: number;
  /**
   * False if the file shows as a plain `<img>`: it is a still PNG or JPEG, its host has no CORS, or
   * the player cannot decode it. Commands then do nothing, and the numbers below are 0.
   */
  controllable: boolean;
  frameCount: number;
  /** The length of one play at normal speed, in ms. */
  duration: number;
  /** How many times the file asks to be played. It is `Infinity` for an endless loop. */
  plays: number;
}

export interface UseGifPlayerOptions
  extends PlaybackOptions, Omit<ImageOptions, 'decodePixelWidth' | 'decodePixelHeight'> {
  /**
   * With `lazy`, nothing is read or downloaded until it nears the screen.
   * @default 'eager'
   */
  loading?: 'eager' | 'lazy';
  /** Called once for each `src`, when it shows and the whole file has arrived. */
  onLoad?: (info: GifInfo) => void;
  /** Called if it cannot be shown at all. `error.kind` tells why. */
  onError?: (error: ImageError) => void;
}

export interface UseGifPlayerResult {
  status: 'idle' | 'loading' | 'success' | 'error';
  /** The commands, such as `play` and `seek`, and the current frame. */
  player: GifPlayerHandle;
  playing: boolean;
  /** Pass it as the `ref` of a `<canvas>`. Render that while loading too, because the load ends only when a frame is drawn. */
  canvasRef: (canvas: HTMLCanvasElement | null) => void;
  /** Pass it as the `key` of that canvas, because a canvas can be transferred to a worker only once. */
  canvasKey: number;
  /** Set on success. */
  info?: GifInfo;
  /** Set on success if it cannot be controlled: show it with an `<img>` in place of the canvas. */
  url?: string;
  /** Set while the file downloads. */
  progress?: ImageProgress;
  error?: ImageError;
  /** Asks the server again. */
  reload(): void;
}

/**
 * Plays the observer's image, and calls `onLoad` or `onError`. The second result is the size of the
 * picture. It is set as soon as one frame shows, which can be long before the download ends.
 */
export function usePlayback(
  image: CachedImageResult,
  observer: ImageObserver,
  options: UseGifPlayerOptions,
): [UseGifPlayerResult, PlayerState['size']] {
  const scope = useProvidedCache()?.name;
  const [player, state] = usePlayer({ image, observer, scope }, options);
  const { id, playing, canvasKey, failure } = state;

  const isPlain = image.origin === 'direct' || (failure && !failure.tooLarge);
  const plainInfo = usePlainImage(isPlain ? image.url : undefined, observer);
  const animationInfo = useMemo(() => state.info && toGifInfo(state.info), [state.info]);

  const tooLarge = failure?.tooLarge ?? (plainInfo && describePlainExcess(plainInfo, image));
  const src = observer.request?.src;
  const sizeError = useMemo(
    () => (tooLarge ? new ImageError('too-large', tooLarge, { src }) : undefined),
    [tooLarge, src],
  );
  const error = image.error ?? sizeError;
  const info = error ? undefined : (plainInfo ?? animationInfo);

  const needsWorkerSoon = image.status === 'loading' && options.loading !== 'lazy';
  useIsomorphicLayoutEffect(() => {
    const timer = needsWorkerSoon ? setTimeout(warmUp, WARM_UP_DELAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [needsWorkerSoon]);

  const reported = useRef<{ id?: string; outcome?: GifInfo | ImageError }>({});
  useEffect(() => {
    const last = reported.current;
    const outcome = error ?? info;
    // The same image may be loading again for a while, for example after `<Activity>` hid it.
    reported.current = { id, outcome: outcome ?? (id === last.id ? last.outcome : undefined) };
    if (outcome === last.outcome) return;
    if (error) options.onError?.(error);
    else if (info) options.onLoad?.(info);
  });

  const result: UseGifPlayerResult = {
    status: error ? 'error' : info ? 'success' : observer.source ? 'loading' : 'idle',
    player,
    playing,
    canvasRef: player.setCanvas,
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
  // An SVG takes no memory for its nominal size.
  return excess && image.blob?.type !== SVG ? excess : undefined;
}

/** Tests whether an `<img>` can show `url`, which the player cannot. A failure goes to the cache. */
function usePlainImage(url: string | undefined, observer: ImageObserver): GifInfo | undefined {
  const [loaded, setLoaded] = useState<{ id: string; info: GifInfo }>();

  useEffect(() => {
    if (!url || !observer.request) return;
    const { id, options } = observer.request;
    const image = new Image();
    image.onload = () => {
      const { naturalWidth: width, naturalHeight: height } = image;
      const info = { width, height, controllable: false, frameCount: 0, duration: 0, plays: 0 };
      // The same object is kept for the same picture, so that `onLoad` is not called again.
      setLoaded((last) => {
        const isKnown = last?.id === id && last.info.width === width && last.info.height === height;
        return isKnown ? last : { id, info };
      });
    };
    image.onerror = () => observer.reportError(url);
    image.referrerPolicy = options.referrerPolicy ?? '';
    image.src = url;
    return () => {
      image.onload = image.onerror = null;
    };
  }, [url, observer]);

  return url && loaded?.id === observer.request?.id ? loaded?.info : undefined;
}
