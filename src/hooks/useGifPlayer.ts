'use client';
import { useRef } from 'react';
import type { ImageSource } from '../core/cache/types.ts';
import {
  usePlayback,
  type UseGifPlayerOptions,
  type UseGifPlayerResult,
} from './gif/usePlayback.ts';
import { observerFactory } from '../query/observerFactory.ts';
import { useImageObserver } from './image/useImageObserver.ts';
import { useResolvedSource } from './image/useResolvedSource.ts';
import { useMergedRef } from './utils/useMergedRef.ts';

/** Plays an animation on a canvas of your own. Playing causes no renders. */
export function useGifPlayer(
  src: ImageSource | null | undefined,
  options: UseGifPlayerOptions = {},
): UseGifPlayerResult {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [state, observer] = useImageObserver(
    observerFactory,
    { ...options, src: useResolvedSource(src), needsBytes: true },
    () => ({ box: canvas.current }),
  );
  const [gif] = usePlayback(state.result, observer, options);
  return { ...gif, canvasRef: useMergedRef(canvas, gif.canvasRef) };
}
