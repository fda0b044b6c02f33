import { describe, expect, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { tiff } from '../../../stories/support/tiff.ts';
import {
  describeLoad,
  errorOf,
  newCache,
  renderImage,
  reopen,
  withStore,
} from '../../support/cache.jsx';
import { makeImage, pixelsOf } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const encode = async (...args) => Uint8Array.fromBase64(await commands.encodeImage(...args));
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) =>
  new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
const swapped = (bytes) => bytes.map((_, at) => bytes[at ^ 1]);

/** Serves `body` under a wrong name and type, and shows it from the disk. */
async function showStored(body, options) {
  const [server, cache] = [await openServer(), newCache(options)];
  const src = await server.serve('/file.txt', { body, headers: { 'Content-Type': 'text/html' } });
  const { blob } = await cache.load(src);
  const image = renderImage(await reopen(cache), { src });
  await expect.poll(() => image.onLoad).toHaveBeenCalled();
  return {
    type: blob.type,
    width: image.width(),
    origin: image.img().dataset.origin,
    url: image.img().src,
  };
}

describe.each(['png', 'jpeg', 'gif', 'webp', 'avif', 'bmp', 'x-icon', 'svg'])('%s', (format) => {
  const stored = { type: expect.stringContaining(`image/${format}`), width: 24, origin: 'disk' };

  test('is known by its bytes, also with padding after its end', async () => {
    const file = await encode(format);
    expect(await showStored(file)).toMatchObject(stored);
    expect(await showStored(new Blob([file, '\r\n']))).toMatchObject(stored);
  });

  test('is not stored when a server sends most of it as if it were all', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const { failed } = await cache.prefetch([
      await server.serve('/cut', (await encode(format)).slice(0, -5)),
    ]);
    expect(failed[0].message).toContain('cut off');
    expect(await cache.stats()).toMatchObject({ count: 0 });
  });
});

