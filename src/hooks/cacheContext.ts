'use client';
import { createContext } from 'react';
import type { FullImageCache } from '../core/cache/imageCache.ts';

export const ImageCacheContext = /* @__PURE__ */ createContext<FullImageCache | undefined>(
  undefined,
);
