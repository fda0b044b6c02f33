import { describe, expect, test, vi } from 'vitest';
import {
  describeLoad,
  errorOf,
  fakeIntervals,
  newCache,
  renderImage,
  reopen,
  skipShortDelays,
  skipTime,
  withStore,
} from '../../support/cache.jsx';
import { makeImage, makeNoise, plainWidth, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const [one, two] = [await makeImage(1), await makeImage(2)];

test('memory comes first, then IndexedDB, then the network', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const url = await server.serve('/a.png', one);
  expect([await describeLoad(cache, url), await describeLoad(cache, url)]).toEqual([
    'network 1',
    'memory 1',
  ]);
  expect(await cache.stats()).toMatchObject({
    count: 1,
    bytes: one.size,
    hits: { memory: 1, disk: 0, network: 1 },
  });
  expect(await describeLoad(await reopen(cache), url)).toBe('disk 1');
  expect(await server.requests()).toMatchObject([
    { headers: { accept: expect.stringContaining('image/avif') } },
  ]);
});

test('any number of subscribers make one request, which goes on until the last has left', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const url = await server.serve('/a.png', { body: one, holdAt: 10 });
  const [first, second] = [renderImage(cache, { src: url }), renderImage(cache, { src: url })];
  const loads = Array.from({ length: 20 }, () => describeLoad(cache, url));
  await expect.poll(server.count).toBe(1);
  first.unmount();
  await server.release();
  expect(await Promise.all(loads)).toEqual(Array(20).fill('network 1'));
  await expect.poll(second.width).toBe(1);
  expect(await server.count()).toBe(1);
});

test('the download is aborted when the last subscriber leaves', async () => {
  const [server, cache, controller] = [await openServer(), newCache(), new AbortController()];
  const url = await server.serve('/a.png', { body: one, holdAt: 10 });
  const image = renderImage(cache, { src: url });
  const load = errorOf(cache.load(url, { signal: controller.signal }));
  await expect.poll(server.count).toBe(1);
  controller.abort();
  expect(await load).toMatchObject({ name: 'AbortError' });
  expect(await server.requests()).toMatchObject([{ isAborted: false }]);
  image.unmount();
  await expect.poll(server.requests).toMatchObject([{ isAborted: true }]);
});

test('downloads are bounded, visible images go first, and lazy ones wait to be near', async () => {
  const [server, cache] = [await openServer(), newCache({ concurrency: 1 })];
  const show = async (path, top, props) =>
    renderImage(cache, {
      src: await server.serve(path, { body: one, holdAt: 0 }),
      style: { position: 'absolute', top },
      width: 9,
      height: 9,
      ...props,
    });
  await show('/first', 0);
  await expect.poll(server.count).toBe(1);
  const far = await show('/far', 9000);
  const lazy = await show('/lazy', 9000, { loading: 'lazy' });
  await show('/near', 0);
  await sleep(200);
  expect(await server.count()).toBe(1);

  await server.release();
  await expect.poll(far.width).toBe(1);
  await sleep(100);
  expect((await server.requests()).map(({ url }) => url)).toEqual(['/first', '/near', '/far']);
  lazy.update({ style: { position: 'absolute', top: 0 } });
  await expect.poll(lazy.width).toBe(1);
});

test('downloads that hang on one host do not hold up another', async () => {
  const advance = fakeIntervals();
  const [hanging, other, cache] = [await openServer(), await openServer(), newCache()];
  const src = await hanging.serve('/a.png', { body: one, holdAt: 0 });
  const loads = Array.from({ length: 40 }, (_, at) => describeLoad(cache, `${src}?${at}`));
  await expect.poll(hanging.count).toBeGreaterThan(0);
  await advance(1500);
  await expect.poll(renderImage(cache, { src: await other.serve('/b.png', two) }).width).toBe(2);
  await hanging.release();
  expect(await Promise.all(loads)).toEqual(Array(40).fill('network 1'));
});

describe('keys', () => {
  test('the whole URL tells images apart, and a relative one is resolved', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const urls = [
      await server.serve('/a/icon.png', one, two),
      await server.serve('/b/icon.png', two),
    ];
    expect([
      await describeLoad(cache, urls[0]),
      await describeLoad(cache, urls[1]),
      await describeLoad(cache, `${urls[0]}?v=2`),
    ]).toEqual(['network 1', 'network 2', 'network 2']);
    await cache.load('/demo/target.png');
    expect(await cache.has(`${location.origin}/demo/target.png`)).toBe(true);
  });

  test('signed URLs with one cacheKey share a copy', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const url = await server.serve('/a.png', one);
    await cache.load(`${url}?signature=1`, { cacheKey: 'avatar' });
    expect(
      await describeLoad(await reopen(cache), `${url}?signature=2`, { cacheKey: 'avatar' }),
    ).toBe('disk 1');
  });

  test('headers are sent, but neither they nor signatures reach the disk', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const url = await server.serve('/a.png', one);
    await cache.load(`${url}?signature=secret`, { headers: { Authorization: 'secret' } });
    await cache.load(`${url}?signature=secret`, { cacheKey: 'avatar' });
    expect((await server.requests())[0].headers.authorization).toBe('secret');
    expect(await cache.has(`${url}?signature=secret`)).toBe(true);
    for (const name of ['images', 'usage', 'state']) {
      const stored = [
        await withStore(cache, name, (store) => store.getAllKeys()),
        await withStore(cache, name, (store) => store.getAll()),
      ];
      expect(stored[0]).not.toEqual([]);
      expect(JSON.stringify(stored)).not.toContain('secret');
    }
  });
});

