// The page allows neither data: nor blob: images, and the first test is the one that finds out.
import { render } from '@testing-library/react';
import { Icon, useCachedImage } from 'pixbind';
import { beforeEach, expect, test } from 'vitest';
import { newCache, renderImage, wrapperFor } from '../../support/cache.jsx';
import { counterBlob, renderGif } from '../../support/gif.jsx';
import { makeImage } from '../../support/pictures.js';
import { enforce } from '../../support/policy.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const file = await makeImage(200);
const CACHEABLE = { body: file, headers: { 'Cache-Control': 'max-age=600' } };
enforce('img-src http:');

let warnings;
beforeEach(() => {
  warnings = captureWarnings();
});

test("a hook's URL moves on to one that shows, and the policy is named", async () => {
  const server = await openServer();
  const src = await server.serve('/a.png', CACHEABLE);
  function Own() {
    const { url, blob } = useCachedImage(src);
    return <img src={url} alt={blob?.type} />;
  }
  const image = render(<Own />, { wrapper: wrapperFor(newCache()) }).container.firstChild;
  await expect.poll(() => image.naturalWidth).toBe(200);
  expect([image.src, image.alt, await server.count()]).toEqual([src, 'image/png', 1]);
  expect(warnings()).toEqual([
    expect.stringContaining('forbids data:'),
    expect.stringContaining('forbids blob:'),
  ]);
});

test('an icon shows, and an automatic thumbnail is laid out as its original', async () => {
  const [src, cache] = [await (await openServer()).serve('/a.png', CACHEABLE), newCache()];
  const { container } = render(<Icon icon={src} />, { wrapper: wrapperFor(cache) });
  await expect.poll(() => container.querySelector('img')?.naturalWidth).toBe(200);
  const thumbnail = renderImage(cache, { src, decodePixelWidth: 'auto', width: 20 });
  await expect.poll(thumbnail.width).toBe(200);
});

test.each([{ headers: { Authorization: 'x' } }, { credentials: 'omit' }])(
  'with %o no plain <img> is tried: it fails with the cause, and stays stored',
  async (options) => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', file);
    const { onError } = renderImage(cache, { src, ...options });
    const cause = { message: expect.stringContaining('img-src') };
    await expect.poll(() => onError.mock.calls).toMatchObject([[cause]]);
    expect([await cache.has(src), await server.count()]).toEqual([true, 1]);
  },
);

test('an image that was put is not treated as damaged', async () => {
  const [src, cache] = [await (await openServer()).serve('/a.png', { status: 404 }), newCache()];
  await cache.put(src, file);
  const { onError } = renderImage(cache, { src });
  await expect.poll(() => onError).toHaveBeenCalledOnce();
  expect(await cache.has(src)).toBe(true);
});

test('a GIF needs no URL to play', async () => {
  await expect.poll(renderGif({ src: counterBlob() }).shownFrame).toBeGreaterThan(0);
});
