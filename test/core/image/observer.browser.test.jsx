import { expect, onTestFinished, test } from 'vitest';
import { LOADS } from '../../../src/core/cache/loads/loads.ts';
import { ImageObserver } from '../../../src/core/image/imageObserver.ts';
import { newCache, reopen } from '../../support/cache.jsx';
import { makeImage, makeNoise, widthOf } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two, noise] = [await makeImage(1), await makeImage(2), await makeNoise(50)];
const STALE = { body: one, headers: { 'Cache-Control': 'no-cache' } };

function observe(cache, src, options) {
  const observer = new ImageObserver(cache[LOADS], { src, ...options });
  const result = () => observer.getSnapshot().result;
  const seen = new Set([result()]);
  onTestFinished(observer.subscribe(() => seen.add(result())));
  const successes = () => [...seen].filter(({ status }) => status === 'success');
  return { observer, result, successes, status: () => result().status };
}

test('a download is reported as it arrives, to late subscribers too, and from the start on a retry', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve(
    '/a.png',
    { body: noise, cutAt: 99 },
    { body: noise, holdAt: 3000 },
  );
  const [early, tries] = [observe(cache, src), new Set()];
  early.observer.observeDownload((download) => tries.add(download));
  await expect.poll(() => [...tries].at(-1)?.loaded).toBe(3000);

  const told = [];
  observe(cache, src).observer.observeDownload((download) => told.push(download.loaded));
  expect(told).toEqual([3000]);
  await server.release();
  await expect.poll(early.status).toBe('success');
  const { chunks, whole } = [...tries].at(-1);
  expect(whole).toBe(early.result().bytes);
  expect(await new Blob(chunks).bytes()).toEqual(whole);
  expect(told.at(-1)).toBe(noise.size);
});

test('what an <img> has loaded is stored with no request, and no stale copy comes first', async () => {
  const [server, first] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', STALE, { ...STALE, body: two });
  await first.load(src);
  const cache = await reopen(first);
  const { observer, successes } = observe(cache, src, { loading: 'lazy' });
  await Object.assign(new Image(), { src }).decode();
  observer.followNativeLoad();
  await expect.poll(successes).toHaveLength(1);
  expect([await widthOf(successes()[0].blob), await server.count()]).toEqual([2, 2]);
  expect(await cache.stats()).toMatchObject({ bytes: two.size });
});

test('a lazy observer does not show a picture until it has subscribed to it', async () => {
  const cache = newCache();
  const { observer, status } = observe(cache, '/a.png', { loading: 'lazy' });
  await cache.put('/a.png', one);
  expect(status()).toBe('loading');
  observer.commit({ box: document.body }, observer.getSnapshot());
  expect(status()).toBe('success');
});

test('a thumbnail knows the size of its original, on the next visit too', async () => {
  const first = newCache();
  await first.put('/a.png', noise);
  await first.load('/a.png', { decodePixelWidth: 5 });
  const { successes } = observe(await reopen(first), '/a.png', { decodePixelWidth: 5 });
  await expect
    .poll(successes)
    .toMatchObject([{ origin: 'disk', naturalSize: { width: 50, height: 50 } }]);
});
