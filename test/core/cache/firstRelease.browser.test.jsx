import { createImageCache } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { describeLoad, newCache, renderImage, reopen } from '../../support/cache.jsx';
import { firstRelease, onDisk } from '../../support/disk.js';
import { demoFile, makeImage, makeNoise } from '../../support/pictures.js';

const HOST = 'https://images.example';
const [one, two] = [await makeImage(1), await makeImage(2)];
const sprite = new Blob(
  ['<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><view id="v0"/></svg>'],
  { type: 'image/svg+xml' },
);
const offline = { fetch: () => Promise.reject(new TypeError('Offline')), retries: 0 };
const online = { fetch: async () => new Response(two) };
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer()).toBase64();

/** A cache on a database that holds `[id, blob, options]` for each record. */
async function openWith(records, options = offline) {
  const name = crypto.randomUUID();
  for (const record of records) await firstRelease.write(name, ...record);
  return createImageCache({ name, ...options });
}

async function encode(blob, type) {
  const bitmap = await createImageBitmap(blob);
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.convertToBlob({ type });
}

test('all that the first release stored opens whole, offline', async () => {
  const url = `${HOST}/a`;
  const flat = (type) => makeImage(640, 480, { type, colour: 'black' });
  const made = { download: one };
  // The id on disk, the file, how it was stored, and how it is asked for.
  const cases = [
    [url, await demoFile('target.png'), {}, [url]],
    [`${url}?sig=1`, two, {}, [`${url}?sig=1`]],
    [`${url}/stale`, two, { expires: 5 }, [`${url}/stale`]],
    [`${url}/invalidated`, two, { expires: 0 }, [`${url}/invalidated`]],
    ['avatar', one, { expires: Infinity }, [url, { cacheKey: 'avatar' }]],
    ['user#1', two, {}, [url, { cacheKey: 'user#1' }]],
    ['photos/a.png', two, { expires: Infinity }, ['photos/a.png']],
    [`${url}.png#top`, one, {}, [`${url}.png#top`]],
    [`${url}.svg#v0`, sprite, {}, [`${url}.svg#v0`]],
    [`${url}.svg?v=1#a%20b`, sprite, {}, [`${url}.svg?v=1#a b`]],
    [`${url}/converted.tiff`, await flat('image/png'), made, [`${url}/converted.tiff`]],
    [`${url}/b#top\u00005x0`, two, made, [`${url}/b#top`, { decodePixelWidth: 5 }]],
  ];
  for (const type of ['png', 'jpeg', 'webp']) {
    const src = `${url}.${type}?sig=1`;
    const thumbnail = await flat(`image/${type}`);
    cases.push([`${src}\u0000640x0`, thumbnail, made, [src, { decodePixelWidth: 640 }]]);
  }

  const cache = await openWith(cases);
  const bytes = cases.reduce((sum, [, blob]) => sum + blob.size, 0);
  expect(await cache.stats()).toMatchObject({ count: cases.length, bytes, pinnedBytes: 0 });
  for (const [id, blob, , request] of cases) {
    const image = await cache.load(...request);
    expect([id, image.origin, await bytesOf(image.blob)]).toEqual([
      id,
      'disk',
      await bytesOf(blob),
    ]);
  }
});

describe.each(['png', 'jpeg', 'webp'])('a %s with half its bytes zeroed is a miss', (format) => {
  const damage = (bytes) => bytes.fill(0, bytes.length / 4, (bytes.length * 3) / 4);
  test.each([
    ['an original', '', {}],
    ['a thumbnail', '\u000099x0', { decodePixelWidth: 99 }],
  ])('%s', async (_, suffix, options) => {
    const file = await encode(await makeNoise(99), `image/${format}`);
    const record = [`${HOST}/a${suffix}`, file, { damage, download: suffix ? one : file }];
    const cache = await openWith([record], online);
    expect(await describeLoad(cache, `${HOST}/a`, options)).toBe('network 2');
  });
});

describe('copies under a fragment', () => {
  const url = `${HOST}/sprite.svg`;
  const copies = ['#v0', '#v1'].map((view) => [url + view, sprite]);

  test.each(['#v1', '#other', ''])('serve the sprite as "%s"', async (view) => {
    const image = renderImage(await openWith(copies), { src: url + view });
    await expect.poll(image.width).toBe(9);
  });

  test('go and stay with their URL', async () => {
    const cache = await openWith([...copies, [`${url}x`, one], ['user', one], ['user#1', one]]);
    await cache.remove('user');
    await cache.retainOnly([url, `${url}x`, 'user#1']);
    expect((await cache.stats()).count).toBe(4);
    await cache.remove(url);
    expect((await onDisk(cache)).keys).toEqual([`${url}x`, 'user#1']);
  });

  test.each(['remove', 'invalidate'])('do not come back after %s, behind a query', async (act) => {
    const cache = await openWith([[`${url}?v=1#v0`, sprite]], online);
    expect((await cache.load(`${url}?v=1#v0`)).origin).toBe('disk');
    await cache[act](`${url}?v=1`);
    expect(await describeLoad(await reopen(cache, online), `${url}?v=1#v0`)).toBe('network 2');
  });

  test('count as stored, and can be pinned', async () => {
    const cache = await openWith(copies);
    expect(await cache.has(`${url}#v0`)).toBe(true);
    expect((await cache.prefetch([`${url}#v0`])).stored).toHaveLength(1);
    expect((await cache.prefetch([`${url}#v1`], { pin: true })).stored).toHaveLength(1);
    expect((await cache.stats()).pinnedBytes).toBe(sprite.size);
  });
});

describe('beside an open tab of the first release', () => {
  test('that tab can read new records, and evicts the originals of thumbnails first and pins last', async () => {
    const cache = newCache({ fetch: async () => new Response(await makeImage(20)) });
    await cache.put('pinned', one, { pin: true });
    await cache.put('plain', one);
    await cache.prefetch([{ src: HOST, cacheKey: 'shrunk', decodePixelWidth: 5 }]);
    const order = await firstRelease.evictionOrder(cache.name);
    expect(order).toEqual(['shrunk', 'plain', 'shrunk\u00005x0', 'pinned']);
    for (const key of order) expect(await firstRelease.canRead(cache.name, key)).toBe(true);
  });

  test('its writes count towards maxBytes, and its reads remove no pin', async () => {
    const cache = newCache({ maxBytes: 3 * one.size });
    await cache.put('pinned', one, { pin: true });
    await firstRelease.touch(cache.name, 'pinned');
    for (const key of ['a', 'b']) await firstRelease.write(cache.name, key, one);
    await cache.put('c', one);
    expect((await onDisk(cache)).keys).toEqual(['b', 'c', 'pinned']);
  });
});
