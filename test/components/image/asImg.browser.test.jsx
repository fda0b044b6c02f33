// What an <img> does, each beside one.
import { render, screen } from '@testing-library/react';
import { CachedImage, useCachedImage } from 'pixbind';
import Markdown from 'react-markdown';
import { describe, expect, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { newCache, renderImage, wrapperFor } from '../../support/cache.jsx';
import {
  addStyles,
  boxOf,
  colourAt,
  hasLoaded,
  openImagePage,
  requestedPaths,
  serveMarkup,
  serveWidths,
} from '../../support/images.jsx';
import { makeImage, makeNoise, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const picture = await makeImage(40, 20);
const jpeg = async (options) => Uint8Array.fromBase64(await commands.noisyJpeg(options));

describe('a slow download', () => {
  async function halfway(body, props, reply) {
    const [server, cache] = [await openServer(), newCache({ retries: 0 })];
    const held = { body, holdAt: body.length >> 1, ...reply };
    const src = await server.serve('/a.jpg', held);
    return { ...renderImage(cache, { src, ...props }), server, cache, src, held };
  }

  test.each([
    ['baseline', false, 'white'],
    ['progressive', true, 'red'],
  ])('paints what has arrived of a %s JPEG', async (_kind, progressive, below) => {
    const body = await jpeg({ progressive });
    const image = await halfway(body);
    const heard = vi.fn();
    image.img().addEventListener('load', heard);
    const Bytes = () => `${useCachedImage(image.src).blob?.size}`;
    const hook = render(<Bytes />, { wrapper: wrapperFor(image.cache) }).container;
    const plainSrc = await image.server.serve('/plain.jpg', image.held);
    const plain = render(<img src={plainSrc} alt="" />).container.firstChild;

    for (const element of [plain, image.img()]) {
      await expect.poll(() => boxOf(element)).toEqual([400, 300]);
      await expect.poll(() => colourAt(element, 0.1)).toBe('red');
      expect(await colourAt(element, 0.9)).toBe(below);
    }
    expect([image.img().dataset.status, hook.textContent]).toEqual(['loading', 'undefined']);
    expect([image.onLoad.mock.calls, heard.mock.calls]).toEqual([[], []]);
    expect(await image.cache.has(image.src)).toBe(false);

    await image.server.release();
    await expect.poll(() => image.onLoad).toHaveBeenCalledOnce();
    expect([await colourAt(image.img(), 0.9), hook.textContent]).toEqual(['red', `${body.length}`]);
    expect(heard).toHaveBeenCalledOnce();
  });

  test('keeps a placeholder instead', async () => {
    const image = await halfway(await jpeg(), { placeholder: 'Loading' });
    await sleep(400);
    expect(image.img()).not.toHaveAttribute('src');
  });

  test('that breaks off fails, and leaves no URL behind', async () => {
    const image = await halfway(await jpeg());
    await expect.poll(image.width).toBe(400);
    const partial = image.img().src;
    await image.server.close();
    await expect.poll(() => image.img().dataset.status).toBe('error');
    await expect.poll(() => fetch(partial).catch(() => 'revoked')).toBe('revoked');
    expect(image.onLoad).not.toHaveBeenCalled();
  });

  test('goes at once when src changes', async () => {
    const image = await halfway(await jpeg());
    await expect.poll(image.width).toBe(400);
    image.update({ src: await image.server.serve('/b.png', { body: picture, holdAt: 0 }) });
    expect(image.img()).not.toHaveAttribute('src');
  });
});

describe("a bundler's import", () => {
  const blurDataURL = 'data:image/gif;base64,R0lGODlhAQABAAAAACw=';
  async function whileLoading(props) {
    const src = await (await openServer()).serve('/a.png', { body: picture, holdAt: 0 });
    const imported = { src, width: 40, height: 20, blurDataURL };
    return renderImage(newCache(), { src: imported, ...props }).img();
  }

  test.each([
    [{}, [40, 20]],
    [{ width: 100 }, [100, 50]],
    [{ height: '60' }, [120, 60]],
    [{ width: 30, height: 30 }, [30, 30]],
  ])('with %o has the box %o before the load', async (props, box) => {
    expect(boxOf(await whileLoading(props))).toEqual(box);
  });

  test('its blur shows, unless the app has a placeholder or wants none', async () => {
    expect((await whileLoading()).style.backgroundImage).toContain(blurDataURL);
    expect((await whileLoading({ placeholder: null })).style.backgroundImage).toBe('');
    expect((await whileLoading({ placeholder: 'Loading' })).style.backgroundImage).toBe('');
  });
});

test('lazy images load for printing', async ({ skip }) => {
  const server = await openServer();
  const folder = await serveWidths(server, 'a', [20, 40, 60, 80]);
  const inPage = await openImagePage();
  const style = { display: 'block', marginTop: 10_000 };
  const lazy = (width, props) => ({
    src: `${folder}/${width}.png`,
    loading: 'lazy',
    width: 100,
    height: 50,
    style,
    ...props,
  });
  const images = [
    lazy(20, { isPlain: true }),
    lazy(40),
    lazy(60, { placeholder: 'Loading' }),
    lazy(80, { decodePixelWidth: 30 }),
  ];
  await inPage((all) => window.show(all), images);
  await expect.poll(() => inPage(() => document.images.length)).toBe(4);
  await sleep(300);
  expect(await server.count()).toBe(0);
  const printed = new Set(await commands.printImagePage());
  skip(!printed.has(20), 'This browser prints without loading a plain lazy <img> either.');
  expect(printed).toEqual(new Set([20, 40, 60, 80]));
  await inPage(() => document.images[3].scrollIntoView());
  await expect.poll(() => inPage(() => document.images[3].naturalWidth)).toBe(30);
});

test('dragging it out gives its URL and file name', async () => {
  const server = await openServer();
  const src = await server.serve('/my photo.png', await makeNoise(40));
  const href = new URL(src).href;
  const inPage = await openImagePage();
  await inPage((url) => {
    window.show([
      { src: url, id: 'plain', isPlain: true },
      { src: url, id: 'ours' },
    ]);
    const zone = document.body.appendChild(document.createElement('p'));
    zone.textContent = 'Drop here';
    zone.ondragover = (event) => event.preventDefault();
    window.drags = [];
    window.ondragstart = ({ dataTransfer }) =>
      window.drags.push({
        files: [...dataTransfer.files].map(({ name }) => name),
        download: dataTransfer.getData('DownloadURL').split(':', 2).join(':'),
      });
    zone.ondrop = (event) => {
      event.preventDefault();
      const [url, html] = ['text/uri-list', 'text/html'].map((type) =>
        event.dataTransfer.getData(type),
      );
      Object.assign(window.drags.at(-1), { url, html });
    };
  }, src);
  await expect.poll(() => inPage(() => document.images[1]?.naturalWidth)).toBe(40);
  for (const id of ['#plain', '#ours']) await commands.dragInImagePage(id, 'p');
  const dragged = { url: href, html: expect.stringContaining(`src="${href}"`) };
  await expect
    .poll(() => inPage(() => window.drags))
    .toMatchObject([
      dragged,
      { ...dragged, files: ['my photo.png'], download: 'image/png:my photo.png' },
    ]);
});

test('a node fallback keeps id, handlers and data attributes, and no attribute of an <img>', () => {
  const onClick = vi.fn();
  const props = { id: 'a', title: 'T', 'data-id': '7', onClick, loading: 'eager', sizes: '9px' };
  renderImage(newCache(), { src: new Blob([]), fallback: 'N/A', ...props });
  return screen.findByText('N/A').then(() => {
    const box = screen.getByRole('img', { name: 'Picture' });
    box.click();
    expect([box.id, box.title, box.dataset.id, onClick.mock.calls.length]).toEqual([
      'a',
      'T',
      '7',
      1,
    ]);
    expect(box.getAttributeNames().filter((name) => /loading|sizes|src|alt/.test(name))).toEqual(
      [],
    );
  });
});

test("it serves as react-markdown's img", async () => {
  const markdown = '![Target](/demo/target.png "Title")';
  render(<Markdown components={{ img: CachedImage }}>{markdown}</Markdown>, {
    wrapper: wrapperFor(newCache()),
  });
  const image = screen.getByRole('img', { name: 'Target' });
  await expect.poll(() => image.naturalWidth).toBe(120);
  expect([image.title, image.hasAttribute('node')]).toEqual(['Title', false]);
});

test('inside a <picture> one file downloads, and a warning says what to use', async () => {
  const [server, warnings, onLoad] = [await openServer(), captureWarnings(), vi.fn()];
  const folder = await serveWidths(server, 'a', [20, 40]);
  render(
    <picture>
      <source srcSet={`${folder}/40.png`} />
      <CachedImage src={`${folder}/20.png`} alt="" onLoad={onLoad} />
    </picture>,
    { wrapper: wrapperFor(newCache()) },
  );
  await expect.poll(() => onLoad).toHaveBeenCalledOnce();
  await sleep(300);
  expect(await requestedPaths(server)).toEqual(['/a/40.png']);
  expect(warnings()).toEqual([expect.stringMatching(/<picture>.*Use srcSet/)]);
});

test.each([
  [{}, { credentials: undefined, priority: undefined }],
  [{ crossOrigin: 'use-credentials' }, { credentials: 'include' }],
  [{ crossOrigin: 'anonymous' }, { credentials: 'same-origin' }],
  [{ crossOrigin: 'use-credentials', credentials: 'omit' }, { credentials: 'omit' }],
  [{ fetchPriority: 'high' }, { priority: 'high' }],
  [{ fetchPriority: 'high', priority: 'low' }, { priority: 'low' }],
])('%o reaches fetch as %o', async (props, expected) => {
  const fetch = vi.fn(async () => new Response(picture));
  await expect.poll(renderImage(newCache({ fetch }), { src: '/a.png', ...props }).width).toBe(40);
  const init = fetch.mock.calls[0][1];
  expect(Object.keys(expected).map((name) => init[name])).toEqual(Object.values(expected));
});

test('credentials="omit" never leaves the URL to an element, which would send cookies', async () => {
  captureWarnings();
  const server = await openServer();
  const src = await server.serve('/a.png', { body: picture, cors: false });
  const image = renderImage(newCache({ retries: 0 }), { src, credentials: 'omit' });
  await expect.poll(() => image.onError).toHaveBeenCalledOnce();
  const kinds = (await server.requests()).map(({ headers }) => headers['sec-fetch-dest']);
  expect(new Set(kinds)).toEqual(new Set(['empty']));
  await expect.poll(renderImage(newCache(), { src }).width).toBe(40);
});

const UTILITIES = `
  .object-cover { object-fit: cover } .hidden { display: none } .block { display: block }
  .mx-auto { margin-inline: auto } .w-full { width: 100% } .h-auto { height: auto }
  .h-8 { height: 32px } .w-8 { width: 32px } .aspect-square { aspect-ratio: 1 }`;
const RESET = 'img { display: block; vertical-align: middle; max-width: 100%; height: auto }';

describe.each([
  ['plain classes', UTILITIES],
  ['a reset and layers', `@layer base { ${RESET} } @layer utilities { ${UTILITIES} }`],
])('with %s', (_kind, css) => {
  const placeIn = (column) => {
    const shown = column.lastElementChild;
    const { left, width, height } = shown.getBoundingClientRect();
    return { left, width, height, column: column.offsetHeight };
  };

  test.each([
    '',
    'hidden',
    'block mx-auto',
    'w-full',
    'w-full h-auto',
    'h-8',
    'w-8 h-auto aspect-square',
  ])('class="%s" lays it out as an <img> in every state', async (className) => {
    const server = await openServer();
    const src = await server.serve('/a.png', picture);
    const held = await server.serve('/held.png', { body: picture, holdAt: 0 });
    const given = { className, width: 320, height: 160, alt: 'A' };
    // A shadow root has not seen the other reset.
    const host = render(<div style={{ width: className ? 600 : 300 }} />).container;
    const root = host.firstChild.attachShadow({ mode: 'open' });
    root.appendChild(document.createElement('style')).textContent = css;
    const show = (element) => {
      const container = root.appendChild(document.createElement('div'));
      render(element, { container, baseElement: root, wrapper: wrapperFor(newCache()) });
      return container;
    };
    const plain = show(<img {...given} src={src} alt="A" />);
    const states = {
      loaded: show(<CachedImage {...given} src={src} />),
      loading: show(<CachedImage {...given} src={held} />),
      placeholder: show(<CachedImage {...given} src={held} placeholder="Loading" />),
      fallback: show(<CachedImage {...given} src={new Blob([])} fallback="N/A" />),
    };
    await expect.poll(() => hasLoaded(plain.firstChild)).toBe(true);
    await expect.poll(() => hasLoaded(states.loaded.firstChild)).toBe(true);
    await expect.poll(() => states.fallback.textContent).toBe('N/A');
    const byState = (describe) =>
      Object.fromEntries(Object.entries(states).map(([name, column]) => [name, describe(column)]));
    expect(byState(placeIn)).toEqual(byState(() => placeIn(plain)));
  });

  test.each(['hidden', 'block mx-auto', 'w-full h-auto'])(
    'class="%s" lays out markup with no URL and no sheet as an <img>',
    async (className) => {
      addStyles(css);
      document.adoptedStyleSheets = [];
      const given = { className, width: 320, height: 160, src: URL.createObjectURL(picture) };
      const plain = serveMarkup(newCache(), <img {...given} alt="A" />).container;
      const ours = serveMarkup(newCache(), <CachedImage {...given} src="/a" alt="A" ssr={false} />);
      await expect.poll(() => placeIn(ours.container)).toEqual(placeIn(plain));
    },
  );

  test('object-cover beats the default fit, and stretch beats it', () => {
    addStyles(css);
    const fitOf = (props) =>
      getComputedStyle(renderImage(newCache(), { src: picture, ...props }).img()).objectFit;
    expect([
      fitOf(),
      fitOf({ className: 'object-cover' }),
      fitOf({ className: 'object-cover', stretch: 'fill' }),
    ]).toEqual(['contain', 'cover', 'fill']);
  });
});
