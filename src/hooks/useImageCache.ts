'use client';
import { createContext, useContext } from 'react';
import { getDefaultImageCache } from '../core/cache/imageCache.ts';
import type { ImageCache } from '../core/cache/types.ts';

export const ImageCacheContext = /* @__PURE__ */ createContext<ImageCache | undefined>(undefined);

/** The cache of the nearest `<ImageCacheProvider>`, or else the one that all share. */
export function useImageCache(): ImageCache {
  return useContext(ImageCacheContext) ?? getDefaultImageCache();
}
