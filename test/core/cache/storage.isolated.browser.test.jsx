import { promisifyRequest } from 'idb-keyval';
import { createImageCache } from 'pixbind';
import { describe, expect, test, vi } from 'vitest';
import { pendingProbeOf } from '../../../src/core/cache/schemes.ts';
import {
  describeLoad,
  errorOf,
  fakeIntervals,
  newCache,
  renderImage,
  reopen,
  skipShortDelays,
  withStore,
} from '../../support/cache.jsx';
import { makeImage, makeNoise } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const [one, two] = [await makeImage(1), await makeImage(2)];
const files = await Promise.all([1, 2, 3, 4, 5, 6, 7].map((width) => makeImage(width)));
const [eight, nine] = [await makeImage(8), await makeImage(9)];
const storedOf = async (cache, keys) => {
  const found = await Promise.all(keys.map((key) => cache.has(key)));
  return keys.filter((_, at) => found[at]);
};

test('a database of format 1, written here as the manual describes it, opens whole', async () => {
  const name = crypto.randomUUID();
  const bytes = await two.arrayBuffer();
  const [size, expires] = [bytes.byteLength, Date.now() + 60_000];
  // The second is that of ?v=1, and the third that of a thumbnail.
  const digest = new Uint8Array(
    await crypto.subtle.digest('SHA-256', new TextEncoder().encode('v=1')),
  ).toBase64();
  const keys = ['avatar', `http://127.0.0.1:1/a.png?${digest}`, 'avatar\u00005x0'];
  const opening = indexedDB.open(`pixbind:${name}`, 1);
  opening.onupgradeneeded = () => {
    const [images, usage, state] = ['images', 'usage', 'state'].map((store) =>
      opening.result.createObjectStore(store),
    );
    usage.createIndex('usedAt', 'usedAt');
    for (const key of keys) {
      images.put({ version: 1, type: 'image/png', bytes, size, checksum: 7, expires }, key);
      usage.put({ size, usedAt: 1, expires }, key);
    }
    state.put({ bytes: 3 * size, clearedAt: 0 }, 'state');
  };
  (await promisifyRequest(opening)).close();

  const cache = createImageCache({ name, fetch: expect.unreachable });
  expect(await describeLoad(cache, '/a.png', { cacheKey: 'avatar', decodePixelWidth: 5 })).toBe(
    'disk 2',
  );
  expect(await describeLoad(cache, '/a.png', { cacheKey: 'avatar' })).toBe('disk 2');
  expect(await describeLoad(cache, 'http://127.0.0.1:1/a.png?v=1')).toBe('disk 2');
  expect(await cache.stats()).toMatchObject({ count: 3, bytes: 3 * size });
});

test.each([
  ['side by side', 0],
  ['among others', 2],
  ['few among many', 9],
])('images that are stored %s and read at once each get their own bytes', async (_, others) => {
  const numbers = [...Array(150).keys()];
  const isStored = (number) => number % 11 > 0;
  const writer = newCache();
  await Promise.all(numbers.filter(isStored).map((at) => writer.put(`/${at}`, files[at % 7])));
  // The records in between are copied in one transaction, which is much faster than `put`.
  await writer.put('filler', eight);
  const filler = await withStore(writer, 'images', (store) => store.get('filler'));
  await withStore(writer, 'images', (store) => {
    for (const number of numbers) {
      for (let nth = 0; nth < others; nth++)
        store.put(filler, `${location.origin}/${number}-${nth}`);
    }
    return store.count();
  });

  const cache = await reopen(writer, { fetch: async () => new Response(nine) });
  expect(await Promise.all(numbers.map((number) => describeLoad(cache, `/${number}`)))).toEqual(
    numbers.map((number) => (isStored(number) ? `disk ${(number % 7) + 1}` : 'network 9')),
  );
});