describe('SVG', () => {
  const root =
    '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="16"><title>é</title></svg>';
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\r\n`;

  test.each([
    ['a byte-order mark', utf8(`\ufeff${root}`)],
    ['UTF-16', utf16(`\ufeff${declared('UTF-16')}${root}`)],
    ['big-endian UTF-16', swapped(utf16(`\ufeff${root}`))],
    ['Latin-1', Uint8Array.from(declared('ISO-8859-1') + root, (letter) => letter.charCodeAt(0))],
    ['a doctype with entities', `${declared('UTF-8')}<!DOCTYPE svg [ <!ENTITY a "b"> ]>\n${root}`],
    ['a long comment', `<!-- <html> ${'x'.repeat(5000)} -->${root}`],
    ['a prefix', '<s:svg xmlns:s="http://www.w3.org/2000/svg" width="24" height="16"/>'],
  ])('with %s shows', async (_trait, body) => {
    expect(await showStored(body)).toMatchObject({
      type: 'image/svg+xml',
      width: 24,
      origin: 'disk',
    });
  });

  test('with no size shows', async () => {
    expect(
      await showStored('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>'),
    ).toMatchObject({ origin: 'disk' });
  });

  test('never gets a blob: URL, however large, and from a File neither', async () => {
    const large = root.replace('é', 'x'.repeat(300_000));
    expect((await showStored(large)).url).toMatch(/^data:image\/svg/);
    const image = renderImage(newCache(), { src: new File([large], 'a.svg') });
    await expect.poll(image.width).toBe(24);
    expect(image.img().src).toMatch(/^data:image\/svg/);
  });
});

describe('TIFF', () => {
  test('goes through a decoder once, and later visits need none', async () => {
    expect(await showStored(await encode('tiff'), { decoders: [tiff] })).toMatchObject({
      type: 'image/png',
      width: 24,
      origin: 'disk',
    });
  });

  test('without a decoder, or with one that throws, the error says so', async () => {
    const file = new Blob([await encode('tiff')]);
    const failing = { canDecode: () => true, decode: () => Promise.reject(new Error('no luck')) };
    expect(await errorOf(newCache().load(file))).toMatchObject({
      kind: 'decode',
      message: expect.stringMatching(/TIFF.*decoders/),
    });
    expect(await errorOf(newCache({ decoders: [failing] }).load(file))).toMatchObject({
      kind: 'decode',
      message: expect.stringContaining('no luck'),
    });
  });
});

test('URLs with spaces and other scripts, and redirects, are stored under what was asked for', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const target = await server.serve('/мои фото/猫 1.png', await makeImage(3));
  const moved = await server.serve('/moved', {
    status: 302,
    headers: { Location: encodeURI(target) },
  });
  await cache.prefetch([target, moved]);
  await server.close();
  const later = await reopen(cache);
  expect([await describeLoad(later, encodeURI(target)), await describeLoad(later, moved)]).toEqual([
    'disk 3',
    'disk 3',
  ]);
});

describe('thumbnails', () => {
  async function thumbnailOf(file, options) {
    const bitmap = await createImageBitmap((await newCache().load(new Blob([file]), options)).blob);
    const pixels = pixelsOf(bitmap);
    return {
      size: `${bitmap.width}x${bitmap.height}`,
      first: Array.from(pixels.subarray(0, 4)),
      last: Array.from(pixels.subarray(-4)),
      topRight: pixels[bitmap.width * 4 - 4],
    };
  }

  test('are drawn in a worker, and stored, so that a later visit does not decode the original', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', await makeImage(400, 200));
    const decode = vi.spyOn(window, 'createImageBitmap');
    const post = vi.spyOn(Worker.prototype, 'postMessage');
    await Promise.all([40, 80].map((decodePixelWidth) => cache.load(src, { decodePixelWidth })));
    expect([post.mock.calls.length, await server.count()]).toEqual([2, 1]);

    const image = renderImage(await reopen(cache), { src, decodePixelWidth: 40 });
    await expect.poll(image.width).toBe(40);
    expect([post.mock.calls.length, decode.mock.calls.length]).toEqual([2, 0]);
    await cache.remove(src);
    expect(await cache.stats()).toMatchObject({ count: 0 });
  });

  test.each([
    [{ decodePixelWidth: 60 }, '60x40'],
    [{ decodePixelHeight: 20 }, '30x20'],
    [{ decodePixelWidth: 60, decodePixelHeight: 20 }, '30x20'],
    [{ decodePixelWidth: 999 }, '240x160'],
  ])('%o gives %s and keeps alpha', async (options, size) => {
    expect(
      await thumbnailOf(await encode('png', { width: 240, height: 160 }), options),
    ).toMatchObject({ size, first: [255, 0, 0, 255], last: [0, 0, 0, 0] });
  });

  test('stand as EXIF says', async () => {
    const thumbnail = await thumbnailOf(
      await encode('jpeg', { width: 240, height: 160, orientation: 6 }),
      { decodePixelWidth: 40 },
    );
    expect(thumbnail.size).toBe('40x60');
    expect(thumbnail.topRight).toBeGreaterThan(200);
  });

  test('follow their original when it changes', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', await makeImage(100, 100), await makeImage(200, 100));
    const image = renderImage(cache, { src, decodePixelHeight: 10 });
    await expect.poll(image.width).toBe(10);
    await cache.invalidate(src);
    await expect.poll(image.width).toBe(20);
  });

  test('a damaged one is made again from the stored original, with the server gone', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', await makeImage(100, 100));
    await cache.load(src, { decodePixelWidth: 10 });
    await server.close();
    const key = `${src}\u000010x0`;
    const record = await withStore(cache, 'images', (store) => store.get(key));
    new Uint8Array(record.bytes).fill(0, 8);
    await withStore(cache, 'images', (store) => store.put(record, key));
    await expect
      .poll(renderImage(await reopen(cache, { retries: 0 }), { src, decodePixelWidth: 10 }).width)
      .toBe(10);
  });
});
