'use client';
import type { ImageCache } from '../core/cache/types.ts';
import { getDefaultImageCache } from '../query/createImageCache.ts';
import { useProvidedCache } from './image/useProvidedCache.ts';

/** The cache of the nearest `<ImageCacheProvider>`, or else the default cache. */
export function useImageCache(): ImageCache {
  return useProvidedCache() ?? getDefaultImageCache();
}
