import { render, renderHook } from '@testing-library/react';
import { useCachedImage } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { commands } from 'vitest/browser';
import { newCache, renderImage, reopen, wrapperFor } from '../../support/cache.jsx';
import {
  boxOf,
  fileWidthOf,
  hasLoaded,
  openImagePage,
  requestedPaths,
  serveWidths,
  setViewportWidth,
} from '../../support/images.jsx';
import { makeImage, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const WIDTHS = [100, 200, 400, 800, 1600];
const BY_WIDTH = WIDTHS.map((width) => `@${width} ${width}w`).join(', ');

/** Turns each `@200` into the URL of the file of that width. */
const inFolder = (folder, props) =>
  JSON.parse(JSON.stringify(props).replaceAll(/@(\d+)/g, `${folder}/$1.png`));

const describeShown = async (image) => ({ file: await fileWidthOf(image), box: boxOf(image) });

/** Shows both from folders of their own, since a browser prefers a candidate that it has. */
async function besidePlain(getProps, widths = WIDTHS) {
  const server = await openServer();
  const propsIn = async (name) => getProps(await serveWidths(server, name, widths));
  const plain = render(<img alt="" {...await propsIn('plain')} />).container.firstChild;
  const ours = renderImage(newCache(), await propsIn('ours'));
  const pathsIn = async (name) =>
    (await requestedPaths(server)).flatMap((path) => path.split(`/${name}/`).slice(1));
  async function expectSame() {
    await expect.poll(() => hasLoaded(plain)).toBe(true);
    await expect.poll(() => describeShown(ours.img())).toEqual(await describeShown(plain));
    expect(await pathsIn('ours')).toEqual(await pathsIn('plain'));
  }
  return { plain, ours, expectSame };
}

describe('the candidate and the size are those of an <img>', () => {
  test.for([
    undefined,
    '200px',
    '201px',
    '40vw',
    '12.5rem',
    'calc(50vw - 2em * 3)',
    'min(30vw, 250px)',
    'clamp(10px, 25vh, 900px)',
    '(max-width: 600px) 100vw, (max-width: 1200px) 33.3vw, 100px',
    '(min-width:900px)and (orientation: landscape)150px,700px',
    'not (min-width: 2000px) 90px, 700px',
    '(width > 50em) 300px /* wide */, 700px',
    '50%, 150, -5px, screen 700px, (nonsense) 700px, 350px',
    'nonsense',
    '5000px',
  ])('for sizes="%s"', async (sizes) => {
    const props = { src: '@100', srcSet: BY_WIDTH, sizes };
    const { expectSame, plain } = await besidePlain((folder) => inFolder(folder, props));
    await expectSame();
    expect(plain.naturalWidth).toBeGreaterThan(0);
  });

  test.for([
    '@200 1x, @400 2x',
    '@400 2x',
    '@200 0.5x, @400 1.5x',
    '@200, @400 1x',
    '\n@800 800w,@400 400w ,, @200 400w,',
    '@100 300q, @200 300w 1x, @400 -3w, @1600 0w, @800 800w',
    '@200 300h, @400 300w 200h',
    '@200 (a, b) 1x, @400 2x',
    '@400?crop=1,2,3 400w, @800?crop=4,5 800w',
    'nonsense here',
    ' ',
  ])('for srcSet=%j', async (srcSet) => {
    captureWarnings();
    const props = { src: '@100', srcSet, sizes: '300px' };
    const { expectSame, plain } = await besidePlain((folder) => inFolder(folder, props));
    await expectSame();
    expect(plain.naturalWidth).toBeGreaterThan(0);
  });

  test.for([
    { srcSet: '@400 2x' },
    { src: '@100', srcSet: BY_WIDTH, sizes: 'auto', loading: 'lazy', width: 300, height: 150 },
  ])('for %o', async (props) => {
    const { expectSame, plain } = await besidePlain((folder) => inFolder(folder, props));
    await expectSame();
    expect(await fileWidthOf(plain)).toBe(400);
  });

  test.for([
    [{ width: 300, height: 150 }, 384],
    [{ width: 600, height: 300, sizes: '70vw', style: { width: '70vw', height: 'auto' } }, 750],
  ])('for getImageProps(%o)', async ([props, file]) => {
    const getProps = (folder) => commands.nextImageProps(folder, props);
    const { expectSame, plain } = await besidePlain(getProps, [384, 640, 750, 828]);
    await expectSame();
    expect(await fileWidthOf(plain)).toBe(file);
  });

  test.for(['constrained', 'fixed'])('for the %s layout of @unpic/core', async (layout) => {
    const getProps = (folder) => commands.unpicProps(folder, { width: 400, height: 200, layout });
    const { expectSame, plain } = await besidePlain(getProps);
    await expectSame();
    expect(await fileWidthOf(plain)).toBe(400);
  });

  test.for([1.25, 2, 3])('on a screen of density %s', async (deviceScaleFactor) => {
    const server = await openServer();
    const inPage = await openImagePage({ deviceScaleFactor });
    const sets = [BY_WIDTH, '@200 1x, @400 2x', '@200 1.25x, @800 2.5x'];
    const images = [];
    for (const [at, srcSet] of sets.entries()) {
      for (const isPlain of [true, false]) {
        const folder = await serveWidths(server, `${isPlain}/${at}`, WIDTHS);
        images.push(inFolder(folder, { src: '@100', srcSet, sizes: '200px', isPlain }));
      }
    }
    await inPage((all) => window.show(all), images);
    const widths = () => inPage(() => [...document.images].map((image) => image.naturalWidth));
    await expect.poll(async () => (await widths()).filter(Boolean)).toHaveLength(6);
    const ofKind = (all, kind) => all.filter((_, at) => at % 2 === kind);
    expect(ofKind(await widths(), 1)).toEqual(ofKind(await widths(), 0));
    const paths = await requestedPaths(server);
    const filesOf = (kind) => paths.flatMap((path) => path.split(`/${kind}/`).slice(1)).sort();
    expect(filesOf(false)).toEqual(filesOf(true));
  });

  test('through resizes, with a picture on screen all the while', async () => {
    await setViewportWidth(300);
    const props = { src: '@100', srcSet: BY_WIDTH, sizes: '50vw' };
    const { expectSame, plain, ours } = await besidePlain((folder) => inFolder(folder, props));
    await expectSame();
    const sources = [];
    new MutationObserver(() => sources.push(ours.img().src)).observe(ours.img(), {
      attributeFilter: ['src'],
    });
    for (const [width, file] of [
      [380, 200],
      [900, 800],
      [300, 800],
    ]) {
      await setViewportWidth(width);
      await expect
        .poll(() => describeShown(plain))
        .toMatchObject({ file, box: [width / 2, width / 4] });
      await expectSame();
    }
    expect(sources).toEqual([expect.stringMatching(/^data:/)]);
    expect(ours.onLoad).toHaveBeenCalledTimes(2);
  });
});

describe('stored candidates', () => {
  async function afterStoring(width) {
    const [server, first] = [await openServer(), newCache()];
    const folder = await serveWidths(server, 'a', WIDTHS);
    await first.load(`${folder}/${width}.png`);
    const cache = await reopen(first, { retries: 0 });
    const props = inFolder(folder, { src: '@100', srcSet: BY_WIDTH, sizes: '400px' });
    return { server, cache, props };
  }

  test('a larger one spares the download', async () => {
    const { server, cache, props } = await afterStoring(800);
    const image = renderImage(cache, props);
    await expect.poll(() => describeShown(image.img())).toEqual({ file: 800, box: [400, 200] });
    expect(await requestedPaths(server)).toEqual(['/a/800.png']);
    expect(renderImage(cache, props).img().src).toBe(image.img().src);
  });

  test('a smaller one shows offline, with no error', async () => {
    const { server, cache, props } = await afterStoring(200);
    await server.close();
    const image = renderImage(cache, { ...props, fallback: 'Missing' });
    await expect.poll(() => describeShown(image.img())).toEqual({ file: 200, box: [400, 200] });
    await sleep(300);
    expect([image.img().dataset.status, image.onError.mock.calls]).toEqual(['success', []]);
  });

  test('a smaller one shows until the right one has come', async () => {
    const { server, cache, props } = await afterStoring(200);
    await server.serve('/a/400.png', { body: await makeImage(400, 200), holdAt: 0 });
    const image = renderImage(cache, props);
    await expect.poll(() => fileWidthOf(image.img())).toBe(200);
    await server.release();
    await expect.poll(() => describeShown(image.img())).toEqual({ file: 400, box: [400, 200] });
  });

  test('under a cacheKey, each has a copy of its own that outlasts its signature', async () => {
    const [server, cache] = [await openServer(), newCache()];
    const folder = await serveWidths(server, 'a', WIDTHS);
    const signed = (signature, sizes) =>
      inFolder(folder, {
        srcSet: `@200?${signature} 200w, @400?${signature} 400w`,
        cacheKey: 'photo',
        sizes,
      });
    const image = renderImage(cache, signed('a', '200px'));
    await expect.poll(() => fileWidthOf(image.img())).toBe(200);
    image.update(signed('b', '400px'));
    await expect.poll(() => cache.has('photo 400w')).toBe(true);
    const later = renderImage(await reopen(cache), signed('c', '400px'));
    await expect.poll(() => fileWidthOf(later.img())).toBe(400);
    expect(await requestedPaths(server)).toEqual(['/a/200.png?a', '/a/400.png?b']);
  });
});

test('a candidate that cannot be cached stays on screen until the next is there', async () => {
  captureWarnings();
  await setViewportWidth(200);
  const server = await openServer();
  const serve = async (width, reply) => {
    const body = await makeImage(width, 10);
    return `${await server.serve(`/${width}.png`, { body, cors: false, ...reply })} ${width}w`;
  };
  const image = renderImage(newCache(), { srcSet: `${await serve(200)}, ${await serve(800)}` });
  await expect.poll(() => fileWidthOf(image.img())).toBe(200);
  const before = [];
  new MutationObserver((records) =>
    before.push(...records.map(({ oldValue }) => oldValue)),
  ).observe(image.img(), { attributeFilter: ['src'], attributeOldValue: true });
  await setViewportWidth(700);
  await expect.poll(() => fileWidthOf(image.img())).toBe(800);
  expect(before).toEqual([`${server.origin}/200.png`]);
});

test('a lazy image waits until it is near, and a fallback source drops the candidates', async () => {
  const server = await openServer();
  const folder = await serveWidths(server, 'a', [100]);
  const style = { display: 'block', marginTop: 20_000 };
  const props = { srcSet: BY_WIDTH, sizes: '400px', fallback: '@100', loading: 'lazy', style };
  const image = renderImage(newCache(), inFolder(folder, { ...props, width: 40, height: 20 }));
  await sleep(200);
  expect(await server.count()).toBe(0);
  image.img().scrollIntoView();
  await expect.poll(image.width).toBe(100);
  expect(await requestedPaths(server)).toEqual(['/a/400.png', '/a/100.png']);
  expect(image.onError.mock.calls).toMatchObject([[{ status: 404 }]]);
});

test('the hook chooses too, and names the candidate', async () => {
  const folder = await serveWidths(await openServer(), 'a', WIDTHS);
  const options = inFolder(folder, { srcSet: BY_WIDTH, sizes: '30vw' });
  const { result } = renderHook(() => useCachedImage(undefined, options), {
    wrapper: wrapperFor(newCache()),
  });
  await expect.poll(() => result.current.status).toBe('success');
  expect(result.current.candidate).toEqual({ src: `${folder}/400.png`, width: 400 });
  expect((await createImageBitmap(result.current.blob)).width).toBe(400);
});

describe('decodePixelWidth="auto"', () => {
  async function showInBox(width, props) {
    const [server, cache] = [await openServer(), newCache({ retries: 0 })];
    const src = `${await serveWidths(server, 'a', [1600])}/1600.png`;
    const all = { src, decodePixelWidth: 'auto', style: { width }, ...props };
    return { ...renderImage(cache, all), server, cache, all };
  }

  test('it follows a growing box in steps, and is laid out as the original', async () => {
    const image = await showInBox(200);
    await expect.poll(() => describeShown(image.img())).toEqual({ file: 256, box: [200, 100] });
    expect(image.width()).toBe(1600);
    for (const width of [210, 230, 256, 100]) {
      image.img().style.width = `${width}px`;
      await sleep(50);
    }
    image.img().style.width = '300px';
    await expect.poll(() => fileWidthOf(image.img())).toBe(384);
    await expect.poll(async () => (await image.cache.stats()).count).toBe(3);
    expect(await image.server.count()).toBe(1);
    expect(image.onLoad).toHaveBeenCalledTimes(2);
    expect(renderImage(image.cache, image.all).img().src).toMatch(/^data:/);
  });

  test('a stretch that is set later measures the box too', async () => {
    const image = await showInBox(200, { style: { width: 200, height: 50 } });
    await expect.poll(() => fileWidthOf(image.img())).toBe(256);
    image.update({ stretch: 'fill', stretchDirection: 'upOnly' });
    await expect.poll(() => image.img().style.objectFit).toBe('none');
  });

  test('it counts device pixels', async () => {
    const src = `${await serveWidths(await openServer(), 'a', [1600])}/1600.png`;
    const inPage = await openImagePage({ deviceScaleFactor: 2 });
    await inPage((props) => window.show([props]), { src, decodePixelWidth: 'auto', width: 200 });
    const fileWidth = async () => {
      const { src: shown } = document.images[0] ?? {};
      return shown && (await createImageBitmap(await (await fetch(shown)).blob())).width;
    };
    await expect.poll(() => inPage(fileWidth)).toBe(512);
  });

  test('a box with no width of its own shows the whole image', async () => {
    const image = await showInBox(undefined);
    await expect.poll(() => describeShown(image.img())).toEqual({ file: 1600, box: [1600, 800] });
  });

  test.each(['', 'Picture'])('it takes a width attribute, with alt="%s"', async (alt) => {
    const image = await showInBox(undefined, { width: 200, alt });
    await expect.poll(() => describeShown(image.img())).toEqual({ file: 256, box: [200, 100] });
  });

  test('it measures a placeholder, and waits for a hidden box', async () => {
    const image = await showInBox(90, { placeholder: 'Loading', hidden: true });
    await sleep(200);
    expect(await image.server.count()).toBe(0);
    image.update({ hidden: false });
    await expect.poll(() => fileWidthOf(image.img())).toBe(96);
  });

  test('it shrinks the chosen candidate', async () => {
    const folder = await serveWidths(await openServer(), 'a', WIDTHS);
    const props = inFolder(folder, { srcSet: BY_WIDTH, sizes: '800px', width: 120 });
    const image = renderImage(newCache(), { ...props, decodePixelWidth: 'auto' });
    await expect.poll(() => fileWidthOf(image.img())).toBe(128);
    expect(image.width()).toBe(800);
  });
});
