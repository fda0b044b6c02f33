'use client';
import { useMemo, useReducer, useRef, useSyncExternalStore } from 'react';
import { serializeHeaders } from '../../core/cache/request.ts';
import { ImageObserver, type Mounted } from '../../core/image/imageObserver.ts';
import type { ObserverOptions } from '../../core/image/options.ts';
import type { ImageState } from '../../core/image/state.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useLoads } from './useLoads.ts';

const increment = (count: number) => count + 1;

/**
 * Loads an image through the cache. Every component and hook that shows an image uses this one.
 * `getMounted` is called after each commit, to give the observer the elements.
 */
export function useImageObserver(
  options: ObserverOptions,
  getMounted?: (state: ImageState) => Mounted,
): [ImageState, ImageObserver] {
  const loads = useLoads();
  const committedRef = useRef<ImageObserver>(undefined);
  const [, forceRender] = useReducer(increment, 0);

  const { src, srcSet, sizes, ssr, cacheKey, referrerPolicy, decodePixelWidth, decodePixelHeight } =
    options;
  const isEnabled = options.enabled !== false;
  const isLazy = options.loading === 'lazy';
  const headers = serializeHeaders(options.headers);
  const credentials = options.credentials ?? options.crossOrigin;
  const priority = options.priority ?? options.fetchPriority;
  const observer = useMemo(
    // oxlint-disable-next-line react/refs -- only a commit writes the ref
    () => new ImageObserver(loads, options, committedRef.current),
    // oxlint-disable-next-line react/exhaustive-deps -- the options are compared by value
    [
      loads,
      src,
      srcSet,
      sizes,
      isEnabled,
      isLazy,
      ssr,
      cacheKey,
      headers,
      credentials,
      referrerPolicy,
      priority,
      decodePixelWidth,
      decodePixelHeight,
    ],
  );
  const { subscribe, getSnapshot, getServerSnapshot } = observer;
  const state = useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot);

  useIsomorphicLayoutEffect(() => {
    if (committedRef.current !== observer) committedRef.current?.disconnect();
    committedRef.current = observer;
    observer.commit(getMounted?.(state) ?? {});
    // React subscribes only after the paint, but what was just measured must show in that paint.
    if (getSnapshot() !== state) forceRender();
  });
  return [state, observer];
}
