export { CachedImage } from '../components/CachedImage.tsx';
export {
  ImageCacheProvider,
  type ImageCacheProviderProps,
} from '../components/ImageCacheProvider.tsx';
export { createImageCache } from '../core/cache/imageCache.ts';
export { imageQueryOptions, type ImageQueryOptions } from '../core/cache/imageQueryOptions.ts';
export { useCachedImage, type UseCachedImageOptions } from '../hooks/useCachedImage.ts';
export { useImageCache } from '../hooks/useImageCache.ts';
export type { CachedImageProps } from '../components/image/types.ts';
export type {
  ImageCache,
  ImageCacheOptions,
  ImageCacheStats,
  ImageOptions,
  ImageOrigin,
  ImageProgress,
  ImageSource,
  ImageTranscoder,
  LoadedImage,
  LoadOptions,
  PrefetchOptions,
  PrefetchProgress,
  PrefetchResult,
  PrefetchSource,
} from '../core/cache/types.ts';
export type { CachedImageResult } from '../core/cache/watcher.ts';
export type { Stretch, StretchDirection } from '../hooks/stretch.ts';
