'use client';
import { createContext, useContext } from 'react';
import type { FullImageCache } from '../../core/cache/imageCache.ts';

export const ImageCacheContext = /* @__PURE__ */ createContext<FullImageCache | undefined>(
  undefined,
);

/** The cache of the nearest provider. Unlike `useImageCache`, it bundles none of the cache's code. */
export function useProvidedCache(): FullImageCache | undefined {
  return useContext(ImageCacheContext);
}
