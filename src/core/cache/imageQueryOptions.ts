import type { UseSuspenseQueryOptions } from '@tanstack/react-query';
import type { ImageError } from '../imageError.ts';
import { getDefaultImageCache } from './imageCache.ts';
import { createRequest } from './request.ts';
import type { ImageCache, ImageOptions, ImageSource, LoadedImage } from './types.ts';

export interface ImageQueryOptions extends ImageOptions {
  /** @default the cache that serves where there is no provider */
  cache?: ImageCache;
}

/** `cache.load` as options for an app's own `useQuery`, `useSuspenseQuery` or route loader. */
export function imageQueryOptions(
  src: ImageSource,
  options: ImageQueryOptions = {},
): UseSuspenseQueryOptions<LoadedImage, ImageError> {
  const { cache = getDefaultImageCache() } = options;
  return {
    queryKey: ['pixbind', cache.name, createRequest(src, options).id],
    queryFn: ({ signal }) => cache.load(src, { ...options, signal }),
    // The disk answers offline, and the cache does its own retrying.
    networkMode: 'always',
    retry: false,
    // The cache decides what is fresh and bounds its memory, so the query holds on only briefly.
    staleTime: 0,
    gcTime: 10_000,
  };
}
