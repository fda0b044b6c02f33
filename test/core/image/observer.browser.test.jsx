import { expect, onTestFinished, test } from 'vitest';
import { LOADS } from '../../../src/core/cache/loads/loads.ts';
import { createRequest } from '../../../src/core/cache/request.ts';
import { Watcher } from '../../../src/core/image/watcher.ts';
import { newCache, reopen } from '../../support/cache.jsx';
import { makeImage, makeNoise, widthOf } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two, noise] = [await makeImage(1), await makeImage(2), await makeNoise(50)];
const STALE = { body: one, headers: { 'Cache-Control': 'no-cache' } };

function watch(cache, src, mode = {}, options = {}) {
  const watcher = new Watcher(cache[LOADS], createRequest(src, options), mode);
  const seen = new Set([watcher.getSnapshot()]);
  onTestFinished(watcher.subscribe(() => seen.add(watcher.getSnapshot())));
  const successes = () => [...seen].filter(({ status }) => status === 'success');
  return { watcher, successes, status: () => watcher.getSnapshot().status };
}

test('a download is handed out as it arrives, to latecomers too, and anew on a retry', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve(
    '/a.png',
    { body: noise, cutAt: 99 },
    { body: noise, holdAt: 3000 },
  );
  const [early, tries] = [watch(cache, src), new Set()];
  early.watcher.watchDownload((download) => tries.add(download));
  await expect.poll(() => [...tries].at(-1)?.loaded).toBe(3000);

  const told = [];
  watch(cache, src).watcher.watchDownload((download) => told.push(download.loaded));
  expect(told).toEqual([3000]);
  await server.release();
  await expect.poll(early.status).toBe('success');
  const { chunks, whole } = [...tries].at(-1);
  expect(whole).toBe(early.watcher.getSnapshot().bytes);
  expect(await new Blob(chunks).bytes()).toEqual(whole);
  expect(told.at(-1)).toBe(noise.size);
});

test('what an <img> has loaded is adopted with no request, and no stale copy comes first', async () => {
  const [server, first] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', STALE, { ...STALE, body: two });
  await first.load(src);
  const cache = await reopen(first);
  const { watcher, successes } = watch(cache, src, { isHeld: true });
  watcher.setVisible(true);
  await Object.assign(new Image(), { src }).decode();
  watcher.adopt();
  await expect.poll(successes).toHaveLength(1);
  expect([await widthOf(successes()[0].blob), await server.count()]).toEqual([2, 2]);
  expect(await cache.stats()).toMatchObject({ bytes: two.size });
});

test('a lazy watcher does not show a picture that it has no hold on', async () => {
  const cache = newCache();
  const { watcher, status } = watch(cache, '/a.png', { isLazy: true });
  await cache.put('/a.png', one);
  expect(status()).toBe('loading');
  watcher.setVisible(true);
  expect(status()).toBe('success');
});

test('a thumbnail knows the size of its original, on the next visit too', async () => {
  const first = newCache();
  await first.put('/a.png', noise);
  await first.load('/a.png', { decodePixelWidth: 5 });
  const { successes } = watch(await reopen(first), '/a.png', {}, { decodePixelWidth: 5 });
  await expect
    .poll(successes)
    .toMatchObject([{ origin: 'disk', naturalSize: { width: 50, height: 50 } }]);
});
