import { describe, expect, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { pixelSize } from '../../../src/core/cache/formats/pixelSize.ts';
import { sniff } from '../../../src/core/cache/formats/sniff.ts';
import { errorOf, newCache, renderImage, reopen, withStore } from '../../support/cache.jsx';
import { JXL_FILES } from '../../support/jxl.js';
import { makeImage, pixelsOf } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const encode = async (...args) => Uint8Array.fromBase64(await commands.encodeImage(...args));
const quarters = async (...args) => Uint8Array.fromBase64(await commands.encodeQuarters(...args));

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

test('follow the EXIF orientation', async () => {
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

/** What an `<img>` shows of a file: its size, and the middle of each quarter in Display P3. */
async function look(blob) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await image.decode();
  const context = new OffscreenCanvas(8, 8).getContext('2d', { colorSpace: 'display-p3' });
  context.drawImage(image, 0, 0, 8, 8);
  URL.revokeObjectURL(image.src);
  const colours = [1, 6].flatMap((y) =>
    [1, 6].flatMap((x) => [...context.getImageData(x, y, 1, 1).data]),
  );
  return { width: image.naturalWidth, height: image.naturalHeight, colours };
}

/** How a thumbnail differs from its original: in shape by pixels, in colour by levels. */
async function compare(file, width) {
  const blob = new Blob([file]);
  const original = await look(blob);
  const thumbnail = await look((await newCache().load(blob, { decodePixelWidth: width })).blob);
  const height = Math.round((original.height * width) / original.width);
  const errors = thumbnail.colours.map((value, at) => Math.abs(value - original.colours[at]));
  return {
    shapeError: Math.abs(thumbnail.width - width) + Math.abs(thumbnail.height - height),
    colourError: Math.max(...errors),
    firstColour: thumbnail.colours.slice(0, 3),
  };
}

/** Within what lossy encoding changes. */
const near = (level) => expect.toSatisfy((value) => Math.abs(value - level) <= 6);
const ALIKE = { shapeError: 0, colourError: near(0) };

describe('look like the original in an <img>', () => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8])('with EXIF orientation %d', async (orientation) => {
    const file = await quarters('jpeg', { width: 801, height: 599, orientation });
    for (const width of [70, 140, 280, 500]) {
      expect(await compare(file, width)).toMatchObject(ALIKE);
    }
  });

  test.each([
    ['jpeg', { progressive: true }],
    ['jpeg', { colourspace: 'cmyk' }],
    ['jpeg', { colourspace: 'b-w' }],
    ['png', { colourspace: 'rgb16' }],
    ['png', { orientation: 6 }],
    ['avif', { orientation: 6, effort: 0 }],
    ['gif', {}],
  ])('for %s with %o', async (format, options) => {
    expect(await compare(await quarters(format, options), 80)).toMatchObject(ALIKE);
  });

  test.each(['jpeg', 'png', 'webp', 'avif'])('for %s in Display P3', async (format) => {
    const file = await quarters(format, { profile: 'p3', quality: 100, effort: 1, palette: false });
    for (const width of [80, 400]) {
      expect(await compare(file, width)).toEqual({ ...ALIKE, firstColour: [255, 0, 0].map(near) });
    }
  });
});

describe('pixels', () => {
  test.each([
    ...['png', 'jpeg', 'gif', 'webp', 'avif', 'bmp', 'x-icon', 'tiff'].map((name) => [
      name,
      encode,
    ]),
    ['webp', quarters],
    ['webp', quarters, { lossless: true }],
    ['jpeg', quarters, { progressive: true, orientation: 3 }],
  ])('are counted from the header of %s', async (format, make, options) => {
    const file = await make(format, { width: 52, height: 34, ...options });
    expect(pixelSize(file, sniff(file))).toEqual([52, 34]);
    expect(pixelSize(file.subarray(0, 12), sniff(file))).toBeUndefined();
  });

  test.each(JXL_FILES)('are counted from the header of a JPEG XL of $size', ({ size, file }) => {
    expect(pixelSize(file, sniff(file))).toEqual(size);
  });

  /** A file whose header claims a square of `side` pixels. */
  async function claiming(format, side) {
    const file = await encode(format);
    const view = new DataView(file.buffer);
    const text = String.fromCharCode(...file);
    const patches = {
      png: () => [16, 20].forEach((at) => view.setUint32(at, side)),
      jpeg: () => [5, 7].forEach((at) => view.setUint16(text.indexOf('\xff\xc0') + at, side)),
      gif: () => [6, 8].forEach((at) => view.setUint16(at, side, true)),
      avif: () => [8, 12].forEach((at) => view.setUint32(text.indexOf('ispe') + at, side)),
    };
    patches[format]();
    return new Blob([file]);
  }

  test.each(['png', 'jpeg', 'gif', 'avif'])('past the limit, %s is not decoded', async (format) => {
    const [file, post] = [
      await claiming(format, 16_000),
      vi.spyOn(Worker.prototype, 'postMessage'),
    ];
    expect(await errorOf(newCache().load(file, { decodePixelWidth: 32 }))).toMatchObject({
      kind: 'too-large',
      message: expect.stringMatching(/16000 x 16000.*210 megapixels/),
    });
    expect(post).not.toHaveBeenCalled();
    expect((await newCache().load(file)).blob.size).toBe(file.size);
  });
});

test('a JPEG is decoded at the smallest fraction that is large enough', async () => {
  const post = vi.spyOn(Worker.prototype, 'postMessage');
  const file = await quarters('jpeg', { width: 800, height: 400, orientation: 6 });
  for (const decodePixelWidth of [50, 51, 200, 201]) {
    await newCache().load(new Blob([file]), { decodePixelWidth });
  }
  const widths = post.mock.calls.map(([{ reduction }]) => reduction?.desired.width);
  expect(widths).toEqual([100, 200, 400, undefined]);
});

test('several workers share the drawings', async () => {
  vi.spyOn(navigator, 'hardwareConcurrency', 'get').mockReturnValue(3);
  const [cache, file, held] = [newCache(), await makeImage(100), []];
  const { postMessage } = Worker.prototype;
  const post = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (drawing) {
    held.push(() => postMessage.call(this, drawing));
  });
  const loads = [1, 2, 3, 4, 5].map((decodePixelWidth) => cache.load(file, { decodePixelWidth }));
  await expect.poll(() => new Set(post.mock.contexts).size).toBe(3);
  post.mockRestore();
  for (const send of held) send();
  expect([(await Promise.all(loads)).length, held.length]).toEqual([5, 3]);
});
