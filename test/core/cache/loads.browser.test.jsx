import { act, render, renderHook } from '@testing-library/react';
import { CachedImage, useCachedImage } from 'pixbind';
import { useEffect } from 'react';
import { describe, expect, test, vi } from 'vitest';
import {
  describeLoad,
  errorOf,
  fakeIntervals,
  newCache,
  renderImage,
  reopen,
  wrapperFor,
} from '../../support/cache.jsx';
import { makeImage, makeNoise, widthOf } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const [one, two, large] = [await makeImage(1), await makeImage(2), await makeNoise(200)];
const watch = (cache, src) => renderHook(() => useCachedImage(src), { wrapper: wrapperFor(cache) });

test('after a 404, a reload that is given up does not leave the next mount loading', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { status: 404 }, { body: one, holdAt: 0 }, two);
  const { result, unmount } = watch(cache, src);
  await expect.poll(() => result.current.status).toBe('error');
  act(result.current.reload);
  await expect.poll(server.count).toBe(2);
  unmount();
  await expect.poll(async () => (await server.requests())[1].isAborted).toBe(true);
  await expect.poll(renderImage(cache, { src }).width).toBe(2);
});

test('a removed image that is still on screen is stored again by a reload', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', one, two);
  const { result } = watch(cache, src);
  await expect.poll(() => result.current.status).toBe('success');
  await cache.clear();
  act(result.current.reload);
  expect(await widthOf(result.current.blob)).toBe(1);
  await expect.poll(() => widthOf(result.current.blob)).toBe(2);
  expect(await describeLoad(await reopen(cache), src)).toBe('disk 2');
});

test('a 404 does not delete an image that was put, because the disk failed to read it', async () => {
  const first = newCache();
  await first.put('/own.png', one);
  const cache = await reopen(first, { fetch: async () => new Response('', { status: 404 }) });
  const reads = ['get', 'getAll'].map((method) => vi.spyOn(IDBObjectStore.prototype, method));
  for (const read of reads) read.mockImplementationOnce(() => expect.unreachable());
  expect(await errorOf(cache.load('/own.png'))).toMatchObject({ status: 404 });
  for (const read of reads) read.mockRestore();
  expect(await describeLoad(await reopen(cache), '/own.png')).toBe('disk 1');
});

test.each([{}, { decodePixelWidth: 5 }])(
  'of several signatures, any valid one serves all (%o)',
  async (options) => {
    const fetch = vi.fn(
      async (url) => new Response(one, { status: url.endsWith('valid') ? 200 : 403 }),
    );
    const cache = newCache({ fetch });
    const loadWith = (signature) =>
      describeLoad(cache, `/a.png?${signature}`, { ...options, cacheKey: 'a' });
    expect(await Promise.all(['valid', 'old', 'old'].map(loadWith))).toEqual(
      Array(3).fill('network 1'),
    );
    expect(fetch).toHaveBeenCalledTimes(2);
  },
);

test('a hook that was left to a plain <img> gets the file once load has read it', async () => {
  const [server, cache] = [await openServer(), newCache()];
  captureWarnings();
  const src = await server.serve('/a.png', { body: one, cors: false });
  const { result } = watch(cache, src);
  await expect.poll(() => result.current.origin).toBe('direct');
  await server.serve('/a.png', one);
  expect(await describeLoad(cache, src)).toBe('network 1');
  await expect.poll(() => result.current.origin).toBe('network');
});

describe('a host whose downloads hang', () => {
  async function twoHosts() {
    const [hanging, sound] = [await openServer(), await openServer()];
    const url = await hanging.serve('/a.png', { body: one, holdAt: 0 });
    const stuck = Array.from({ length: 50 }, (_, at) => `${url}?${at}`);
    return {
      advance: fakeIntervals(),
      hanging,
      stuck,
      other: await sound.serve('/b.png', two),
      cache: newCache(),
    };
  }

  test.each([{}, { decodePixelWidth: 5 }])('blocks no other host (%o)', async (options) => {
    const { advance, hanging, stuck, other, cache } = await twoHosts();
    const loads = Promise.all(stuck.map((src) => cache.load(src, options)));
    await expect.poll(hanging.count).toBeGreaterThan(0);
    await advance(1500);
    expect(await describeLoad(cache, other, options)).toBe('network 2');
    await hanging.release();
    expect(await loads).toHaveLength(50);
  });

  test('does not block the rest of a prefetch', async () => {
    const { advance, hanging, stuck, other, cache } = await twoHosts();
    const prefetching = cache.prefetch([...stuck, other]);
    await expect.poll(hanging.count).toBeGreaterThan(0);
    await advance(1500);
    await expect.poll(() => cache.has(other)).toBe(true);
    await hanging.release();
    expect((await prefetching).stored).toHaveLength(51);
  });
});

