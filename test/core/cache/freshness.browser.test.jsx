import { describe, expect, onTestFinished, test } from 'vitest';
import { describeLoad, newCache, renderImage, reopen, skipTime } from '../../support/cache.jsx';
import { makeImage, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two] = [await makeImage(1), await makeImage(2)];
const MINUTE = 60_000;
const STALE = { body: one, headers: { 'Cache-Control': 'no-cache' } };

/** Stores the first reply, and returns the cache as a later visit finds it. */
async function visitAgain(replies, options) {
  const [server, first] = [await openServer(), newCache(options)];
  const src = await server.serve('/a.png', ...replies);
  await first.load(src);
  return { server, src, cache: await reopen(first, options) };
}

test.each([
  ['max-age', () => ({ 'Cache-Control': 'public, max-age=600', Expires: '0' })],
  ['max-age less Age', () => ({ 'Cache-Control': 'max-age=3600', Age: '3000' })],
  ['Expires', () => ({ Expires: new Date(Date.now() + 10 * MINUTE).toUTCString() })],
  [
    "Expires by the server's clock",
    () => ({ Date: new Date(MINUTE).toUTCString(), Expires: new Date(11 * MINUTE).toUTCString() }),
  ],
  [
    'Expires less Age',
    () => ({ Expires: new Date(Date.now() + 60 * MINUTE).toUTCString(), Age: '3000' }),
  ],
  ['maxAge', () => ({}), 10 * MINUTE],
])('an image is fresh for the ten minutes that %s gives', async (_rule, headers, maxAge) => {
  const { server, src, cache } = await visitAgain([{ body: one, headers: headers() }, two], {
    maxAge,
  });
  skipTime(9 * MINUTE);
  expect(await describeLoad(cache, src)).toBe('disk 1');
  await sleep(100);
  expect(await server.count()).toBe(1);

  skipTime(2 * MINUTE);
  expect(await describeLoad(cache, src)).toBe('memory 1');
  await expect.poll(() => describeLoad(cache, src)).toBe('memory 2');
});

test('a stale image shows at once, and is swapped in place with no blank frame', async () => {
  const { server, src, cache } = await visitAgain([STALE, { body: two, holdAt: 0 }]);
  const image = renderImage(cache, { src, placeholder: <i>Loading</i> });
  await expect.poll(() => image.onLoad).toHaveBeenCalledOnce();
  await expect.poll(() => image.queryByText('Loading')).toBeNull();
  const element = image.img();

  const frames = new Set();
  const release = server.release();
  do {
    frames.add(`${image.img() === element} ${image.width()} ${image.container.textContent}`.trim());
    await new Promise(requestAnimationFrame);
  } while (image.width() !== 2);
  await release;
  expect([...frames]).toEqual(['true 1']);
  expect(await describeLoad(await reopen(cache), src)).toBe('disk 2');
});

test('an unchanged image is renewed, and not loaded again', async () => {
  const { server, src, cache } = await visitAgain([STALE, one]);
  const image = renderImage(cache, { src });
  await expect.poll(server.count).toBe(2);
  await cache.prefetch([src]);
  expect(await describeLoad(await reopen(cache), src)).toBe('disk 1');
  await sleep(100);
  expect([await server.count(), image.onLoad.mock.calls.length]).toEqual([2, 1]);
});

test.each([404, 410])('%d on revalidation drops the copy', async (status) => {
  const { src, cache } = await visitAgain([STALE, { status }]);
  const image = renderImage(cache, { src });
  await expect.poll(() => image.onError).toHaveBeenCalledWith(expect.objectContaining({ status }));
  expect(await cache.has(src)).toBe(false);
});

