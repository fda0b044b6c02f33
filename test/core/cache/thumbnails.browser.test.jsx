import { act, renderHook } from '@testing-library/react';
import { useCachedImage } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { LOADS } from '../../../src/core/cache/loads/loads.ts';
import {
  describeLoad,
  errorOf,
  newCache,
  renderImage,
  reopen,
  withStore,
  wrapperFor,
} from '../../support/cache.jsx';
import { makeImage, makeNoise } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

// At a height of 10, their thumbnails are 10 and 20 wide.
const [square, wide] = [await makeImage(100, 100), await makeImage(200, 100)];
const SMALL = { decodePixelHeight: 10 };
const cached = (body, control = 'max-age=600') => ({ body, headers: { 'Cache-Control': control } });
const storedKeys = (cache) => withStore(cache, 'images', (store) => store.getAllKeys());

test('originals that were fetched only to be shrunk do not evict their thumbnails', async () => {
  const photo = await makeNoise(200);
  const cache = newCache({ maxBytes: 4 * photo.size, fetch: async () => new Response(photo) });
  const srcs = Array.from({ length: 40 }, (_, at) => `/${at}.png`);
  expect(await cache.prefetch(srcs, { decodePixelWidth: 32 })).toEqual({
    stored: srcs,
    failed: [],
  });
  expect((await storedKeys(cache)).filter((key) => key.endsWith('\x0032x0'))).toHaveLength(40);
});

test('an original that is then used at full size is kept like any other', async () => {
  const photo = await makeNoise(200);
  const cache = newCache({ maxBytes: 2.5 * photo.size, fetch: async () => new Response(photo) });
  await cache.prefetch(['/a.png', '/b.png']);
  await cache.load('/c.png', SMALL);
  expect(await cache.has('/c.png')).toBe(false);
  expect([await describeLoad(cache, '/c.png'), await cache.has('/c.png')]).toEqual([
    'memory 200',
    true,
  ]);
});

test.each(['load', 'prefetch'])(
  'downloads do not run ahead of thumbnail creation (%s)',
  async (method) => {
    const photo = await makeNoise(400);
    const maxMemoryBytes = 4 * photo.size;
    const counts = { fetched: 0, shrunk: 0, mostWaiting: 0, mostBytes: 0 };
    const fetch = async () => {
      counts.mostWaiting = Math.max(counts.mostWaiting, ++counts.fetched - counts.shrunk);
      counts.mostBytes = Math.max(counts.mostBytes, cache[LOADS].memory.bytes);
      return new Response(photo);
    };
    const cache = newCache({ maxMemoryBytes, fetch });
    const srcs = Array.from({ length: 40 }, (_, at) => `/${at}.png`);
    const countShrunk = () => counts.shrunk++;
    await (method === 'load'
      ? Promise.all(srcs.map((src) => cache.load(src, SMALL).then(countShrunk)))
      : cache.prefetch(srcs, { ...SMALL, onProgress: countShrunk }));
    expect(counts).toMatchObject({ fetched: 40, shrunk: 40 });
    expect(counts.mostWaiting).toBeGreaterThan(1);
    expect(counts.mostWaiting).toBeLessThanOrEqual(5);
    expect(counts.mostBytes).toBeLessThanOrEqual(maxMemoryBytes);
  },
);

describe.each([
  ['is held', {}],
  ['is evicted', { maxMemoryBytes: 0, maxBytes: square.size - 1 }],
])('when the original %s', (_where, options) => {
  async function withThumbnail(...replies) {
    const [server, cache] = [await openServer(), newCache(options)];
    const src = await server.serve('/a.png', ...replies);
    await cache.prefetch([src], SMALL);
    expect(await cache.has(src)).toBe(!options.maxBytes);
    return { server, cache, src };
  }

  test('invalidate reaches the server, bypassing the HTTP cache', async () => {
    const { server, cache, src } = await withThumbnail(cached(square), wide);
    const image = renderImage(cache, { src, ...SMALL });
    await expect.poll(image.width).toBe(10);
    await cache.invalidate(src);
    await expect.poll(image.width).toBe(20);
    expect(await server.count()).toBe(2);
  });

  test('invalidate holds on the next visit too', async () => {
    const { cache, src } = await withThumbnail(cached(square), wide);
    await cache.invalidate(src);
    expect(await describeLoad(await reopen(cache, options), src, SMALL)).toBe('network 20');
  });

  test('put replaces the thumbnails, on screen and off, with no request', async () => {
    const { server, cache, src } = await withThumbnail(cached(square));
    const image = renderImage(cache, { src, ...SMALL });
    await expect.poll(image.width).toBe(10);
    await cache.put(src, wide);
    await expect.poll(image.width).toBe(20);
    expect(await describeLoad(await reopen(cache), src, SMALL)).toBe('disk 20');
    expect(await server.count()).toBe(1);
  });

  test('reloading the full size reaches them', async () => {
    captureWarnings();
    const { cache, src } = await withThumbnail(cached(square), wide);
    const later = await reopen(cache, options);
    const { result } = renderHook(() => useCachedImage(src), { wrapper: wrapperFor(later) });
    act(result.current.reload);
    await expect.poll(() => result.current.blob?.size).toBe(wide.size);
    expect(await describeLoad(later, src, SMALL)).toBe('memory 20');
  });

  test('a 404 removes them too', async () => {
    const { cache, src } = await withThumbnail(cached(square, 'no-cache'), { status: 404 });
    const later = await reopen(cache, options);
    expect((await later.prefetch([src])).failed).toMatchObject([{ status: 404 }]);
    expect(await later.stats()).toMatchObject({ count: 0 });
    expect(await errorOf(later.load(src, SMALL))).toMatchObject({ status: 404 });
  });

  test('a failing check leaves them as they are', async () => {
    const { cache, src } = await withThumbnail(cached(square), wide.slice(0, 60));
    await cache.invalidate(src);
    expect(await describeLoad(await reopen(cache, options), src, SMALL)).toBe('disk 10');
  });
});

test.each(['clear', 'remove'])('load, then %s at once, stores neither size', async (method) => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', square);
  const loading = describeLoad(cache, src, SMALL);
  await cache[method](src);
  expect(await loading).toBe('network 10');
  expect(await cache.stats()).toMatchObject({ count: 0, memoryBytes: 0 });
});

test('a URL that gives another image each time does not keep its sizes loading', async () => {
  let count = 0;
  const headers = { 'Cache-Control': 'no-cache' };
  const fetch = async () => new Response(await makeImage(100 * ++count, 100), { headers });
  const cache = newCache({ fetch });
  const sizes = [10, 20].map((decodePixelHeight) =>
    renderImage(cache, { src: '/random', decodePixelHeight }),
  );
  const widths = () => sizes.map((image) => image.width());
  await expect.poll(widths).toEqual([10, 20]);
  await cache.load('/random');
  await expect.poll(widths).toEqual([20, 40]);
  await cache.stats();
  expect(count).toBe(2);
});