test('the views of a sprite share one request and one copy, and each shows its own', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const sprite = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
  const url = await server.serve('/sprite.svg', sprite);
  const views = Array.from({ length: 30 }, (_, at) => renderImage(cache, { src: `${url}#v${at}` }));
  await expect
    .poll(() => views.map((view) => view.img().src.replace(/^data:.*#/, '')))
    .toEqual(views.map((_, at) => `v${at}`));
  expect([await server.count(), (await cache.stats()).count]).toEqual([1, 1]);
  expect(await cache.has(`${url}#other`)).toBe(true);
  await cache.remove(`${url}#v3`);
  expect(await cache.has(url)).toBe(false);
});

test.each([
  'http://127.0.0.1:1/a.png?signature=secret',
  'http://user:secret@127.0.0.1:1/a.png',
  "/a.png?name=it's mine&signature=secret",
])('an error names %s without its secret', async (src) => {
  const fetch = (url) => Promise.reject(new TypeError(`Cannot reach ${url}`));
  const cache = newCache({ retries: 0, fetch });
  const error = await errorOf(cache.load(src, { headers: { Authorization: 'token' } }));
  expect(error).toMatchObject({ src, message: expect.stringMatching(/a\.png.*Cannot reach/) });
  expect(error.message).not.toContain('secret');
});

test.each([
  ['no-store', { body: one, headers: { 'Cache-Control': 'no-store' } }],
  ['cut off', large.slice(0, 900)],
  ['maxBytes', large],
])('an image that shows but is not stored warns once, and says why: %s', async (why, reply) => {
  const [server, warnings] = [await openServer(), captureWarnings()];
  const [cache, url] = [newCache({ maxBytes: 5000 }), await server.serve('/a.png', reply)];
  for (const src of [url, `${url}?2`]) {
    await expect.poll(renderImage(cache, { src }).width).toBeGreaterThan(0);
  }
  await expect.poll(warnings).toEqual([expect.stringMatching(`not stored.*${why}`)]);
});

describe('calls take effect in the order in which they were made', () => {
  test('of two puts the later wins, however long the first takes to read', async () => {
    const cache = newCache();
    void cache.put('/a.png', large);
    void cache.put('/a.png', two);
    expect(await cache.has('/a.png')).toBe(true);
    expect(await describeLoad(await reopen(cache), '/a.png')).toBe('disk 2');
  });

  test('a load waits for a put', async () => {
    const cache = newCache({ fetch: expect.unreachable });
    await cache.put('/a.png', one);
    void cache.put('/a.png', large);
    expect(await describeLoad(cache, '/a.png')).toBe('memory 200');
  });

  test.each([
    ['remove', '/a.png'],
    ['retainOnly', ['/b.png']],
    ['clear', undefined],
  ])('%s cancels a put and a prefetch', async (method, argument) => {
    const cache = newCache({ fetch: async () => new Response(one) });
    const calls = [cache.put('/a.png', one), cache.prefetch(['/a.png'])];
    await cache[method](argument);
    expect(await Promise.all(calls)).toMatchObject([
      false,
      { stored: [], failed: [{ message: expect.stringMatching(/removed|cleared/) }] },
    ]);
    expect(await cache.stats()).toMatchObject({ count: 0, memoryBytes: 0 });
  });

  test('an invalidate after a put has the image on screen fetched again', async () => {
    const cache = newCache({ fetch: async () => new Response(two) });
    const image = renderImage(cache, { src: '/a.png' });
    await expect.poll(image.width).toBe(2);
    const calls = [cache.put('/a.png', one), cache.invalidate('/a.png')];
    await Promise.all(calls);
    await expect.poll(async () => (await cache.stats()).hits.network).toBe(2);
    await expect.poll(image.width).toBe(2);
  });

  test('unpin reaches a pin that is under way', async () => {
    const cache = newCache({ fetch: async () => new Response(one) });
    const pin = { pin: true };
    const calls = [cache.put('/a.png', one, pin), cache.prefetch(['/b.png'], pin)];
    await Promise.all([...calls, cache.unpin(['/a.png', '/b.png'])]);
    expect(await cache.stats()).toMatchObject({ count: 2, pinnedBytes: 0 });
  });
});

test('an aborted prefetch rejects with the reason, and stops its downloads', async () => {
  const [server, cache, controller] = [await openServer(), newCache(), new AbortController()];
  const src = await server.serve('/a.png', { body: one, holdAt: 10 });
  const prefetching = errorOf(cache.prefetch([src], { signal: controller.signal }));
  await expect.poll(server.count).toBe(1);
  controller.abort('enough');
  expect(await prefetching).toBe('enough');
  await expect.poll(server.requests).toMatchObject([{ isAborted: true }]);
});

test('bad arguments give clear errors and remove nothing', async () => {
  const cache = newCache({ fetch: expect.unreachable });
  await cache.put('avatar', one, { pin: true });
  await expect(cache.put('avatar', new Uint8Array(9))).rejects.toThrow('Blob');
  await expect(cache.put(undefined, one)).rejects.toThrow('key');
  await expect(cache.remove(undefined)).rejects.toThrow('key');
  await expect(cache.prefetch('/a.png')).rejects.toThrow('list');
  await expect(cache.load(' ')).rejects.toThrow('no source');
  expect((await cache.prefetch(['', null])).failed).toMatchObject(
    Array(2).fill({ message: 'The image has no source.' }),
  );
  await cache.retainOnly('avatar');
  expect(await cache.stats()).toMatchObject({ count: 1, pinnedBytes: one.size });
});

describe('close', () => {
  test('frees listeners, channel, connection and memory, and keeps what was put', async () => {
    const spies = {
      listen: vi.spyOn(window, 'addEventListener'),
      unlisten: vi.spyOn(window, 'removeEventListener'),
      channel: vi.spyOn(BroadcastChannel.prototype, 'close'),
      open: vi.spyOn(indexedDB, 'open'),
    };
    const cache = newCache();
    await cache.put('/a.png', one);
    const putting = cache.put('/b.png', two);
    await cache.close();

    const [, listener] = spies.listen.mock.calls.findLast(([type]) => type === 'online');
    expect(spies.unlisten).toHaveBeenCalledWith('online', listener);
    expect(spies.channel).toHaveBeenCalled();
    expect(() => spies.open.mock.results[0].value.result.transaction('images')).toThrow('clos');
    expect(await putting).toBe(true);
    expect(await cache.stats()).toMatchObject({ count: 2, memoryBytes: 0 });
  });

  test('ends a prefetch, delivers a load, and still lets the user sign out', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const url = await server.serve('/a.png', { body: one, holdAt: 10 });
    await cache.put('/b.png', two);
    const calls = [describeLoad(cache, url), cache.prefetch([`${url}?2`])];
    await expect.poll(server.count).toBe(2);
    await cache.close();
    await cache.clear();
    await server.release();
    expect(await Promise.all(calls)).toMatchObject([
      'network 1',
      { failed: [{ message: expect.stringContaining('closed') }] },
    ]);
    expect(await cache.stats()).toMatchObject({ count: 0, memoryBytes: 0 });
    expect([await describeLoad(cache, url), await cache.has(url)]).toEqual(['network 1', true]);
  });

  test("in an effect's cleanup, under StrictMode, leaves a cache that works", async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', one, two);
    function App() {
      useEffect(() => () => void cache.close(), []);
      return <CachedImage src={src} alt="" />;
    }
    const { container } = render(<App />, { wrapper: wrapperFor(cache) });
    await expect.poll(() => cache.has(src)).toBe(true);
    await (await reopen(cache)).invalidate(src);
    await expect.poll(() => container.firstChild.naturalWidth).toBe(2);
  });
});
