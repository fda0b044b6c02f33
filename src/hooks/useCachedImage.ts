'use client';
import { useMemo } from 'react';
import type { ImageSource } from '../core/cache/types.ts';
import { useLoads } from './image/useLoads.ts';
import { createWatcher, filesOf } from '../core/image/createWatcher.ts';
import { toLoad, useImageOptions, type UseCachedImageOptions } from './image/options.ts';
import type { UseCachedImageResult } from '../core/image/types.ts';
import { useSnapshot } from './image/useWatchedImage.ts';
import { useResolvedSource } from './image/useResolvedSource.ts';

/** Loads an image through the cache. One that is in memory is there in the first render. */
export function useCachedImage(
  src: ImageSource | null | undefined,
  options: UseCachedImageOptions = {},
): UseCachedImageResult {
  const loads = useLoads();
  const source = toLoad(useResolvedSource(src), options);
  const imageOptions = useImageOptions(options);
  const { srcSet, sizes, enabled } = options;
  const watcher = useMemo(() => {
    const files = enabled === false ? undefined : filesOf(source, srcSet);
    return files && createWatcher(loads, { ...files, sizes, options: imageOptions }, {});
  }, [loads, source, srcSet, sizes, enabled, imageOptions]);
  return useSnapshot(watcher);
}