describe('failures', () => {
  test.each([
    { garbled: true },
    { body: two, cutAt: 20 },
    { status: 408 },
    { status: 429 },
    { status: 500 },
    { status: 503 },
  ])('%o is tried again', async (failure) => {
    skipShortDelays();
    const server = await openServer();
    // A header rules out the probe for missing CORS, which would make requests of its own.
    const options = { headers: { Authorization: 'token' } };
    expect(
      await describeLoad(newCache(), await server.serve('/a.png', failure, one), options),
    ).toBe('network 1');
    expect(await server.count()).toBe(2);
  });

  test.each([400, 401, 403, 404, 410])('%d is not tried again', async (status) => {
    const server = await openServer();
    const src = await server.serve('/a.png', { status, body: one }, one);
    expect(await errorOf(newCache().load(src))).toMatchObject({
      name: 'ImageError',
      kind: 'download',
      status,
      src,
    });
    expect(await server.count()).toBe(1);
  });

  test('a retry reaches the server past a failure that the HTTP cache holds', async () => {
    skipShortDelays();
    const server = await openServer();
    const busy = { status: 503, headers: { 'Cache-Control': 'max-age=600' } };
    expect(await describeLoad(newCache(), await server.serve('/a.png', busy, busy, one))).toBe(
      'network 1',
    );
    expect(await server.count()).toBe(3);
  });

  test('a failure is remembered briefly, so that remounting does not ask again', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', { status: 404 }, one);
    for (let mount = 0; mount < 3; mount++) {
      const image = renderImage(cache, { src });
      await expect.poll(() => image.onError).toHaveBeenCalledOnce();
      image.unmount();
    }
    expect(await server.count()).toBe(1);
    skipTime(11_000);
    await expect.poll(renderImage(cache, { src }).width).toBe(1);
  });

  test.each([false, true])('past maxImageBytes it stops early (chunked: %s)', async (chunked) => {
    const server = await openServer();
    const src = await server.serve('/a.png', { body: await makeNoise(100), chunked, holdAt: 5000 });
    expect(await errorOf(newCache({ maxImageBytes: 4000 }).load(src))).toMatchObject({
      kind: 'too-large',
      message: expect.stringContaining('maxImageBytes'),
    });
    await expect.poll(server.requests).toMatchObject([{ isAborted: true }]);
  });

  test.each([
    ['a download that is cut off', { body: one, cutAt: 20 }, 'download', /fetched/],
    ['an error body', { body: one, status: 403 }, 'download', /403/],
    ['a part', { body: one, status: 206 }, 'download', /206/],
    [
      'a login page',
      { body: '<!DOCTYPE html><svg></svg>', headers: { 'Content-Type': 'image/png' } },
      'decode',
      /HTML page/,
    ],
    ['an empty body', {}, 'decode', /empty/],
  ])('%s is never stored', async (_what, reply, kind, message) => {
    const [server, cache] = [await openServer(), newCache({ retries: 0 })];
    const error = await errorOf(cache.load(await server.serve('/a.png', reply)));
    expect([error.kind, error.message]).toEqual([kind, expect.stringMatching(message)]);
    expect(await cache.stats()).toMatchObject({ count: 0 });
  });

  test('an opaque response is never stored', async () => {
    const server = await openServer();
    const cache = newCache({ fetch: (url) => fetch(url, { mode: 'no-cors' }) });
    expect((await errorOf(cache.load(await server.serve('/a.png', one)))).message).toContain(
      'opaque',
    );
    expect(await cache.stats()).toMatchObject({ count: 0 });
  });
});

test('asks for the formats that an <img> asks for, and so shares its copy under Vary', async () => {
  const server = await openServer();
  const headers = { Vary: 'Accept', 'Cache-Control': 'max-age=600' };
  const src = await server.serve('/a.png', { body: one, headers }, two);
  expect(await plainWidth(src)).toBe(1);
  expect([await describeLoad(newCache(), src), await server.count()]).toEqual(['network 1', 1]);
});

test.each([{ priority: 'high' }, { fetchPriority: 'high' }, { fetchPriority: 'low' }])(
  '%o reaches fetch',
  async (props) => {
    const spy = vi.fn(async () => new Response(one));
    await expect.poll(renderImage(newCache({ fetch: spy }), { src: '/a', ...props }).width).toBe(1);
    expect(spy.mock.calls[0][1].priority).toBe(Object.values(props)[0]);
  },
);

describe("a camera's stream", () => {
  test.each([true, false])('shows, and only its element keeps it open (CORS: %s)', async (cors) => {
    const [server, cache, warnings] = [await openServer(), newCache(), captureWarnings()];
    const body = await makeImage(7, 7, { type: 'image/jpeg' });
    const reply = { body, cors, isStream: true };
    expect(await plainWidth(await server.serve('/plain', reply))).toBe(7);

    const image = renderImage(cache, { src: await server.serve('/camera', reply) });
    await expect.poll(image.width).toBe(7);
    expect(image.img().dataset.origin).toBe('direct');
    expect(warnings()).toEqual([expect.stringContaining('shown but not cached')]);
    // As with any <img>, being detached is not enough.
    image.img().removeAttribute('src');
    const open = async () => (await server.requests()).filter(({ isAborted }) => !isAborted);
    await expect.poll(open).toEqual([]);
  });

  test('that needs headers fails at once', async () => {
    const server = await openServer();
    const src = await server.serve('/camera', { body: one, isStream: true });
    const error = await errorOf(newCache().load(src, { headers: { Authorization: 'token' } }));
    expect([error.message, await server.count()]).toEqual([expect.stringContaining('stream'), 1]);
  });
});
