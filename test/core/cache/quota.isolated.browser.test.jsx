import { clear, createStore, set } from 'idb-keyval';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { describeLoad, errorOf, newCache, reopen } from '../../support/cache.jsx';
import { onDisk, padJpeg } from '../../support/disk.js';
import { makeImage } from '../../support/pictures.js';

const jpeg = await makeImage(64, 48, { type: 'image/jpeg' });
const urls = (count, name = 'photo') =>
  Array.from({ length: count }, (_, at) => `${location.origin}/${name}/${at}.jpg`);
function serving(size) {
  const file = padJpeg(jpeg, size);
  return { fetch: async () => new Response(await file) };
}
const offline = { fetch: () => Promise.reject(new TypeError('Offline')), retries: 0 };

async function expectTrueStats(cache) {
  const stats = await cache.stats();
  const { count, bytes } = await onDisk(cache);
  expect(stats).toMatchObject({ count, bytes });
  return stats;
}

/** Pins ever smaller images until not even a usage record fits. Returns their keys. */
async function fillWithPins(cache) {
  const keys = [];
  for (const size of [200_000, 20_000, 2000]) {
    const file = await padJpeg(jpeg, size);
    const put = () => cache.put(`pin-${keys.length}`, file, { pin: true }).catch(() => false);
    while (await put()) keys.push(`pin-${keys.length}`);
  }
  return keys;
}

const QUOTA = 2_000_000;

/**
 * Fills the quota without the cache, deletes everything, and tries one more write. Where Chromium
 * keeps IndexedDB in LevelDB, deleted values count against the quota until the next compaction.
 */
async function probeDeletion() {
  await commands.resetQuota(QUOTA);
  const store = createStore('probe', 'values');
  const write = (key) =>
    set(key, crypto.getRandomValues(new Uint8Array(50_000)), store).then(
      () => true,
      () => false,
    );
  let count = 0;
  while (count < 100 && (await write(count))) count++;
  if (count === 0 || count === 100) throw new Error(`The quota took ${count} values.`);
  await clear(store);
  return write(0);
}

let deletingFreesQuota;

/** Ends the test here, after the assertions that hold in every browser. */
function skipUnlessDeletingFreesQuota({ skip }) {
  skip(!deletingFreesQuota, 'deleting from IndexedDB frees no quota in this browser profile');
}

beforeAll(async () => {
  deletingFreesQuota = await probeDeletion();
});
beforeEach(() => commands.resetQuota(QUOTA));
afterAll(() => commands.resetQuota());

test('past the quota the oldest images are evicted, and the stats stay correct', async (context) => {
  skipUnlessDeletingFreesQuota(context);
  const [cache, all] = [newCache(serving(10_000)), urls(300)];
  for (const url of all) expect((await cache.prefetch([url])).failed).toEqual([]);
  const { count } = await expectTrueStats(cache);
  expect(count).toBeGreaterThan(80);
  expect(count).toBeLessThan(200);
  expect((await onDisk(cache)).keys).toEqual(all.slice(-count).sort());
});

test.for([
  ['clear', (cache) => cache.clear(), () => []],
  ['remove', (cache) => cache.remove('pin-0'), (keys) => keys.slice(1)],
  ['retainOnly', (cache) => cache.retainOnly(['pin-1']), () => ['pin-1']],
])('%s works on a full disk, and makes room', async ([, act, remaining], context) => {
  const cache = newCache();
  const keys = await fillWithPins(cache);
  expect((await expectTrueStats(cache)).count).toBe(keys.length);
  await act(cache);
  expect((await onDisk(cache)).keys).toEqual(remaining(keys).sort());
  skipUnlessDeletingFreesQuota(context);
  expect(await cache.put('next', jpeg)).toBe(true);
  await expectTrueStats(cache);
});

test('unpin works on a disk that is full of pins', async (context) => {
  const cache = newCache();
  await cache.unpin(await fillWithPins(cache));
  expect((await expectTrueStats(cache)).pinnedBytes).toBe(0);
  skipUnlessDeletingFreesQuota(context);
  expect(await cache.put('next', await padJpeg(jpeg, 200_000))).toBe(true);
});

test('on a full disk, an invalidated image does not come back fresh', async () => {
  const [cache, [url]] = [newCache(serving(150_000)), urls(1)];
  await cache.prefetch([url]);
  await cache.invalidate(url);
  await cache.prefetch([url]);
  await fillWithPins(cache);
  await cache.invalidate(url);
  expect(await describeLoad(await reopen(cache, serving(3000)), url)).not.toBe('disk 64');
});

test('an image that cannot fit evicts no other', async () => {
  const cache = newCache(serving(200_000));
  expect((await cache.prefetch(urls(8))).stored).toHaveLength(8);
  const huge = await padJpeg(jpeg, 3_000_000);
  expect(await cache.put('huge', huge)).toBe(false);
  const error = await errorOf(cache.put('huge', huge, { pin: true }));
  expect(error.message).toMatch(/quota/);
  expect((await expectTrueStats(cache)).count).toBe(8);
});

test('a large image that can fit evicts as many as it needs', async (context) => {
  skipUnlessDeletingFreesQuota(context);
  const cache = newCache(serving(100_000));
  await cache.prefetch(urls(17));
  expect(await cache.put('large', await padJpeg(jpeg, 900_000))).toBe(true);
  expect((await expectTrueStats(cache)).count).toBeGreaterThan(6);
});

test('prefetch reports as stored just what is on disk', async () => {
  const cache = newCache(serving(380_000));
  const { stored, failed } = await cache.prefetch(urls(30));
  expect(stored.toSorted()).toEqual((await onDisk(cache)).keys);
  expect(stored.length).toBeGreaterThan(2);
  expect(failed).toHaveLength(30 - stored.length);
});

test('pinned images outlast browsing, and open offline', async (context) => {
  const [cache, saved] = [newCache(serving(200_000)), urls(4, 'saved')];
  await cache.prefetch(saved, { pin: true });
  for (const url of urls(20)) await cache.load(url);
  expect((await expectTrueStats(cache)).pinnedBytes).toBe(800_000);
  const later = await reopen(cache, offline);
  for (const url of saved) expect(await describeLoad(later, url)).toBe('disk 64');
  skipUnlessDeletingFreesQuota(context);
  expect(await cache.has(urls(20).at(-1))).toBe(true);
});

test('originals that were fetched only to be shrunk evict no thumbnail', async () => {
  const [cache, all] = [newCache(serving(300_000)), urls(40)];
  expect((await cache.prefetch(all, { decodePixelWidth: 32 })).stored).toEqual(all);
  const later = await reopen(cache, offline);
  for (const url of all) {
    expect(await describeLoad(later, url, { decodePixelWidth: 32 })).toBe('disk 32');
  }
});

test('eviction stops when deleting frees no quota', async () => {
  const cache = newCache(serving(10_000));
  await cache.prefetch(urls(50));
  // Imitates LevelDB before a compaction, whichever backend this browser has.
  vi.spyOn(navigator.storage, 'estimate').mockResolvedValue({ usage: QUOTA });
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  for (const url of urls(20, 'more')) expect((await cache.prefetch([url])).stored).toEqual([]);
  expect((await expectTrueStats(cache)).count).toBe(45);
});
