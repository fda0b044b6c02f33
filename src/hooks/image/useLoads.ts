'use client';
import { createContext, useContext } from 'react';
import type { FullImageCache } from '../../core/cache/imageCache.ts';
import { LOADS, type Loads } from '../../core/cache/loads/loads.ts';
import { getDefaultLoads } from '../../query/defaultLoads.ts';

export const ImageCacheContext = /* @__PURE__ */ createContext<FullImageCache | undefined>(
  undefined,
);

/** The part of the cache that components use. Unlike `useImageCache`, it bundles no `prefetch` or `put`. */
export function useLoads(): Loads {
  return useContext(ImageCacheContext)?.[LOADS] ?? getDefaultLoads();
}
