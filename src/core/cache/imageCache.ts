import { warn } from '../warn.ts';
import { Memory } from './memory.ts';
import { NOT_READABLE, prefetch } from './prefetch.ts';
import { createRequest, failure, readingsOf } from './request.ts';
import { openChannel, type Change } from './tabs.ts';
import type { ImageCache, ImageCacheOptions, LoadedImage, Settings } from './types.ts';

const MB = 1_000_000;
const DAY_MS = 86_400_000;

/** The inside of a cache, for the hooks. A key survives `{ ...cache }`, as test doubles do it. */
export const MEMORY = /* @__PURE__ */ Symbol.for('pixbind.memory');
export type FullImageCache = ImageCache & { [MEMORY]: Memory };

const isServer = () => typeof document === 'undefined' && !('indexedDB' in globalThis);

function withDefaults(options: ImageCacheOptions): Settings {
  const settings = {
    name: 'default',
    maxBytes: 200 * MB,
    // A server's cache would be shared by all its visitors.
    maxMemoryBytes: isServer() ? 0 : 64 * MB,
    maxImageBytes: 50 * MB,
    maxAge: DAY_MS,
    concurrency: 32,
    retries: 3,
    persistNoStore: false,
    decoders: [],
  };
  for (const [name, value] of Object.entries(options)) {
    const isAmount = typeof settings[name as keyof typeof settings] === 'number';
    const least = name === 'concurrency' ? 1 : 0;
    if (isAmount ? value >= least && value !== null : value) {
      Object.assign(settings, { [name]: value });
    } else if (process.env.NODE_ENV !== 'production' && isAmount && value !== undefined) {
      warn(`${name} must be a number from ${least} up, not ${value}. The default is used.`);
    }
  }
  return settings;
}

/** Creates a cache that looks in memory, then in IndexedDB, then on the network. */
export function createImageCache(options: ImageCacheOptions = {}): ImageCache {
  const settings = withDefaults(options);
  const memory = new Memory(settings, isServer());
  const { disk } = memory;
  let clears = 0;

  const apply = (change: Change) => {
    const [action, keys] = change;
    if (action === 'retainOnly' && keys.length === 0) clears++;
    memory.apply(change);
  };
  const tellOtherTabs = openChannel(`pixbind:${settings.name}`, apply);

  /** Memory changes at once. Other tabs hear of it when the disk has changed too. */
  async function publish(change: Change, onDisk: Promise<unknown>) {
    apply(change);
    await onDisk;
    tellOtherTabs(change);
  }

  const cache: FullImageCache = {
    [MEMORY]: memory,
    name: settings.name,

    async load(src, loadOptions = {}) {
      const request = createRequest(src, loadOptions);
      if (!src) throw failure('download', '', 'has no source');
      const { picture, origin } = await memory.find(request, { signal: loadOptions.signal });
      if (!picture) throw failure('download', request.src, NOT_READABLE);
      return { blob: picture.blob, origin } as LoadedImage;
    },

    prefetch(srcs, prefetchOptions = {}) {
      const clearsBefore = clears;
      return prefetch(memory, srcs, prefetchOptions, () => clears > clearsBefore);
    },

    async put(key, blob) {
      const clearsBefore = clears;
      const picture = await memory.pipeline.open(key, blob);
      if (picture.unstorable) throw failure('decode', key, picture.unstorable);
      if (clears > clearsBefore) return;

      const keys = readingsOf(key);
      void disk.revoke('delete', keys);
      const entry = memory.put(createRequest(key, { cacheKey: key }), picture, keys);
      await entry.stored;
      tellOtherTabs(['invalidate', keys]);
    },

    has: (key) => disk.has(readingsOf(key)),

    invalidate(key) {
      const keys = readingsOf(key);
      return publish(['invalidate', keys], disk.revoke('invalidate', keys));
    },

    remove(key) {
      const keys = readingsOf(key);
      return publish(['remove', keys], disk.revoke('delete', keys));
    },

    retainOnly(kept) {
      const keys = [...kept].flatMap(readingsOf);
      return publish(['retainOnly', keys], disk.retainOnly(keys));
    },

    clear: () => publish(['retainOnly', []], disk.clear()),

    stats: async () => ({
      ...(await disk.size()),
      memoryBytes: memory.bytes,
      hits: { ...memory.hits },
    }),
  };
  return cache;
}

let shared: ImageCache | undefined;

/** The cache that serves where none is provided. On a server, no two callers share one. */
export function getDefaultImageCache(): ImageCache {
  return isServer() ? createImageCache() : (shared ??= createImageCache());
}
