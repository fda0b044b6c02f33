'use client';
import type { ImageSource } from '../core/cache/types.ts';
import type { UseCachedImageOptions } from '../core/image/options.ts';
import type { UseCachedImageResult } from '../core/image/state.ts';
import { createSelector } from '../core/image/variantSelector.ts';
import { observerFactory } from '../query/observerFactory.ts';
import { useImageObserver } from './image/useImageObserver.ts';
import { useResolvedSource } from './image/useResolvedSource.ts';

/** Loads an image through the cache. An image that is in memory is returned by the first render. */
export function useCachedImage(
  src: ImageSource | null | undefined,
  options: UseCachedImageOptions = {},
): UseCachedImageResult {
  const [state] = useImageObserver(observerFactory, {
    ...options,
    src: useResolvedSource(src),
    createSelector,
    // Both of these need an element, which this hook does not have.
    loading: 'eager',
    decodePixelWidth: options.decodePixelWidth === 'auto' ? undefined : options.decodePixelWidth,
  });
  return state.result;
}
