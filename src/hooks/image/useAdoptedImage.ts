'use client';
import { useMemo, useRef, useSyncExternalStore } from 'react';
import { createRequest } from '../../core/cache/request.ts';
import type { ImageSource } from '../../core/cache/types.ts';
import { IDLE, Watcher, type CachedImageResult, type WatchMode } from '../../core/image/watcher.ts';
import { useLoads } from './useLoads.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useResolvedSource } from './useResolvedSource.ts';
import { AdoptingWatcher, type Adopted } from '../../core/image/adoptingWatcher.ts';
import { isForServer, toLoad, useImageOptions, type ServerOptions } from './options.ts';

export interface AdoptedImage {
  image: CachedImageResult;
  /** Its `start()` ends the wait for the browser's download. */
  watcher: Watcher | undefined;
  /** While it is set, the `<img>` must carry it in place of `image.url`. */
  browserSrc: string | undefined;
}

const NOTHING: Adopted = { image: IDLE };

/** `useWatchedImage` for an `<img>` that has its URL in the server's markup. */
export function useAdoptedImage(
  src: ImageSource | null | undefined,
  options: ServerOptions,
  imageRef: { readonly current: HTMLImageElement | null },
  { isLazy, needsBytes }: WatchMode = {},
): AdoptedImage {
  const loads = useLoads();
  const source = toLoad(useResolvedSource(src), options);
  const url = typeof source === 'string' ? source : undefined;
  const imageOptions = useImageOptions(options);
  const hasUrlOnServer = isForServer(options);
  const mounted = useRef<AdoptingWatcher<Watcher>>(undefined);

  const [adopting, subscribe] = useMemo(() => {
    if (!source) return [undefined, () => () => {}] as const;
    const createWatcher = (isHeld: boolean) =>
      new Watcher(loads, createRequest(source, imageOptions), { isLazy, isHeld, needsBytes });
    const settings = { loads, urls: url, isForServer: hasUrlOnServer, createWatcher };
    // oxlint-disable-next-line react/refs -- what the element shows was settled by the last commit
    const created = new AdoptingWatcher(settings, mounted.current);
    return [created, (listener: () => void) => created.subscribe(listener)] as const;
  }, [loads, source, url, imageOptions, hasUrlOnServer, isLazy, needsBytes]);

  const { image, browser } = useSyncExternalStore(
    subscribe,
    () => adopting?.getSnapshot() ?? NOTHING,
    () => adopting?.getServerSnapshot() ?? NOTHING,
  );
  useIsomorphicLayoutEffect(() => {
    mounted.current = adopting;
    adopting?.setElement(imageRef.current);
    return () => adopting?.setElement(undefined);
  }, [adopting, imageRef]);

  return { image, watcher: adopting?.watcher, browserSrc: browser && url };
}
