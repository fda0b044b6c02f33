import { createCacheApi, type FullImageCache } from '../core/cache/imageCache.ts';
import { LOADS } from '../core/cache/loads/loads.ts';
import { toSettings } from '../core/cache/settings.ts';
import type { ImageCache, ImageCacheOptions } from '../core/cache/types.ts';
import { createLoads, getDefaultLoads } from './observerFactory.ts';

/** Creates a cache that looks in memory, then in IndexedDB, then on the network. */
export function createImageCache(options: ImageCacheOptions = {}): ImageCache {
  return createCacheApi(createLoads((onlineManager) => toSettings(options, onlineManager)));
}

let defaultCache: FullImageCache | undefined;

/** The cache that is used when there is no `<ImageCacheProvider>`. */
export function getDefaultImageCache(): ImageCache {
  const loads = getDefaultLoads();
  if (defaultCache?.[LOADS] !== loads) defaultCache = createCacheApi(loads);
  return defaultCache;
}
