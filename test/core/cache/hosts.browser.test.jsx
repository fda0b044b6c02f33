import { render } from '@testing-library/react';
import { CachedImage } from 'pixbind';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  changeDelays,
  describeLoad,
  errorOf,
  newCache,
  renderImage,
  reopen,
  skipShortDelays,
  skipTime,
  wrapperFor,
} from '../../support/cache.jsx';
import { makeImage, plainWidth } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const [one, two] = [await makeImage(1), await makeImage(2)];
const NO_CORS = { body: two, cors: false, headers: { 'Cache-Control': 'max-age=600' } };

let warnings;
beforeEach(() => {
  warnings = captureWarnings();
});

/** Shows the images, and tells where each came from, or 'error'. */
async function show(cache, srcs, props) {
  const images = srcs.map((src) => <CachedImage key={src} src={src} alt="" {...props} />);
  const { container, unmount } = render(images, { wrapper: wrapperFor(cache) });
  const outcomes = () =>
    [...container.children].map(({ dataset, naturalWidth }) =>
      dataset.status === 'error' ? 'error' : naturalWidth > 0 && dataset.origin,
    );
  await expect.poll(outcomes).not.toContain(false);
  const shown = outcomes();
  unmount();
  return shown;
}

/** How many requests the server gets during `work`. */
async function cost(server, work) {
  const before = await server.count();
  await work();
  return (await server.count()) - before;
}

/** Distinct URLs that share one route, which the server matches without the query. */
async function serveMany(server, folder, count, reply) {
  const url = await server.serve(`${folder}/image`, reply);
  return Array.from({ length: count }, (_, at) => `${url}?${at}`);
}

/** A cache that has seen an image of a host without CORS. */
async function cacheThatKnowsHost() {
  const [server, cache] = [await openServer(), newCache()];
  expect(await show(cache, [await server.serve('/first', NO_CORS)])).toEqual(['direct']);
  return { server, cache };
}

