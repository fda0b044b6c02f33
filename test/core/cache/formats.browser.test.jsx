import { describe, expect, test } from 'vitest';
import { commands } from 'vitest/browser';
import { tiff } from '../../../stories/support/tiff.ts';
import { describeLoad, errorOf, newCache, renderImage, reopen } from '../../support/cache.jsx';
import { JXL_FILES } from '../../support/jxl.js';
import { makeImage, makeNoise, plainWidth } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const encoded = {};
const encode = async (format) =>
  Uint8Array.fromBase64(await (encoded[format] ??= commands.encodeImage(format)));
const utf8 = (text) => new TextEncoder().encode(text);
const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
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
    ['Latin-1', latin1(declared('ISO-8859-1') + root)],
    ['Latin-1 that is called ANSI', latin1(declared('ANSI') + root)],
    ['Latin-1 that is called UTF-8', latin1(declared('UTF-8') + root)],
    ['UTF-16 with no mark', utf16(declared('UTF-16') + root)],
    ['a blank line before its declaration', `\r\n${declared('UTF-8')}${root}`],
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

  test.each([
    ['a mark and the label iso-8859-1', `\ufeff${declared('iso-8859-1')}${root}`],
    ['UTF-16 and the label iso-8859-1', utf16(`\ufeff${declared('iso-8859-1')}${root}`)],
    ['UTF-8 and the label iso-8859-1', declared('iso-8859-1') + root],
    ['UTF-8 and the label UTF-16', declared('UTF-16') + root],
    ['the label ANSI', declared('ANSI') + root],
    ['the doctype of HTML', `<!DOCTYPE html>\n${root}\n<!-- end -->`],
    ['a > in its only tag', root.replace(/>.*/, ' aria-label="a > b"/>')],
  ])('with %s is kept as it is, since <img> shows it', async (_trait, body) => {
    const server = await openServer();
    const src = await server.serve('/a', { body, headers: { 'Content-Type': 'image/svg+xml' } });
    expect(await plainWidth(src)).toBe(24);
    expect(await showStored(body)).toMatchObject({ width: 24, origin: 'disk' });
    expect(await (await newCache().load(src)).blob.bytes()).toEqual(await new Blob([body]).bytes());
  });

  test('in a declared code page keeps its letters', async () => {
    const file = latin1(declared('windows-1251') + root.replace('é', '\xea\xee\xf2'));
    expect(await (await newCache().load(new Blob([file]))).blob.text()).toContain('>кот<');
  });

  test('in UTF-8 with a stray byte keeps its other letters', async () => {
    const file = new Blob([root.replace('é', 'кот'), '<!--', latin1('\xe9'), '-->']);
    expect(await (await newCache().load(file)).blob.text()).toContain('>кот<');
  });

  test('at the top of a web page is no image', async () => {
    const page = new Blob([`<!DOCTYPE html>${root}<p>Sign in</p>`]);
    expect((await errorOf(newCache().load(page))).message).toContain('HTML page');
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

describe('a file whose own sizes are off', () => {
  const withNumber = (file, at, value) => {
    new DataView(file.buffer).setUint32(at, value, true);
    return file;
  };

  /** Moves the one item of an AVIF out of `mdat`, into an `idat` at the end of `meta`. */
  function withItemInIdat(file) {
    const view = new DataView(file.buffer);
    const startOf = (name) => String.fromCharCode(...file).indexOf(name) - 4;
    const [meta, iloc, mdat] = ['meta', 'iloc', 'mdat'].map(startOf);
    const long = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
    const box = (name, ...content) => [...long(content.length + 8), ...latin1(name), ...content];
    const item = file.subarray(mdat + 8);
    const head = [1, 0, 0, 0, 0x44, 0, 0, 1];
    const idMethodReferenceExtents = [0, 1, 0, 1, 0, 0, 0, 1];
    return Uint8Array.from([
      ...file.subarray(0, meta),
      ...box(
        'meta',
        ...file.subarray(meta + 8, iloc),
        ...box('iloc', ...head, ...idMethodReferenceExtents, ...long(0), ...long(item.length)),
        ...file.subarray(iloc + view.getUint32(iloc), mdat),
        ...box('idat', ...item),
      ),
    ]);
  }
  const opaqueAvif = async () =>
    Uint8Array.fromBase64(await commands.encodeQuarters('avif', { width: 24, height: 16 }));

  test.each([
    ['an AVIF with its item in idat', async () => withItemInIdat(await opaqueAvif())],
    ['a BMP that overstates its length', async () => withNumber(await encode('bmp'), 2, 99_999)],
    ['an ICO that overstates it', async () => withNumber(await encode('x-icon'), 14, 99_999)],
    ['a GIF with no trailer', async () => (await encode('gif')).slice(0, -1)],
    ['a PNG with no IEND', async () => (await encode('png')).slice(0, -12)],
  ])('%s is stored, since <img> shows it', async (_what, make) => {
    const [server, file] = [await openServer(), await make()];
    expect(await plainWidth(await server.serve('/a', file))).toBe(24);
    expect(await showStored(file)).toMatchObject({ width: 24, origin: 'disk' });
  });

  async function pngCutBetweenChunks() {
    const file = await (await makeNoise(200)).bytes();
    const firstData = String.fromCharCode(...file.subarray(0, 200)).indexOf('IDAT') - 4;
    return file.slice(0, firstData + new DataView(file.buffer).getUint32(firstData) + 12);
  }
  const jpeg = async (options) =>
    Uint8Array.fromBase64(await commands.encodeQuarters('jpeg', options));

  test.each([
    ['an AVIF, in its idat', async () => withItemInIdat(await opaqueAvif()).slice(0, -5)],
    ['a BMP that states no length', async () => withNumber(await encode('bmp'), 2, 0).slice(0, -5)],
    ['a PNG, between two chunks', pngCutBetweenChunks],
    ['a JPEG, in its last rows', async () => (await jpeg()).slice(0, -40)],
    [
      'a progressive JPEG, in its last scan',
      async () => (await jpeg({ progressive: true })).slice(0, -8),
    ],
  ])('%s, is still known to be cut off', async (_what, make) => {
    const error = await errorOf(newCache().put('key', new Blob([await make()])));
    expect(error?.message).toContain('cut off');
  });
});

test('an image that shows but is not stored says why', async () => {
  const [server, warnings] = [await openServer(), captureWarnings()];
  const cut = (await (await makeNoise(24)).bytes()).slice(0, -100);
  const secret = { body: await makeImage(24), headers: { 'Cache-Control': 'no-store' } };
  for (const src of [await server.serve('/cut', cut), await server.serve('/secret', secret)]) {
    await expect.poll(renderImage(newCache(), { src }).width).toBe(24);
  }
  expect(warnings()).toEqual([expect.stringMatching(/cut off/), expect.stringMatching(/no-store/)]);
});

test('JPEG XL is stored where an <img> shows it, and only whole', async () => {
  const [server, cache, { file }] = [await openServer(), newCache(), JXL_FILES[0]];
  const srcs = [await server.serve('/whole', file), await server.serve('/cut', file.slice(0, -5))];
  const shown = (await plainWidth(srcs[0])) > 0 ? [srcs[0]] : [];
  expect((await cache.prefetch(srcs)).stored).toEqual(shown);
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
