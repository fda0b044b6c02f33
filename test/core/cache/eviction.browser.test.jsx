import { expect, test } from 'vitest';
import { describeLoad, errorOf, newCache, reopen, withStore } from '../../support/cache.jsx';
import { onDisk, padJpeg } from '../../support/disk.js';
import { makeImage } from '../../support/pictures.js';

const SIZE = 10_000;
const fileOf = async (width, size = SIZE) =>
  padJpeg(await makeImage(width, 48, { type: 'image/jpeg' }), size);
const [file, other] = [await fileOf(64), await fileOf(60)];
const roomFor = (count) => ({ maxBytes: count * SIZE, fetch: async () => new Response(file) });
const small = { decodePixelWidth: 8 };

async function keysOf(cache) {
  await cache.stats();
  const { keys } = await onDisk(cache);
  return keys.map((key) => key.replace(location.origin, '').replace('\0', ' '));
}

test('a pin outlasts later images and a restart, until it is unpinned', async () => {
  const first = newCache(roomFor(3));
  await first.put('pinned', file, { pin: true });
  const cache = await reopen(first, roomFor(3));
  for (const key of ['a', 'b', 'c', 'd']) await cache.put(key, file);
  expect(await keysOf(cache)).toEqual(['c', 'd', 'pinned']);
  expect(await cache.stats()).toMatchObject({ bytes: 3 * SIZE, pinnedBytes: SIZE });

  await cache.unpin(['pinned']);
  expect(await cache.stats()).toMatchObject({ count: 3, pinnedBytes: 0 });
  for (const key of ['e', 'f', 'g']) await cache.put(key, file);
  expect(await keysOf(cache)).toEqual(['e', 'f', 'g']);
});

test('a pin outlasts a new version of its image', async () => {
  const replies = [file, other];
  const cache = newCache({ fetch: async () => new Response(replies.shift()) });
  await cache.prefetch(['/a'], { pin: true });
  await cache.invalidate('/a');
  expect(await describeLoad(cache, '/a')).toBe('network 60');
  expect((await cache.stats()).pinnedBytes).toBe(SIZE);
  await cache.put('/a', await fileOf(50, 5000));
  expect(await cache.stats()).toMatchObject({ count: 1, pinnedBytes: 5000 });
});

test.each(['memory', 'disk'])('an image that is found in %s can be pinned', async (level) => {
  const first = newCache(roomFor(3));
  await first.load('/a');
  const cache = level === 'disk' ? await reopen(first, { fetch: expect.unreachable }) : first;
  expect((await cache.prefetch(['/a'], { pin: true })).stored).toEqual(['/a']);
  expect((await cache.stats()).pinnedBytes).toBe(SIZE);
});

test('what cannot fit beside the pins fails with the cause, and evicts nothing', async () => {
  const cache = newCache(roomFor(3));
  await cache.prefetch(['/a', '/b'], { pin: true });
  await cache.put('c', file);
  const large = await fileOf(64, 1.5 * SIZE);
  expect(await cache.put('d', large)).toBe(false);
  const error = await errorOf(cache.put('d', large, { pin: true }));
  expect(error.message).toMatch(/pinned images leave it no room within maxBytes \(30000\)/);
  expect(await keysOf(cache)).toEqual(['c', '/a', '/b']);
});

test('a put that does not fit leaves no older version behind', async () => {
  const cache = newCache(roomFor(1));
  await cache.put('a', file);
  expect(await cache.put('a', await fileOf(60, 2 * SIZE))).toBe(false);
  expect(await cache.has('a')).toBe(false);
});

test('of puts that come at once, the last for a key wins', async () => {
  const cache = newCache();
  await Promise.all([cache.put('/a', file), cache.put('/b', file), cache.put('/a', other)]);
  expect(await describeLoad(await reopen(cache), '/a')).toBe('disk 60');
  expect(await cache.stats()).toMatchObject({ count: 2, bytes: 2 * SIZE });
});

test('an original that was fetched only to be shrunk goes first, and evicts only other such originals', async () => {
  const cache = newCache(roomFor(2.5));
  await cache.load('/old');
  await cache.prefetch(['/a'], small);
  await cache.prefetch(['/b'], small);
  expect(await keysOf(cache)).toEqual(['/a 8x0', '/b', '/b 8x0', '/old']);
  await cache.load('/new');
  await cache.prefetch(['/c'], small);
  expect(await keysOf(cache)).toEqual(['/a 8x0', '/b 8x0', '/c 8x0', '/new', '/old']);
});

test.each(['memory', 'disk'])(
  'once shown from %s, that original is evicted in normal order',
  async (level) => {
    const first = newCache(roomFor(2.5));
    await first.load('/old');
    await first.prefetch(['/a'], small);
    const cache = level === 'disk' ? await reopen(first, roomFor(2.5)) : first;
    await cache.load('/a');
    await cache.load('/new');
    expect(await keysOf(cache)).toEqual(['/a', '/a 8x0', '/new']);
  },
);

test.each([
  ['remove', (cache) => cache.remove('/a')],
  ['retainOnly', (cache) => cache.retainOnly(['/ab'])],
])('%s reaches thumbnails whose original is gone, pinned ones too', async (_, act) => {
  const first = newCache(roomFor(0.5));
  await first.prefetch(['/a', '/ab'], small);
  await first.prefetch(['/a'], { decodePixelHeight: 4, pin: true });
  expect(await keysOf(first)).toEqual(['/a 0x4', '/a 8x0', '/ab 8x0']);
  const cache = await reopen(first);
  await act(cache);
  expect(await keysOf(cache)).toEqual(['/ab 8x0']);
});

test('a lower maxBytes takes effect with the next write, and keeps pinned images', async () => {
  const first = newCache(roomFor(5));
  await first.put('pinned', file, { pin: true });
  for (const key of ['a', 'b', 'c', 'd']) await first.put(key, file);
  const cache = await reopen(first, roomFor(3));
  await cache.put('e', file);
  expect(await keysOf(cache)).toEqual(['d', 'e', 'pinned']);
});

test.each([1e9, NaN, -1])('a total that is damaged to %d evicts no image', async (bytes) => {
  const cache = newCache(roomFor(2));
  await cache.put('a', file);
  await withStore(cache, 'state', (store) => store.put({ bytes, clearedAt: 0 }, 'state'));
  await cache.put('b', file);
  expect(await keysOf(cache)).toEqual(['a', 'b']);
  await cache.put('c', file);
  expect(await keysOf(cache)).toEqual(['b', 'c']);
});
