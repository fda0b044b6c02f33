'use client';
import { useMemo, useReducer, useRef, useSyncExternalStore } from 'react';
import type { ImageObserver, Commit, ObserverOptions } from '../../core/image/imageObserver.ts';
import type { ObserverFactory } from '../../core/image/registry.ts';
import type { ImageState } from '../../core/image/state.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useProvidedCache } from './useProvidedCache.ts';

const NO_OBSERVER = {
  subscribe: () => () => {},
  getSnapshot: () => undefined,
  getServerSnapshot: () => undefined,
};
const increment = (count: number) => count + 1;

/**
 * Loads an image through the cache. Every component and hook that shows an image uses this one.
 * `onCommit` runs in a layout effect after each render, and returns the elements. `factory` is a
 * parameter so that this hook does not import the cache, which icons load on demand.
 */
export function useImageObserver(
  factory: ObserverFactory,
  options: ObserverOptions,
  onCommit?: (state: ImageState, observer: ImageObserver) => Commit,
): [ImageState, ImageObserver];
export function useImageObserver(
  factory: ObserverFactory | undefined,
  options: ObserverOptions,
  onCommit?: (state: ImageState, observer: ImageObserver) => Commit,
): [ImageState?, ImageObserver?];
export function useImageObserver(
  factory: ObserverFactory | undefined,
  options: ObserverOptions,
  onCommit?: (state: ImageState, observer: ImageObserver) => Commit,
): [ImageState?, ImageObserver?] {
  const cache = useProvidedCache();
  const committedRef = useRef<ImageObserver>(undefined);
  const [, forceRender] = useReducer(increment, 0);

  const key = factory?.keyOf(options);
  const observer = useMemo(
    // oxlint-disable-next-line react/refs -- only a commit writes the ref
    () => factory?.create(cache, options, committedRef.current),
    // oxlint-disable-next-line react/exhaustive-deps -- the options are compared by value
    [factory, cache, options.src, key],
  );
  const { subscribe, getSnapshot, getServerSnapshot } = observer ?? NO_OBSERVER;
  const state = useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot);

  useIsomorphicLayoutEffect(() => {
    if (!observer || !state) return;
    if (committedRef.current !== observer) committedRef.current?.disconnect();
    committedRef.current = observer;
    observer.commit(onCommit?.(state, observer) ?? {}, state);
    // React subscribes only after the paint, but what was just measured must show in that paint.
    if (getSnapshot() !== state) forceRender();
  });
  return [state, observer];
}