test.each([
  ['of another version', (record) => ({ ...record, version: 2 })],
  ['cut short', (record) => ({ ...record, bytes: record.bytes.slice(0, 30) })],
  ['without bytes', (record) => ({ ...record, bytes: {} })],
  ['no record at all', () => 'text'],
  [
    'changed in one bit',
    (record) => ({
      ...record,
      bytes: new Uint8Array(record.bytes).map((byte, at) => (at === 50 ? byte ^ 128 : byte)).buffer,
    }),
  ],
  [
    'half zeroed',
    (record) => ({
      ...record,
      bytes: new Uint8Array(record.bytes).fill(0, record.size / 2).buffer,
    }),
  ],
  [
    'garbled inside',
    (record) => ({ ...record, bytes: new Uint8Array(record.bytes).fill(0, 8).buffer }),
  ],
])('a record that is %s is a miss', async (_damage, damage) => {
  const [server, first] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', one, two);
  await first.load(src);
  const record = await withStore(first, 'images', (store) => store.get(src));
  await withStore(first, 'images', (store) => store.put(damage(record), src));

  const cache = await reopen(first);
  const image = renderImage(cache, { src });
  await expect.poll(image.width).toBe(2);
  expect(image.onError).not.toHaveBeenCalled();
  expect(await cache.stats()).toMatchObject({ count: 1, bytes: two.size });
});

describe('bounds', () => {
  test('the least recently used leave the disk first, and a read rewrites no bytes', async () => {
    const options = { maxBytes: 3 * one.size };
    const first = newCache(options);
    for (const key of ['a', 'b', 'c']) await first.put(key, one);
    const cache = await reopen(first, options);
    const put = vi.spyOn(IDBObjectStore.prototype, 'put');
    await cache.load('/unused', { cacheKey: 'a' });
    await cache.put('d', one);

    expect(await storedOf(cache, ['a', 'b', 'c', 'd'])).toEqual(['a', 'c', 'd']);
    expect(await cache.stats()).toMatchObject({ count: 3, bytes: options.maxBytes });
    expect(
      put.mock.calls.filter(([value]) => value.bytes instanceof ArrayBuffer).map(([, key]) => key),
    ).toEqual(['d']);
  });

  test('memory drops the least recently used, but nothing on screen', async () => {
    const [server, cache] = [await openServer(), newCache({ maxMemoryBytes: 3 * one.size })];
    const url = await server.serve('/a.png', one);
    await expect.poll(renderImage(cache, { src: `${url}?shown` }).width).toBe(1);
    for (const name of ['a', 'b', 'a', 'c']) await cache.load(`${url}?${name}`);
    expect((await cache.stats()).memoryBytes).toBe(3 * one.size);
    const origins = [];
    for (const name of ['shown', 'a', 'c', 'b'])
      origins.push((await cache.load(`${url}?${name}`)).origin);
    expect(origins).toEqual(['memory', 'memory', 'memory', 'disk']);
  });

  test('an object URL lives while it is in use, under StrictMode, and no longer', async () => {
    const [server, cache] = [await openServer(), newCache({ maxMemoryBytes: 0 })];
    const src = await server.serve('/large.png', await makeNoise(200));
    // A partial download and the probe of the scheme would create URLs of their own.
    await cache.load(src);
    await pendingProbeOf('blob:');
    skipShortDelays();
    const [created, revoked] = [vi.spyOn(URL, 'createObjectURL'), vi.spyOn(URL, 'revokeObjectURL')];
    const [first, second] = [renderImage(cache, { src }), renderImage(cache, { src })];
    await expect.poll(second.width).toBe(200);
    const url = second.img().src;
    first.unmount();
    await cache.clear();
    expect(revoked).not.toHaveBeenCalled();

    second.unmount();
    await expect.poll(() => revoked.mock.calls).toEqual([[url]]);
    expect(created).toHaveBeenCalledOnce();
  });

  test('an invalid number gives a warning, and its default is used', async () => {
    const warnings = captureWarnings();
    const cache = newCache({ maxBytes: -1 });
    await cache.put('a', one);
    expect([await cache.has('a'), warnings()]).toEqual([
      true,
      [expect.stringContaining('maxBytes')],
    ]);
  });
});