describe('a host without CORS', () => {
  test('shows through a plain <img>, with one warning', async () => {
    const [server, cache] = [await openServer(), newCache()];
    for (const path of ['/a.png', '/b.png']) {
      const src = await server.serve(path, { body: two, cors: false });
      const image = renderImage(cache, { src });
      await expect.poll(image.width).toBe(2);
      expect([image.img().src, image.img().dataset.origin]).toEqual([src, 'direct']);
    }
    expect(warnings()).toEqual([expect.stringContaining('Access-Control-Allow-Origin')]);
    expect(await cache.stats()).toMatchObject({ count: 0 });
  });

  test('costs about the requests of <img>, in this visit and the next', async () => {
    // Requests wait a second for the probes of a host, which a busy machine may exceed.
    changeDelays((ms) => (ms === 1000 ? 20_000 : ms));
    const [server, cache] = [await openServer(), newCache()];
    const plain = await serveMany(server, '/plain', 200, NO_CORS);
    expect(await cost(server, () => Promise.all(plain.map((src) => plainWidth(src))))).toBe(200);

    const srcs = await serveMany(server, '/ours', 200, NO_CORS);
    const visit = async (visited) =>
      expect(await show(visited, srcs)).toEqual(Array(200).fill('direct'));
    expect(await cost(server, () => visit(cache))).toBeLessThanOrEqual(240);
    expect(await cost(server, async () => visit(await reopen(cache)))).toBeLessThanOrEqual(3);
  });

  test.each(['no-store', 'no-cache'])('is asked once for each %s image', async (control) => {
    const { server, cache } = await cacheThatKnowsHost();
    const reply = { ...NO_CORS, headers: { 'Cache-Control': control } };
    const srcs = await serveMany(server, '', 20, reply);
    expect(await cost(server, () => show(cache, srcs))).toBeLessThanOrEqual(21);
  });

  test('that one tab has cleared is not stored again by another', async () => {
    const [{ server, cache }, other] = [await cacheThatKnowsHost(), await openServer()];
    await (await reopen(cache)).clear();
    await show(cache, [await other.serve('/a', NO_CORS)]);
    const stored = localStorage.getItem(`pixbind:${cache.name}:hosts`);
    expect([stored.includes(server.origin), stored.includes(other.origin)]).toEqual([false, true]);
  });

  test('is asked once for a missing image', async () => {
    const { server, cache } = await cacheThatKnowsHost();
    const src = await server.serve('/missing', { status: 404, cors: false });
    expect(await show(cache, [src])).toEqual(['error']);
    const probes = (await server.requests()).filter(({ url }) => url === '/missing');
    expect(probes.map(({ headers }) => headers['sec-fetch-dest'])).toEqual(['image']);
  });

  test('is checked again later, and stored once it has CORS', async () => {
    const { server, cache } = await cacheThatKnowsHost();
    const srcs = await serveMany(server, '', 3, one);
    skipTime(11_000);
    const later = await reopen(cache);
    expect(await show(later, srcs.slice(0, 1))).toEqual(['network']);
    expect(await show(await reopen(later), srcs.slice(1))).toEqual(['network', 'network']);
  });

  test('in one folder is still tried in another', async () => {
    const { server, cache } = await cacheThatKnowsHost();
    const srcs = await serveMany(server, '/public', 2, one);
    expect(await show(await reopen(cache), srcs.slice(0, 1))).toEqual(['network']);
    expect(await show(await reopen(cache), srcs.slice(1))).toEqual(['network']);
  });

  test('is checked by every prefetch', async () => {
    const { server, cache } = await cacheThatKnowsHost();
    const [closed, open] = [await server.serve('/a', NO_CORS), await server.serve('/b', one)];
    expect(await cache.prefetch([closed, open])).toMatchObject({
      stored: [open],
      failed: [{ message: expect.stringContaining('Access-Control-Allow-Origin') }],
    });
    expect(await show(cache, [await server.serve('/c', one)])).toEqual(['network']);
  });

  test('is forgotten by clear()', async () => {
    const { server, cache } = await cacheThatKnowsHost();
    const isRemembered = () => JSON.stringify(localStorage).includes(server.origin);
    expect(isRemembered()).toBe(true);
    await cache.clear();
    expect(isRemembered()).toBe(false);
  });

  test.each(['{', '7', '[7]', '[["x"]]'])('shows when localStorage holds %s', async (damaged) => {
    const [server, cache] = [await openServer(), newCache()];
    localStorage.setItem(`pixbind:${cache.name}:hosts`, damaged);
    vi.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
      throw new DOMException('Full', 'QuotaExceededError');
    });
    expect(await show(cache, [await server.serve('/a', NO_CORS)])).toEqual(['direct']);
  });

  test('fails where headers were required', async () => {
    const server = await openServer();
    const src = await server.serve('/a.png', NO_CORS);
    const props = { headers: { Authorization: 'token' } };
    expect(await show(newCache({ retries: 0 }), [src], props)).toEqual(['error']);
  });

  test('is distinguished from a copy without CORS headers that a plain <img> left in the HTTP cache', async () => {
    const server = await openServer();
    const src = await server.serve('/a.png', NO_CORS, one);
    await Object.assign(new Image(), { src }).decode();
    const fetchSpy = vi.fn((...args) => fetch(...args));
    expect(await describeLoad(newCache({ fetch: fetchSpy }), src)).toBe('network 1');
    expect(fetchSpy.mock.lastCall[1].cache).toBe('reload');
  });
});

describe('a host with CORS', () => {
  test.each([1, 2, 3])('gets no policy from %d answers of 503 that lack it', async (count) => {
    skipShortDelays();
    const [server, cache] = [await openServer(), newCache()];
    const failures = Array.from({ length: count }, () => ({ status: 503, cors: false }));
    expect(await show(cache, [await server.serve('/a', ...failures, one)])).toEqual(['network']);
    expect(await show(await reopen(cache), [await server.serve('/b', one)])).toEqual(['network']);
  });

  test('gets no policy from a 403 response that is itself a picture', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const refused = renderImage(cache, {
      src: await server.serve('/a', { status: 403, body: one }),
    });
    await expect.poll(() => refused.onError.mock.calls).toMatchObject([[{ status: 403 }]]);
    expect(await show(cache, [await server.serve('/b', one)])).toEqual(['network']);
  });

  test('gets no policy from a folder that redirects to a host without', async () => {
    const [server, other, cache] = [await openServer(), await openServer(), newCache()];
    const redirect = async (name) =>
      server.serve(`/avatars/${name}`, {
        status: 302,
        headers: { Location: await other.serve(`/${name}`, NO_CORS) },
      });
    await show(cache, [await server.serve('/photos/1', one)]);
    expect(await show(cache, [await redirect('a')])).toEqual(['direct']);

    const [later, next] = [await reopen(cache), await redirect('b')];
    expect(await cost(other, () => show(later, [next]))).toBe(1);
    expect(await show(later, [await server.serve('/photos/2', one)])).toEqual(['network']);
  });
});