test.each([
  { status: 500 },
  { status: 403 },
  { garbled: true },
  { body: '<html>Sign in' },
  { body: two.slice(0, 40) },
])('%o on revalidation keeps it', async (reply) => {
  const { server, src, cache } = await visitAgain([STALE, reply], { retries: 0 });
  const image = renderImage(cache, { src });
  await expect.poll(server.count).toBe(2);
  await sleep(100);
  expect([image.width(), image.onError.mock.calls, await cache.has(src)]).toEqual([1, [], true]);
});

test.each([false, true])(
  'no-store stays in memory, unless persistNoStore (%s)',
  async (persistNoStore) => {
    const [server, cache] = [await openServer(), newCache({ persistNoStore })];
    const src = await server.serve('/a.png', {
      body: one,
      headers: { 'Cache-Control': 'no-store' },
    });
    await cache.load(src);
    expect([await describeLoad(cache, src), await cache.has(src)]).toEqual([
      'memory 1',
      persistNoStore,
    ]);
  },
);

test('no-store is never fresh, in memory either', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const headers = { 'Cache-Control': 'no-store, max-age=600' };
  const src = await server.serve('/a.png', { body: one, headers }, { body: two, headers });
  await cache.load(src);
  await expect.poll(() => describeLoad(cache, src)).toBe('memory 2');
});

describe('a redirect', () => {
  const YEAR = { 'Cache-Control': 'max-age=31536000' };

  async function serveAvatars(server, status, control) {
    const redirect = async (path, body) => ({
      status,
      headers: {
        Location: await server.serve(path, { body, headers: YEAR }),
        'Cache-Control': control,
      },
    });
    const first = await redirect('/1.png', one);
    return server.serve('/me', first, first, await redirect('/2.png', two));
  }
  const paths = async (server) => (await server.requests()).map(({ url }) => url);

  test('that is no-cache is followed again, while the file behind it stays fresh', async () => {
    const [server, first] = [await openServer(), newCache()];
    const src = await serveAvatars(server, 302, 'no-cache');
    await first.load(src);
    const second = await reopen(first);
    await second.prefetch([src]);
    expect(await paths(server)).toEqual(['/me', '/1.png', '/me']);

    const image = renderImage(await reopen(second), { src });
    await expect.poll(image.width).toBe(2);
    expect(await paths(server)).toEqual(['/me', '/1.png', '/me', '/me', '/2.png']);
  });

  test('that is fresh itself costs no request', async () => {
    const [server, first] = [await openServer(), newCache()];
    const src = await serveAvatars(server, 301, 'max-age=600');
    await first.load(src);
    expect(await (await reopen(first)).prefetch([src])).toMatchObject({ stored: [src] });
    expect(await paths(server)).toEqual(['/me', '/1.png']);
  });
});

test('under Vary: Cookie, an image is fresh for as long as the cookie stays', async () => {
  const signIn = (user) => (document.cookie = `user=${user}; path=/`);
  onTestFinished(() => void (document.cookie = 'user=; path=/; max-age=0'));
  const headers = {
    'Cache-Control': 'max-age=600',
    Vary: 'Cookie',
    'Access-Control-Expose-Headers': 'Vary',
  };
  const [server, first] = [await openServer({ isSibling: true }), newCache()];
  const src = await server.serve(
    '/me',
    ...[one, two].map((body) => ({ body, headers, cors: 'credentials' })),
  );
  const options = { credentials: 'include' };

  signIn('first');
  await first.load(src, options);
  const second = await reopen(first);
  await second.prefetch([src], options);
  expect(await server.count()).toBe(1);

  signIn('second');
  await expect.poll(renderImage(await reopen(second), { src, ...options }).width).toBe(2);
});

test('invalidate has images on screen fetch it again, bypassing the HTTP cache', async () => {
  const { src, cache } = await visitAgain([
    { body: one, headers: { 'Cache-Control': 'max-age=600' } },
    two,
  ]);
  const image = renderImage(cache, { src });
  await expect.poll(image.width).toBe(1);
  await cache.invalidate(src);
  await expect.poll(image.width).toBe(2);
});
