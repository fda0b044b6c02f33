// A stream of small images, as a feed mounts them.
import { promisifyRequest } from 'idb-keyval';
import { expect, test, vi } from 'vitest';
import { newCache, renderImage } from '../../support/cache.jsx';
import { makeImage, makeNoise } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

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
});

test('a small file is held to maxImageBytes, although it is not read as a stream', async () => {
  const [server, body] = [await openServer(), await makeNoise(40)];
  const src = await server.serve('/a.png', body);
  const image = renderImage(newCache({ maxImageBytes: body.size - 1 }), { src });
  await expect.poll(() => image.onError.mock.lastCall?.[0].kind).toBe('too-large');
});
