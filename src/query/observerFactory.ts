// This file connects the cache to react-query and to the components. Icons load it on demand, so
// it must not import a module that the index exports a value from: esbuild would ship it up front.
// imageError.ts is the one exception, because it is tiny.
import { onlineManager } from '@tanstack/react-query';
import { LOADS, Loads } from '../core/cache/loads/loads.ts';
import { defaultSettings, isServer } from '../core/cache/settings.ts';
import type { OnlineManager, Settings } from '../core/cache/types.ts';
import { ImageObserver } from '../core/image/imageObserver.ts';
import { keyOf } from '../core/image/options.ts';
import { registry, type ObserverFactory } from '../core/image/registry.ts';

export function createLoads(getSettings: (onlineManager: OnlineManager) => Settings): Loads {
  return new Loads(getSettings(onlineManager));
}

let defaultLoads: Loads | undefined;

/** The loads of the default cache. On a server each call gets its own, so visitors share nothing. */
export function getDefaultLoads(): Loads {
  if (isServer()) return createLoads(defaultSettings);
  defaultLoads ??= createLoads(defaultSettings);
  return defaultLoads;
}

export const observerFactory: ObserverFactory = {
  create: (cache, options, previous) =>
    new ImageObserver(cache?.[LOADS] ?? getDefaultLoads(), options, previous),
  keyOf,
};

// A bundler keeps this line only if the app uses this file, and icons then need not load it.
registry.factory = observerFactory;
