'use client';
import { useContext } from 'react';
import type { ImageCache } from '../core/cache/types.ts';
import { getDefaultImageCache } from '../query/createImageCache.ts';
import { ImageCacheContext } from './image/useLoads.ts';

/** The cache of the nearest `<ImageCacheProvider>`, or else the default cache. */
export function useImageCache(): ImageCache {
  return useContext(ImageCacheContext) ?? getDefaultImageCache();
}
