// <CachedImage> beside a plain <img>, in the engines that the other tests of it do not run in.
import sharp from 'sharp';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { alias } from '../../scripts/dev-config.js';
import { firefox, webkit } from './drivers.js';
import { serveFolder } from './servers.js';

const WIDTHS = [100, 200, 400, 800, 1600];
const noise = { type: 'gaussian', mean: 128, sigma: 30 };
const pictureOf = (width, more) =>
  sharp({ create: { width, height: width / 2, channels: 3, background: 'red', ...more } });

let requests = [];
let site;

/** `/files/<any folder>/<width>.png`, half of `slow.jpg`, an SVG with no size, and else 404. */
async function answer(request, response) {
  requests.push(request.url);
  const name = request.url.split('/').at(-1);
  const headers = { 'Cache-Control': 'max-age=600', Vary: 'Accept' };
  const send = (type, more) =>
    response.writeHead(200, { ...headers, 'Content-Type': type, ...more });
  if (/^\d+\.png$/.test(name)) {
    send('image/png').end(await pictureOf(parseInt(name)).png().toBuffer());
  } else if (name === 'slow.jpg') {
    const file = await pictureOf(600, { noise }).jpeg().toBuffer();
    send('image/jpeg', { 'Content-Length': file.length }).write(file.subarray(0, file.length / 2));
  } else if (name === 'sizeless.svg') {
    send('image/svg+xml').end('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>');
  } else if (name !== 'hanging.png') response.writeHead(404).end();
}

beforeAll(async () => {
  const files = {
    name: 'files',
    configurePreviewServer: (server) => void server.middlewares.use('/files', answer),
  };
  const server = await serveFolder('imagesPage', { resolve: { alias }, plugins: [files] });
  site = server.url;
  return server.close;
});

describe.each(Object.entries({ firefox, webkit }))('%s', (engine, launch) => {
  let page;
  beforeAll(async () => void (page = await launch()));
  afterAll(() => page?.close());
  beforeEach(async () => {
    await page.goto(site);
    await vi.waitUntil(() => page.evaluate(() => !!window.show), 20_000);
    requests = [];
  });
  const call = (name, argument = null) =>
    page.evaluate(([method, value]) => window[method](value), [name, argument]);
  const described = () => call('describe');

  test('takes the candidate and the size that an <img> takes', async () => {
    const allSizes = [
      '40vw',
      '12.5rem',
      'calc(20vw - 2em)',
      '(min-width: 9999px) 1px, 90px',
      '50%, 150px',
    ];
    const images = allSizes.flatMap((sizes, at) =>
      [true, false].map((isPlain) => {
        const candidate = (width) => `/files/${at}/${isPlain}/${width}.png ${width}w`;
        return { isPlain, sizes, srcSet: WIDTHS.map(candidate).join() };
      }),
    );
    await call('show', images);
    await expect.poll(async () => (await described()).filter(({ loads }) => loads).length).toBe(10);
    const boxes = (await described()).map(({ box }) => box);
    const everyOther = (first) => boxes.filter((_, at) => at % 2 === first);
    expect(everyOther(1)).toEqual(everyOther(0));
    const filesOf = (kind) =>
      requests
        .filter((url) => url.includes(kind))
        .map((url) => url.replace(kind, ''))
        .sort();
    expect(filesOf('false')).toEqual(filesOf('true'));
  });

  test('adopts what the server rendered', async () => {
    const lazy = { loading: 'lazy', width: 20, height: 10, style: { marginTop: 20_000 } };
    await call('serve', [
      { src: '/files/a/100.png', priority: 'high' },
      { src: '/files/a/sizeless.svg', width: 20 },
      { src: '/files/a/gone.png' },
      { src: '/files/a/200.png', ...lazy },
    ]);
    await call('put', ['/files/a/gone.png', '/files/a/400.png']);
    await expect.poll(() => page.evaluate(() => window.hasPut)).toBe(true);
    await expect
      .poll(async () => (await described()).slice(0, 3).every((it) => it.isComplete))
      .toBe(true);
    requests = [];
    await call('hydrate');
    const adopted = { status: 'success', origin: 'network', isCached: false, loads: 1 };
    await expect
      .poll(described)
      .toMatchObject([
        adopted,
        adopted,
        { width: 400, isCached: true, loads: 1 },
        { status: 'loading', loads: 0 },
      ]);
    // WebKit under automation asks again even for a fresh file, so only Firefox can show no request.
    const excused = engine === 'webkit' ? ['/a/100.png', '/a/sizeless.svg'] : [];
    expect(requests.filter((url) => !excused.includes(url))).toEqual([]);
    expect(await page.evaluate(() => window.complaints)).toEqual([]);
  });

  test('paints what has arrived, holds its box, and shrinks to it', async () => {
    await call('show', [
      { src: '/files/b/slow.jpg' },
      { src: '/files/b/hanging.png', width: 60, height: 40 },
      { src: '/files/b/hanging.png', width: 60, height: 40, style: { width: 120, height: 'auto' } },
      { src: '/files/b/1600.png', width: 90, decodePixelWidth: 'auto' },
    ]);
    await expect
      .poll(described)
      .toMatchObject([
        { box: [600, 300], status: 'loading', loads: 0 },
        { box: [60, 40] },
        { box: [120, 80] },
        { box: [90, 45], loads: 1 },
      ]);
  });
});
