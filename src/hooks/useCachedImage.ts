'use client';
import type { ImageSource } from '../core/cache/types.ts';
import type { UseCachedImageOptions } from '../core/image/options.ts';
import type { UseCachedImageResult } from '../core/image/state.ts';
import { useImageObserver } from './image/useImageObserver.ts';
import { useResolvedSource } from './image/useResolvedSource.ts';

/** Loads an image through the cache. An image that is in memory is returned by the first render. */
export function useCachedImage(
  src: ImageSource | null | undefined,
  options: UseCachedImageOptions = {},
): UseCachedImageResult {
  const [state] = useImageObserver({
    ...options,
    src: useResolvedSource(src),
    // Both of these need an element, which this hook does not have.
    loading: 'eager',
    decodePixelWidth: options.decodePixelWidth === 'auto' ? undefined : options.decodePixelWidth,
  });
  return state.result;
}
