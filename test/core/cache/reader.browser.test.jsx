import { afterEach, expect, test, vi } from 'vitest';
import { newCache, reopen } from '../../support/cache.jsx';
import { makeImage } from '../../support/pictures.js';

const picture = await makeImage(1);
const sourcesOf = (count) => Array.from({ length: count }, (_, at) => `/${at}.png`);

async function cacheWith(sources) {
  const cache = newCache();
  await Promise.all(sources.map((src) => cache.put(src, picture)));
  return reopen(cache);
}

/** From now on no frame is drawn, and no wait for one ends, until the test says so. */
const stopFrames = () => vi.useFakeTimers({ toFake: ['requestAnimationFrame', 'setTimeout'] });

const originsOf = async (cache, sources) =>
  new Set(await Promise.all(sources.map(async (src) => (await cache.load(src)).origin)));

afterEach(() => vi.useRealTimers());

test('of many reads, the most urgent are painted before the others are read', async () => {
  const sources = sourcesOf(100);
  const cache = await cacheWith(sources);
  stopFrames();
  const loaded = [];
  const loads = sources.map(async (src) => {
    await cache.load(src, { priority: src === '/99.png' ? 'high' : 'auto' });
    loaded.push(src);
  });
  await loads[0];
  // Any read that had begun would end before this one.
  await cache.stats();
  expect(loaded).toEqual(['/99.png', ...sources.slice(0, 5)]);

  vi.advanceTimersToNextFrame();
  vi.advanceTimersByTime(1);
  await Promise.all(loads);
  expect(loaded).toHaveLength(100);
});

test('many reads all finish even if no frame is ever painted', async () => {
  const cache = await cacheWith(sourcesOf(100));
  vi.spyOn(globalThis, 'requestAnimationFrame').mockReturnValue(0);
  expect(await originsOf(cache, sourcesOf(100))).toEqual(new Set(['disk']));
});

test('a screenful waits for no frame', async () => {
  const cache = await cacheWith(sourcesOf(50));
  stopFrames();
  expect(await originsOf(cache, sourcesOf(50))).toEqual(new Set(['disk']));
});

test('a hidden tab, whose timers are slow, waits for no frame', async () => {
  const cache = await cacheWith(sourcesOf(100));
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(true);
  stopFrames();
  expect(await originsOf(cache, sourcesOf(100))).toEqual(new Set(['disk']));
});

test('misses wait for no frame', async () => {
  const cache = newCache({ fetch: async () => new Response(picture) });
  stopFrames();
  expect(await originsOf(cache, sourcesOf(100))).toEqual(new Set(['network']));
});
