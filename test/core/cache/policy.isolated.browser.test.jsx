// A page's policy can only tighten, so the order of these tests matters.
import { expect, test } from 'vitest';
import { describeLoad, errorOf, newCache, renderImage } from '../../support/cache.jsx';
import { makeImage } from '../../support/pictures.js';
import { enforce } from '../../support/policy.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const file = await makeImage(20);

test('under the documented Content-Security-Policy, every kind of source is read', async () => {
  const server = await openServer();
  const hosts = `'self' ${server.origin}`;
  enforce(`img-src ${hosts} data: blob:; connect-src ${hosts} blob:; worker-src 'self' blob:`);
  const dataUrl = `data:image/png;base64,${(await file.bytes()).toBase64()}`;
  for (const src of [await server.serve('/a', file), URL.createObjectURL(file), dataUrl, file]) {
    expect(await describeLoad(newCache(), src)).toMatch(/ 20$/);
    await expect.poll(renderImage(newCache(), { src, decodePixelWidth: 10 }).width).toBe(10);
  }
});

test('without blob: in connect-src, such a URL still shows, and the cause is reported', async () => {
  enforce("connect-src 'self'");
  const [src, warnings] = [URL.createObjectURL(file), captureWarnings()];
  await expect.poll(renderImage(newCache(), { src, decodePixelWidth: 10 }).width).toBe(20);
  expect(warnings()).toEqual([expect.stringMatching(/blob:.*connect-src/)]);
  expect((await errorOf(newCache().load(src))).message).toContain('connect-src');
});

test("where connect-src forbids the page's own origin, its images still show", async () => {
  enforce("connect-src 'none'");
  captureWarnings();
  const image = renderImage(newCache(), { src: '/demo/photo-01.jpg' });
  await expect.poll(image.width).toBe(640);
  expect(image.img().dataset.origin).toBe('direct');
});