describe('an image behind a cookie, on a sibling origin', () => {
  const cookie = 'session=7';
  beforeEach(() => {
    document.cookie = `${cookie}; path=/`;
    onTestFinished(() => void (document.cookie = `${cookie}; path=/; max-age=0`));
  });

  test.each([
    ['credentials', {}, 'network'],
    ['credentials', { crossOrigin: 'use-credentials' }, 'network'],
    ['credentials', { crossOrigin: 'anonymous' }, 'error'],
    [true, {}, 'direct'],
    [false, {}, 'direct'],
    [false, { crossOrigin: 'anonymous' }, 'error'],
  ])('with CORS %s and %o shows as an <img> does: %s', async (cors, props, outcome) => {
    const server = await openServer({ isSibling: true });
    const [plain, src] = await serveMany(server, '', 2, { body: two, cookie, cors });
    expect(await plainWidth(plain, props)).toBe(outcome === 'error' ? 0 : 2);
    expect(await show(newCache({ retries: 0 }), [src], props)).toEqual([outcome]);
  });

  test.each([
    ['credentials', 'network'],
    [true, 'direct'],
  ])('shows although a login page answers without the cookie (CORS %s)', async (cors, outcome) => {
    const server = await openServer({ isSibling: true });
    const src = await server.serve('/a', { body: two, cookie, cors, hasLoginPage: true });
    expect(await show(newCache(), [src])).toEqual([outcome]);
  });

  test('is not assumed when a picture is labelled as HTML', async () => {
    const server = await openServer({ isSibling: true });
    const src = await server.serve('/a', { body: two, headers: { 'Content-Type': 'text/html' } });
    expect([await show(newCache(), [src]), await server.count()]).toEqual([['network'], 1]);
  });

  test.each(['credentials', true])(
    'is the only one of its host to be denied first (CORS %s)',
    async (cors) => {
      const [server, cache] = [await openServer({ isSibling: true }), newCache()];
      const [first, ...rest] = await serveMany(server, '', 11, { body: two, cookie, cors });
      await show(cache, [first]);
      expect(await cost(server, async () => show(await reopen(cache), rest))).toBe(10);
    },
  );

  test('does not keep the public images of its host from being stored', async () => {
    const [server, cache] = [await openServer({ isSibling: true }), newCache()];
    await show(cache, [await server.serve('/me', { body: two, cookie, cors: 'credentials' })]);
    expect(await show(cache, [await server.serve('/logo', one)])).toEqual(['network']);
  });

  test('is refused with its status where the cookie is wrong', async () => {
    const server = await openServer({ isSibling: true });
    const src = await server.serve('/a', { body: two, cookie: 'other', cors: 'credentials' });
    const { onError } = renderImage(newCache(), { src });
    await expect.poll(() => onError).toHaveBeenCalledWith(expect.objectContaining({ status: 401 }));
    expect(await server.count()).toBe(2);
  });

  test('is loaded by a script that asks for cookies', async () => {
    const server = await openServer({ isSibling: true });
    const src = await server.serve('/a', { body: two, cookie, cors: 'credentials' });
    const cache = newCache();
    expect(await errorOf(cache.load(src))).toMatchObject({ status: 401 });
    expect(await describeLoad(cache, src, { credentials: 'include' })).toBe('network 2');
  });

  test.each([{ cors: false }, { cors: 'credentials', cookie }, { cors: true, isStream: true }])(
    'credentials="omit" never sends the cookie to a host with %o',
    async (reply) => {
      const [server, cache] = [await openServer({ isSibling: true }), newCache({ retries: 0 })];
      const body = await makeImage(2, 2, { type: 'image/jpeg' });
      const [known, src] = await serveMany(server, '', 2, { body, ...reply });
      await show(cache, [known]);
      await show(cache, [src], { credentials: 'omit' });
      const requests = (await server.requests()).filter(({ url }) => url === '/image?1');
      expect(new Set(requests.map(({ headers }) => headers.cookie))).toEqual(new Set([undefined]));
    },
  );
});
