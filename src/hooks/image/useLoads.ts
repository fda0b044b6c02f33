'use client';
import { createContext, useContext } from 'react';
import type { FullImageCache } from '../../core/cache/imageCache.ts';
import { LOADS, type Loads } from '../../core/cache/loads/loads.ts';
import { getDefaultLoads } from '../../query/defaultLoads.ts';

export const ImageCacheContext = /* @__PURE__ */ createContext<FullImageCache | undefined>(
  undefined,
);

/** What components need of the cache. Unlike `useImageCache`, it ships none of the app's methods. */
export function useLoads(): Loads {
  return useContext(ImageCacheContext)?.[LOADS] ?? getDefaultLoads();
}
