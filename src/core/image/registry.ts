import type { FullImageCache } from '../cache/imageCache.ts';
import type { ImageObserver, ObserverOptions } from './imageObserver.ts';

export interface ObserverFactory {
  create(
    cache: FullImageCache | undefined,
    options: ObserverOptions,
    previous?: ImageObserver,
  ): ImageObserver;
  /** Equal for options that need no new observer. */
  keyOf(options: ObserverOptions): string;
}

/** Lets icons use the cache without importing it. It is filled when the cache's code has loaded. */
export const registry: { factory?: ObserverFactory } = {};
