import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { describeLoad, newCache, reopen } from '../../support/cache.jsx';
import { makeImage, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two] = [await makeImage(1), await makeImage(2)];
const inTab = (script, argument) => commands.inTab(String(script), argument);
const showInTab = (cache, ...sources) =>
  inTab((args) => window.show(args), [cache.name, ...sources]);
const shownInTab = () => inTab(() => window.shown());

beforeAll(() => commands.openTab(), 60_000);
afterAll(() => commands.closeTab());

test('two tabs share one download', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, holdAt: 10 });
  const load = describeLoad(cache, src);
  await expect.poll(server.count).toBe(1);
  await showInTab(cache, src);
  await sleep(200);
  await server.release();
  await expect.poll(shownInTab).toEqual(['disk 1']);
  expect([await load, await server.count()]).toEqual(['network 1', 1]);
});

test('a tab that downloads alone takes one lock for all its images', async () => {
  const request = vi.spyOn(navigator.locks, 'request');
  const cache = newCache({ fetch: async () => new Response(one) });
  await Promise.all(['/a', '/b', '/c'].map((src) => cache.load(src)));
  expect(request).toHaveBeenCalledOnce();
  const isHeld = async () =>
    (await navigator.locks.query()).held.some(({ name }) => name.includes(cache.name));
  await expect.poll(isHeld).toBe(false);
});

test('caches that start at once download each image once between them', async () => {
  const fetch = vi.fn(() => sleep(20).then(() => new Response(one)));
  const first = newCache({ fetch, concurrency: 4 });
  const second = await reopen(first, { fetch, concurrency: 4 });
  const sources = Array.from({ length: 20 }, (_, at) => `/${at}`);
  const results = await Promise.all([first.prefetch(sources), second.prefetch(sources)]);
  expect(results.map(({ stored }) => stored)).toEqual([sources, sources]);
  expect(fetch).toHaveBeenCalledTimes(20);
});

test("a download that began before another tab's clear stores nothing, even before the message arrives", async () => {
  vi.stubGlobal('BroadcastChannel', undefined);
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, holdAt: 10 });
  const load = describeLoad(cache, src);
  await expect.poll(server.count).toBe(1);
  await showInTab(cache);
  await inTab(() => window.cache.clear());
  await server.release();
  expect([await load, await cache.has(src)]).toEqual(['network 1', false]);
});

test("a tab's invalidate reaches the images of another", async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', one, two);
  await showInTab(cache, src);
  await expect.poll(shownInTab).toEqual(['network 1']);
  await inTab(() => window.cache.stats());
  await cache.invalidate(src);
  await expect.poll(shownInTab).toEqual(['network 2']);
});

test.each(['remove', 'clear'])("a tab's %s reaches the memory of another", async (method) => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', one, two);
  await cache.prefetch([src]);
  await showInTab(cache);
  await inTab(([name, key]) => window.cache[name](key), [method, src]);
  await expect.poll(async () => (await cache.stats()).memoryBytes).toBe(0);
  expect(await describeLoad(cache, src)).toBe('network 2');
});

test('offline from the start, a stale image shows; a missing one loads by itself on reconnection', async () => {
  const [server, cache] = [await openServer(), newCache({ maxAge: 0 })];
  const [stored, missing] = [await server.serve('/a.png', one), await server.serve('/b.png', two)];
  await cache.prefetch([stored]);
  await commands.setTabOffline(true);
  await showInTab(cache, stored, missing);
  await expect.poll(shownInTab).toEqual(['disk 1', 'error 0']);
  await commands.setTabOffline(false);
  await expect.poll(shownInTab).toEqual(['disk 1', 'network 2']);
});
