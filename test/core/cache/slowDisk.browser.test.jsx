import { render } from '@testing-library/react';
import { CachedImage } from 'pixbind';
import { expect, test, vi } from 'vitest';
import {
  describeLoad,
  errorOf,
  fakeIntervals,
  newCache,
  reopen,
  wrapperFor,
} from '../../support/cache.jsx';
import { occupyDisk, onDisk } from '../../support/disk.js';
import { makeImage, sleep } from '../../support/pictures.js';

const [one, two] = [await makeImage(1), await makeImage(2)];
const offline = () => ({
  fetch: vi.fn(() => Promise.reject(new TypeError('Offline'))),
  retries: 0,
});

async function cacheWith(keys, options) {
  const first = newCache();
  await Promise.all(keys.map((key) => first.put(key, one)));
  return reopen(first, options);
}

test('offline, stored images show although the main thread is blocked after mounting', async () => {
  const [keys, network] = [Array.from({ length: 50 }, (_, at) => `/${at}.png`), offline()];
  const cache = await cacheWith(keys, network);
  const onError = vi.fn();
  const images = keys.map((src) => <CachedImage key={src} src={src} alt="" onError={onError} />);
  const { container } = render(images, { wrapper: wrapperFor(cache) });
  await Promise.resolve();
  const end = performance.now() + 2500;
  while (performance.now() < end);

  const widths = () => [...container.querySelectorAll('img')].map((img) => img.naturalWidth);
  await expect.poll(widths).toEqual(keys.map(() => 1));
  expect([onError.mock.calls, network.fetch.mock.calls]).toEqual([[], []]);
});

test('a slow read is waited for while the network is failing', async () => {
  const network = offline();
  const cache = await cacheWith(['/a'], network);
  const release = await occupyDisk(cache);
  const advance = fakeIntervals();
  const load = describeLoad(cache, '/a');
  await advance(2000);
  await expect.poll(() => network.fetch.mock.calls.length).toBeGreaterThan(0);
  release();
  expect(await load).toBe('disk 1');
});

test('a slow read does not hold up the network', async () => {
  const cache = await cacheWith(['/a'], { fetch: async () => new Response(two) });
  await occupyDisk(cache);
  const advance = fakeIntervals();
  const load = describeLoad(cache, '/a');
  await advance(2000);
  expect(await load).toBe('network 2');
});

test('on a disk that hangs every call settles, and a removal still takes effect later', async () => {
  const cache = await cacheWith(['/a', '/b'], offline());
  const release = await occupyDisk(cache);
  const advance = fakeIntervals();
  const calls = [cache.load('/a'), cache.put('/c', one), cache.remove('/b'), cache.stats()];
  let outcomes;
  void Promise.allSettled(calls).then((settled) => (outcomes = settled));
  while (!outcomes) await advance(1000);
  expect(outcomes).toMatchObject([
    { reason: { kind: 'download' } },
    { value: false },
    { reason: { message: 'Stored images could not be removed: IndexedDB does not answer.' } },
    { status: 'fulfilled' },
  ]);

  vi.useRealTimers();
  release();
  await expect.poll(() => cache.has('/a')).toBe(true);
  expect(await cache.has('/b')).toBe(false);
});

test.each(['remove', 'retainOnly', 'clear'])('%s rejects if images remain', async (method) => {
  const cache = await cacheWith(['a']);
  const cause = new DOMException('The disk is broken.', 'UnknownError');
  for (const name of ['delete', 'clear']) {
    vi.spyOn(IDBObjectStore.prototype, name).mockImplementation(() => {
      throw cause;
    });
  }
  const error = await errorOf(cache[method](method === 'remove' ? 'a' : []));
  expect(error).toMatchObject({ message: expect.stringContaining('The disk is broken'), cause });
  expect((await onDisk(cache)).keys).toEqual(['a']);
});

test('without IndexedDB nothing remains, so removing resolves', async () => {
  vi.stubGlobal('indexedDB', undefined);
  const cache = newCache();
  expect(await cache.put('a', one)).toBe(false);
  await expect(Promise.all([cache.remove('a'), cache.clear()])).resolves.toHaveLength(2);
});

test('one record that cannot be read hides no other', async () => {
  const cache = await cacheWith(['/a', '/b', '/c'], { fetch: async () => new Response(two) });
  const { getAll } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'getAll').mockImplementation(function (range) {
    if (range?.lower.endsWith('/b')) throw new DOMException('Lost', 'NotReadableError');
    return getAll.call(this, range);
  });
  const loads = ['/a', '/b', '/c'].map((src) => describeLoad(cache, src));
  expect(await Promise.all(loads)).toEqual(['disk 1', 'network 2', 'disk 1']);
});

test('close ends the writes under way, closes the database, and leaves clear working', async () => {
  const open = vi.spyOn(indexedDB, 'open');
  const cache = newCache({ fetch: async () => new Response(one) });
  await cache.load('/a');
  await cache.close();
  expect(() => open.mock.results[0].value.result.transaction('images')).toThrow(/closing/);
  expect((await onDisk(cache)).count).toBe(1);
  await cache.clear();
  expect((await onDisk(cache)).count).toBe(0);
});

test('a stream of downloads shares transactions', async () => {
  const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction');
  const writes = () => transaction.mock.calls.filter(([, mode]) => mode === 'readwrite').length;
  const fetch = () => sleep(5).then(() => new Response(one));
  const cache = newCache({ fetch, concurrency: 1 });
  const sources = Array.from({ length: 40 }, (_, at) => `/${at}.png`);
  const images = sources.map((src) => <CachedImage key={src} src={src} alt="" />);
  render(images, { wrapper: wrapperFor(cache) });
  await expect.poll(async () => (await onDisk(cache)).count).toBe(40);
  expect(writes()).toBeLessThan(20);
});
