import { screen } from '@testing-library/react';
import { createRef } from 'react';
import { describe, expect, test } from 'vitest';
import { newCache, renderImage } from '../../support/cache.jsx';
import { makeImage, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two] = [await makeImage(1), await makeImage(2)];
const dataUrl = `data:image/png;base64,${new Uint8Array(await two.arrayBuffer()).toBase64()}`;
const boxOf = ({ offsetWidth, offsetHeight }) => [offsetWidth, offsetHeight];

test('it is one <img>, with props and ref forwarded, whose box is there before the load', async () => {
  const [server, ref] = [await openServer(), createRef()];
  const src = await server.serve('/a.png', { body: one, holdAt: 0 });
  const image = renderImage(newCache(), {
    src,
    ref,
    width: 60,
    height: 40,
    title: 'Title',
    cacheKey: 'a',
    priority: 'high',
  });
  expect([...image.container.children]).toEqual([ref.current]);
  expect(boxOf(ref.current)).toEqual([60, 40]);
  await server.release();
  await expect.poll(() => image.onLoad).toHaveBeenCalledOnce();
  expect([...image.container.children]).toEqual([screen.getByTitle('Title')]);
  expect(boxOf(ref.current)).toEqual([60, 40]);
  expect(ref.current.getAttributeNames().filter((name) => /cachekey|priority/.test(name))).toEqual(
    [],
  );
});

test('a memory hit is in the first render, with no placeholder', async () => {
  const cache = newCache();
  await cache.put('/a.png', one);
  const Placeholder = () => expect.unreachable();
  const image = renderImage(cache, { src: '/a.png', placeholder: <Placeholder /> });
  expect(image.img().src).toMatch(/^data:image\/png/);
  expect(image.img().dataset.origin).toBe('memory');
});

test('when src changes, the old picture goes at once and a late reply never wins', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const late = await server.serve('/late.png', { body: await makeImage(9), holdAt: 0 });
  const image = renderImage(cache, { src: await server.serve('/one.png', one) });
  await expect.poll(image.width).toBe(1);
  const lateLoad = cache.load(late);
  image.update({ src: late });
  expect(image.img()).not.toHaveAttribute('src');

  image.update({ src: await server.serve('/two.png', two) });
  await expect.poll(image.width).toBe(2);
  await server.release();
  await lateLoad;
  await sleep(100);
  expect(image.width()).toBe(2);
});

describe('a picture that arrived after the first render', () => {
  async function shown() {
    const [server, cache] = [await openServer(), newCache()];
    const src = await server.serve('/a.png', one, two, { status: 404 });
    const image = renderImage(cache, { src });
    await expect.poll(() => image.onLoad).toHaveBeenCalledOnce();
    const describeImage = () => {
      const { dataset, naturalWidth } = image.img();
      return [dataset.status, dataset.origin, image.img().hasAttribute('src') && naturalWidth];
    };
    return { ...image, server, cache, src, describeImage };
  }

  test('stays through later renders, with no second load', async () => {
    const image = await shown();
    image.update({ title: 'New' });
    image.update({ priority: 'high' });
    await sleep(100);
    expect(image.describeImage()).toEqual(['success', 'network', 1]);
    expect(image.onLoad).toHaveBeenCalledOnce();
  });

  test('is replaced, and then fails', async () => {
    const image = await shown();
    await image.cache.invalidate(image.src);
    await expect.poll(image.describeImage).toEqual(['success', 'network', 2]);
    await image.cache.invalidate(image.src);
    await expect.poll(image.describeImage).toEqual(['error', undefined, false]);
  });

  test.each([
    [{ src: null }, 'idle'],
    [{ src: '/later.png', loading: 'lazy', hidden: true }, 'loading'],
  ])('goes at once for %o, and comes back', async (changes, status) => {
    const image = await shown();
    image.update(changes);
    expect(image.describeImage()).toEqual([status, undefined, false]);
    image.update();
    await expect.poll(() => image.describeImage()[0]).toBe('success');
    await expect.poll(image.width).toBeGreaterThan(0);
  });
});

test.each([
  ['a data: URL', dataUrl],
  ['a data: URL of another type', dataUrl.replace('image/png', 'application/octet-stream')],
  ['a blob: URL', URL.createObjectURL(two)],
  ['a Blob', two],
  ['a File with no type', new File([two], 'photo')],
  ["a bundler's import", { src: dataUrl, width: 2 }],
])('%s shows, and is not stored', async (_kind, src) => {
  const cache = newCache();
  await expect.poll(renderImage(cache, { src }).width).toBe(2);
  expect(await cache.stats()).toMatchObject({ count: 0 });
});

test.each([
  { src: '' },
  { src: ' ' },
  { src: null },
  { src: undefined },
  { src: '/a.png', enabled: false },
])('%o is idle, with no request', async (props) => {
  const image = renderImage(newCache({ fetch: expect.unreachable }), props);
  await sleep(50);
  expect([image.img().dataset.status, image.img().src, image.onError.mock.calls]).toEqual([
    'idle',
    '',
    [],
  ]);
});

describe('placeholder', () => {
  async function whileLoading(placeholder) {
    const server = await openServer();
    const src = await server.serve('/a.png', { body: one, holdAt: 0 });
    return {
      ...renderImage(newCache(), { src, placeholder, width: 60, height: 40 }),
      release: server.release,
    };
  }

  test.each([<i key="node">Loading...</i>, 'Loading...'])(
    'a node or text takes the box until the load',
    async (placeholder) => {
      const image = await whileLoading(placeholder);
      expect(boxOf(screen.getByText('Loading...').closest('[data-status]'))).toEqual([60, 40]);
      await image.release();
      await expect.poll(() => screen.queryByText('Loading...')).toBeNull();
      expect(image.img()).toBeVisible();
    },
  );

  test('a URL is drawn in the <img> until the load', async () => {
    const image = await whileLoading(dataUrl);
    expect(image.img().style.backgroundImage).toContain(dataUrl);
    await image.release();
    await expect.poll(() => image.img().style.backgroundImage).toBe('');
  });
});

describe('fallback', () => {
  test.each([<i key="node">N/A</i>, 'N/A'])(
    'a node or text takes the box and the name',
    async (fallback) => {
      const server = await openServer();
      const image = renderImage(newCache(), {
        src: `${server.origin}/a.png`,
        fallback,
        width: 60,
        height: 40,
      });
      await screen.findByText('N/A');
      expect(boxOf(screen.getByRole('img', { name: 'Picture' }))).toEqual([60, 40]);
      await expect.poll(() => image.onError).toHaveBeenCalledOnce();
    },
  );

  test('sources are tried in turn, without the key or headers, and onError tells download from decode', async () => {
    const server = await openServer();
    const garbled = new Uint8Array(await one.arrayBuffer()).fill(0, 16, 24);
    const fallback = [
      await server.serve('/garbled.png', garbled),
      await server.serve('/good.png', two),
      '/unused.png',
    ];
    const image = renderImage(newCache(), {
      src: `${server.origin}/missing.png`,
      cacheKey: 'a',
      headers: { Authorization: 'token' },
      fallback,
    });
    await expect.poll(image.width).toBe(2);
    expect(image.onError.mock.calls.map(([{ kind }]) => kind)).toEqual(['download', 'decode']);
    expect((await server.requests()).map(({ headers }) => headers.authorization)).toEqual([
      'token',
      undefined,
      undefined,
    ]);
  });

  test('one URL is a source too', async () => {
    await expect
      .poll(renderImage(newCache(), { src: new Blob([]), fallback: '/demo/target.png' }).width)
      .toBe(120);
  });
});
