// A stream of small images, as a feed mounts them.
import { promisifyRequest } from 'idb-keyval';
import { expect, test, vi } from 'vitest';
import { newCache, renderImage, reopen } from '../../support/cache.jsx';
import { makeImage, makeNoise } from '../../support/pictures.js';

const picture = await makeImage(1);

/** Unlike `cache.stats()`, this does not start the writes that are waiting. */
async function countOnDisk(cache) {
  const database = await promisifyRequest(indexedDB.open(`pixbind:${cache.name}`));
  const count = await promisifyRequest(
    database.transaction('images').objectStore('images').count(),
  );
  database.close();
  return count;
}

test('the first images are written at once, and later ones together or when the page hides', async () => {
  const cache = newCache({ fetch: async () => new Response(picture) });
  const show = (at) => expect.poll(renderImage(cache, { src: `/${at}.png` }).width).toBe(1);
  // The clock stands still and the writer's timer never fires, however slow this machine is.
  vi.spyOn(performance, 'now').mockReturnValue(0);
  const { setTimeout } = globalThis;
  vi.stubGlobal('setTimeout', (work, ms) => setTimeout(work, ms === 1000 ? 1e6 : ms));

  for (let at = 1; at <= 8; at++) {
    await show(at);
    await expect.poll(() => countOnDisk(cache)).toBe(at);
  }
  for (let at = 9; at <= 12; at++) await show(at);
  expect(await countOnDisk(cache)).toBe(8);
  document.dispatchEvent(new Event('visibilitychange'));
  await expect.poll(() => countOnDisk(cache)).toBe(12);

  // A thumbnail does not wait.
  renderImage(cache, { src: '/1.png', decodePixelHeight: 5 });
  await expect.poll(() => countOnDisk(cache)).toBe(13);
});

test('a small file is held to maxImageBytes, although it is not read as a stream', async () => {
  const body = await makeNoise(40);
  const fetch = async () => new Response(body, { headers: { 'Content-Length': body.size } });
  const image = renderImage(newCache({ fetch, maxImageBytes: body.size - 1 }), { src: '/a.png' });
  await expect.poll(() => image.onError.mock.lastCall?.[0].kind).toBe('too-large');
});

test('a disk hit beside another tab that downloads leaves no lock behind', async () => {
  const first = newCache();
  await first.put('/a.png', picture);
  const cache = await reopen(first);
  const name = `pixbind:${cache.name}`;
  // The answer about the lock comes after the read, and says that another tab holds it.
  const request = navigator.locks.request.bind(navigator.locks);
  const { promise: hasShown, resolve: show } = Promise.withResolvers();
  const spy = vi
    .spyOn(navigator.locks, 'request')
    .mockImplementation((lock, options, hold) =>
      options.ifAvailable ? hasShown.then(() => hold(null)) : request(lock, options, hold),
    );
  await expect.poll(renderImage(cache, { src: '/a.png' }).width).toBe(1);
  show();
  await expect.poll(() => spy).toHaveBeenCalledWith(name, { mode: 'shared' }, expect.anything());
  await expect.poll(() => request(name, { ifAvailable: true }, (lock) => !!lock)).toBe(true);
});
