'use client';
import type { ReactNode } from 'react';
import type { FullImageCache } from '../../core/cache/imageCache.ts';
import type { ImageCache } from '../../core/cache/types.ts';
import { ImageCacheContext } from '../../hooks/image/useProvidedCache.ts';

export interface ImageCacheProviderProps {
  /** The result of `createImageCache`. Create it once, not on every render. */
  cache: ImageCache;
  children?: ReactNode;
}

/** Gives the images, icons and GIFs inside it a cache other than the default. */
export function ImageCacheProvider({ cache, children }: ImageCacheProviderProps) {
  return (
    <ImageCacheContext.Provider value={cache as FullImageCache}>
      {children}
    </ImageCacheContext.Provider>
  );
}
