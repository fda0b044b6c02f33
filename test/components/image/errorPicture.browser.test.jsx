import { render } from '@testing-library/react';
import { Icon } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { errorOf, newCache, renderImage, wrapperFor } from '../../support/cache.jsx';
import { counterBlob, renderGif } from '../../support/gif.jsx';
import { makeImage, makeNoise, plainWidth } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two, three] = [await makeImage(1), await makeImage(2), await makeImage(3)];
const errorsOf = ({ onError }) => onError.mock.calls.flat();

describe('a picture that comes with an error status', () => {
  test.each([401, 403, 404, 410, 503])(
    'shows as in an <img>, and is not stored: %d',
    async (status) => {
      const [server, cache] = [await openServer(), newCache({ retries: 0 })];
      const src = await server.serve('/a.png', { status, body: two });
      const image = renderImage(cache, { src });
      await expect.poll(() => image.onLoad).toHaveBeenCalledOnce();
      expect(image.width()).toBe(await plainWidth(src));
      expect(errorsOf(image)).toMatchObject([{ status, picture: { type: 'image/png' } }]);
      expect((await cache.stats()).count).toBe(0);
    },
  );

  test('costs one request, however often it is mounted', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', { status: 404, body: two });
    for (let mount = 0; mount < 3; mount++) {
      const image = renderImage(cache, { src });
      await expect.poll(image.width).toBe(2);
      image.unmount();
    }
    expect(await server.count()).toBe(1);
  });

  test("yields to the app's fallback, and stands in for the last of its sources", async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', { status: 404, body: two });
    const gone = await server.serve('/b.png', { status: 404, body: three });
    await expect.poll(renderImage(cache, { src, fallback: one }).width).toBe(1);
    await expect.poll(renderImage(cache, { src, fallback: gone }).width).toBe(3);
    const { container } = renderImage(cache, { src, fallback: <b>None</b> });
    await expect.poll(() => container.textContent).toBe('None');
  });

  test('does not replace a stored copy while the server is in trouble', async () => {
    const [server, cache] = [await openServer(), newCache({ retries: 0 })];
    const src = await server.serve('/a.png', one, { status: 503, body: two });
    await cache.load(src);
    await cache.invalidate(src);
    const image = renderImage(cache, { src });
    await cache.load(src);
    expect(await server.count()).toBe(2);
    await expect.poll(image.width).toBe(1);
    expect(errorsOf(image)).toEqual([]);
  });

  test('gives way to the image once that is there', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', { status: 404, body: two }, three);
    const image = renderImage(cache, { src });
    await expect.poll(image.width).toBe(2);
    await cache.invalidate(src);
    await expect.poll(image.width).toBe(3);
  });

  test('is shrunk in place of a thumbnail', async () => {
    const server = await openServer();
    const src = await server.serve('/a.png', { status: 404, body: await makeNoise(100) });
    await expect.poll(renderImage(newCache(), { src, decodePixelWidth: 10 }).width).toBe(10);
  });

  test('shows as an icon, and plays as a GIF', async () => {
    const [server, wrapper] = [await openServer(), wrapperFor(newCache())];
    const src = await server.serve('/a.gif', { status: 404, body: counterBlob({ size: 8 }) });
    const { container } = render(<Icon icon={src} />, { wrapper });
    await expect.poll(() => container.querySelector('img')?.naturalWidth).toBe(8);
    const gif = renderGif({ src }, { wrapper });
    await expect.poll(gif.shownFrame).toBeGreaterThan(0);
  });

  test('is no answer to load', async () => {
    const src = await (await openServer()).serve('/a.png', { status: 404, body: two });
    expect(await errorOf(newCache().load(src))).toMatchObject({ status: 404, picture: undefined });
  });
});

test.each([
  ['text', { body: 'Not found' }],
  [
    'a page that never ends',
    { body: '<p>No', holdAt: 2, headers: { 'Content-Type': 'text/html' } },
  ],
  ['a picture that breaks off', { body: two, cutAt: 20 }],
  ['a picture past the limit', { body: new Blob([two, new Uint8Array(1_000_000)]) }],
])('an error status with %s fails with that status alone', async (_name, reply) => {
  const src = await (await openServer()).serve('/a.png', { status: 404, ...reply });
  const image = renderImage(newCache(), { src });
  await expect.poll(() => errorsOf(image)).toMatchObject([{ status: 404, picture: undefined }]);
  expect(image.img().dataset.status).toBe('error');
});