describe('managing', () => {
  test('prefetch reports its progress, what it stored and what failed', async () => {
    const [server, cache, onProgress] = [await openServer(), newCache(), vi.fn()];
    const [good, bad] = [await server.serve('/a.png', one), `${server.origin}/missing.png`];
    const result = await cache.prefetch([good, bad, { src: good, cacheKey: 'named' }], {
      onProgress,
    });
    expect(result).toMatchObject({ stored: [good, 'named'], failed: [{ src: bad, status: 404 }] });
    expect(onProgress.mock.calls.map(([{ done }]) => done)).toEqual([1, 2, 3]);
    expect(onProgress).toHaveBeenLastCalledWith({ done: 3, failed: 1, total: 3 });
    expect(await storedOf(await reopen(cache), [good, bad, 'named'])).toEqual([good, 'named']);
  });

  test('put shows where the key is in use, and refuses what is no image', async () => {
    const cache = newCache();
    await cache.put('/avatar.png', one);
    const image = renderImage(cache, { src: '/avatar.png' });
    await expect.poll(image.width).toBe(1);
    await cache.put('/avatar.png', two);
    await expect.poll(image.width).toBe(2);
    expect(await errorOf(cache.put('/avatar.png', new Blob(['text'])))).toMatchObject({
      kind: 'decode',
    });
    expect(await describeLoad(await reopen(cache), '/avatar.png')).toBe('disk 2');
  });

  test('remove, retainOnly and clear drop what they say, in their own cache alone', async () => {
    const [cache, other, keys] = [newCache(), newCache(), ['a', 'ab', 'b', 'c']];
    await Promise.all([...keys.map((key) => cache.put(key, one)), other.put('a', one)]);
    await cache.remove('a');
    expect(await storedOf(cache, keys)).toEqual(['ab', 'b', 'c']);
    await cache.retainOnly(['a', 'c']);
    expect(await storedOf(cache, keys)).toEqual(['c']);
    await cache.clear();
    expect(await cache.stats()).toMatchObject({ count: 0, bytes: 0, memoryBytes: 0 });
    expect(await other.has('a')).toBe(true);
  });

  test('a download that began before clear is delivered, and stores nothing', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', { body: one, holdAt: 10 }, two);
    const load = describeLoad(cache, src);
    await expect.poll(server.count).toBe(1);
    await cache.clear();
    await server.release();
    expect([await load, await cache.has(src)]).toEqual(['network 1', false]);
    expect([await describeLoad(cache, src), await cache.has(src)]).toEqual(['network 2', true]);
  });
});

describe('images still show when storage is', () => {
  const refuse = (name) => () => {
    throw new DOMException('Refused', name);
  };

  test.each([
    ['absent', () => vi.stubGlobal('indexedDB', undefined)],
    ['forbidden', () => vi.spyOn(indexedDB, 'open').mockImplementation(refuse('SecurityError'))],
    ['hung', () => vi.spyOn(indexedDB, 'open').mockReturnValue({})],
    [
      'full',
      () =>
        vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(refuse('QuotaExceededError')),
    ],
  ])('%s', async (trouble, cause) => {
    const advance = fakeIntervals();
    cause();
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', one);
    const image = renderImage(cache, { src });
    if (trouble === 'hung') await advance(2000);
    await expect.poll(image.width).toBe(1);
    expect(await describeLoad(cache, src)).toBe('memory 1');
  });

  test.each([
    ['closed', (database) => database.close()],
    ['deleted', (database) => promisifyRequest(indexedDB.deleteDatabase(database.name))],
  ])('%s, and the database is opened again', async (_trouble, cause) => {
    const open = vi.spyOn(indexedDB, 'open');
    const cache = newCache();
    await cache.put('before', one);
    await cause(open.mock.results[0].value.result);
    expect(await describeLoad(cache, '/demo/target.png')).toBe('network 120');
    expect(await cache.has('/demo/target.png')).toBe(true);
  });
});
