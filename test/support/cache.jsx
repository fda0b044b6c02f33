import { render } from '@testing-library/react';
import { promisifyRequest } from 'idb-keyval';
import { CachedImage, createImageCache, ImageCacheProvider } from 'pixbind';
import { StrictMode } from 'react';
import { onTestFinished, vi } from 'vitest';
import { widthOf } from './pictures.js';

/** A cache with a database of its own. */
export const newCache = (options) => createImageCache({ name: crypto.randomUUID(), ...options });

/** The same database with nothing in memory, as after a reload. */
export async function reopen(cache, options) {
  await cache.stats();
  return createImageCache({ name: cache.name, ...options });
}

/** Loads an image, and tells where from and how wide: 'disk 12'. */
export async function describeLoad(cache, src, options) {
  const { origin, blob } = await cache.load(src, options);
  return `${origin} ${await widthOf(blob)}`;
}

export const errorOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

export const wrapperFor = (cache) =>
  function Wrapper({ children }) {
    return (
      <StrictMode>
        <ImageCacheProvider cache={cache}>{children}</ImageCacheProvider>
      </StrictMode>
    );
  };

export function renderImage(cache, props) {
  const spies = { onLoad: vi.fn(), onError: vi.fn() };
  const element = (changes) => <CachedImage alt="Picture" {...spies} {...props} {...changes} />;
  const view = render(element(), { wrapper: wrapperFor(cache) });
  const img = () => view.container.querySelector('img');
  return {
    ...view,
    ...spies,
    img,
    width: () => img()?.naturalWidth,
    update: (changes) => view.rerender(element(changes)),
  };
}

/** Runs `work` on a store of a cache's database, directly. */
export async function withStore(cache, name, work) {
  await cache.stats();
  const database = await promisifyRequest(indexedDB.open(`pixbind:${cache.name}`));
  const result = await promisifyRequest(
    work(database.transaction(name, 'readwrite').objectStore(name)),
  );
  database.close();
  return result;
}

/** Moves the date on for the rest of the test. Timers are not affected. */
export function skipTime(ms) {
  const now = Date.now() + ms - performance.now();
  vi.spyOn(Date, 'now').mockImplementation(() => Math.round(now + performance.now()));
}

/**
 * Fakes the intervals that detect a silent host or a slow disk, for the rest of the test. Returns
 * the function that advances them.
 */
export function fakeIntervals() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => vi.advanceTimersByTimeAsync(ms);
}

/** Passes the delay of each `setTimeout` through `change`, for the rest of the test. */
export function changeDelays(change) {
  const realSetTimeout = setTimeout;
  vi.stubGlobal('setTimeout', (run, ms, ...args) => realSetTimeout(run, change(ms), ...args));
}

/** Makes short delays, such as those before a retry, end at once. Long timeouts stay as they are. */
export const skipShortDelays = () => changeDelays((ms) => (ms <= 2000 ? 0 : ms));
