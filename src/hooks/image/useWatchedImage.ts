'use client';
import { useMemo, useSyncExternalStore } from 'react';
import { createRequest } from '../../core/cache/request.ts';
import type { ImageSource } from '../../core/cache/types.ts';
import { IDLE, Watcher, type WatchMode } from '../../core/image/watcher.ts';
import { useLoads } from './useLoads.ts';
import { useResolvedSource } from './useResolvedSource.ts';
import { toLoad, useImageOptions, type ImageElementOptions } from './options.ts';
import type { ImageWatcher, WatchedImage } from '../../core/image/types.ts';

const subscribeToNothing = () => () => {};
const getIdle = () => IDLE;

/** Loads one file for a component, which tells the watcher what becomes of its element. */
export function useWatchedImage(
  src: ImageSource | null | undefined,
  options: ImageElementOptions,
  { isLazy, isHeld, needsBytes }: WatchMode = {},
): [WatchedImage, Watcher | undefined] {
  const loads = useLoads();
  const source = toLoad(useResolvedSource(src), options);
  const imageOptions = useImageOptions(options);
  const watcher = useMemo(() => {
    if (!source) return undefined;
    return new Watcher(loads, createRequest(source, imageOptions), { isLazy, isHeld, needsBytes });
  }, [loads, source, imageOptions, isLazy, isHeld, needsBytes]);
  return [useSnapshot(watcher), watcher];
}

export function useSnapshot(watcher: ImageWatcher | undefined): WatchedImage {
  return useSyncExternalStore(
    watcher?.subscribe ?? subscribeToNothing,
    watcher?.getSnapshot ?? getIdle,
    watcher?.getServerSnapshot ?? getIdle,
  );
}
