import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifWriter } from 'omggif';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BOXES } from '../../test/support/gifBoxes.js';
import { encodeAnimation } from '../../test/support/animationEncoder.js';
import { everyMode, largestDifference } from '../../test/support/animationFixtures.js';
import { ROOT } from '../support/processes.js';
import * as drivers from './drivers.js';
import { serveFile, servePage } from './servers.js';

const demo = (name) => readFileSync(join(ROOT, 'stories/public/demo', name));
const COLOURS = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00];

/** A frame in each colour, played once: 200, 100 (written as 10), 300 and 400 ms. */
function colourGif() {
  const bytes = Buffer.alloc(4096);
  const writer = new GifWriter(bytes, 40, 40, { palette: COLOURS });
  [20, 1, 30, 40].forEach((delay, index) =>
    writer.addFrame(0, 0, 40, 40, Array(1600).fill(index), { delay }),
  );
  return bytes.subarray(0, writer.end());
}

function colourStills(format) {
  const frames = COLOURS.map((rgb) => ({ color: [rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255] }));
  return encodeAnimation(format, { width: 40, height: 40, plays: 1, frames });
}

/** Runs in Chromium. */
async function decodeAll([bytes, type]) {
  const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const frames = [];
  while (frames.length < decoder.tracks.selectedTrack.frameCount) {
    const { image } = await decoder.decode({ frameIndex: frames.length });
    const { displayWidth: width, displayHeight: height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(image, 0, 0);
    frames.push([...context.getImageData(0, 0, width, height).data]);
    image.close();
  }
  return frames;
}

let site;
beforeAll(async () => {
  site = await servePage();
  return site.close;
});

/** By format: a file with every blend and dispose mode, and its frames by Chromium's ImageDecoder. */
const references = {};
beforeAll(async () => {
  const page = await drivers.chromium();
  await page.goto(site.url);
  for (const format of ['png', 'webp']) {
    const bytes = await encodeAnimation(format, everyMode(format));
    const frames = await page.evaluate(decodeAll, [[...bytes], `image/${format}`]);
    references[format] = { bytes, frames };
  }
  await page.close();
});

describe.each(Object.entries(drivers))('%s', (_engine, launch) => {
  let page;
  beforeAll(async () => {
    page = await launch();
  });
  afterAll(() => page?.close());

  const inPage = (script, argument) => () => page.evaluate(script, argument);
  const errors = () => page.evaluate(() => window.report.errors);
  const shownImage = inPage(() => {
    const { naturalWidth, naturalHeight, dataset } = document.querySelector('img') ?? {};
    return `${naturalWidth}x${naturalHeight} from ${dataset?.origin}`;
  });

  /** Loads the page afresh, with nothing in memory. */
  async function openPage(url = site.url) {
    await page.goto(url);
    await expect.poll(inPage(() => 'show' in window)).toBe(true);
  }

  const show = (scene, props) => page.evaluate((request) => window.show(request), [scene, props]);
  const visit = (scene, props) => openPage().then(() => show(scene, props));

  async function colourOnScreen() {
    const corner = sharp(await page.screenshot()).extract({
      left: 10,
      top: 10,
      width: 1,
      height: 1,
    });
    return (await corner.raw().toBuffer()).readUIntBE(0, 3);
  }

  test.each([
    ['photo-01.jpg', '640x420'],
    ['logo.svg', '64x64'],
  ])('%s is stored, and shows after a reload with the server gone', async (name, size) => {
    const file = await serveFile(demo(name));
    await visit('image', { src: file.url });
    await expect.poll(shownImage).toBe(`${size} from network`);
    await expect.poll(inPage((url) => window.cache.has(url), file.url)).toBe(true);
    expect(file.requests).toBe(1);

    file.stop();
    await visit('image', { src: file.url });
    await expect.poll(shownImage).toBe(`${size} from disk`);
    expect(await errors()).toEqual([]);
  });

  test('while it loads, its box is reserved and shows no text or broken-image icon', async () => {
    const { url } = await serveFile(undefined, { hangs: true });
    const style = { backgroundColor: '#00f' };
    await visit('image', { src: url, alt: 'MMMM MMMM', width: 120, height: 60, style });
    const box = inPage(() => document.querySelector('img')?.getBoundingClientRect().toJSON());
    await expect.poll(box).toMatchObject({ width: 120, height: 60 });

    const { x, y } = await box();
    // Within the hairline that some engines draw around an empty image.
    const inside = { left: Math.round(x) + 2, top: Math.round(y) + 2, width: 116, height: 56 };
    const pixels = await sharp(await page.screenshot())
      .extract(inside)
      .removeAlpha()
      .raw()
      .toBuffer();
    expect(new Set(pixels.toString('hex').match(/.{6}/g))).toEqual(new Set(['0000ff']));
  });

  test.each([
    ['an SVG', '<svg xmlns="http://www.w3.org/2000/svg"><g></svg>'],
    ['a PNG', Buffer.from(demo('target.png')).fill(0, 16, 29)],
  ])('%s that only the browser finds damaged fails, also after a picture', async (_name, bytes) => {
    const [sound, damaged] = [
      await serveFile(demo('logo.svg')),
      await serveFile(Buffer.from(bytes)),
    ];
    await visit('image', { src: `${damaged.url}/first` });
    await expect.poll(errors).toEqual([expect.stringContaining('could not be decoded')]);
    await show('image', { src: sound.url });
    await expect.poll(shownImage).toBe('64x64 from network');
    await show('image', { src: `${damaged.url}/later` });
    await expect.poll(errors).toHaveLength(2);
  });

  test('a host without CORS still shows', async () => {
    const file = await serveFile(demo('photo-01.jpg'), { cors: false });
    await visit('image', { src: file.url });
    await expect.poll(shownImage).toBe('640x420 from direct');
  });

  test.each([
    ['data:', ['data:', 'data:', 'data:']],
    ['blob:', ['blob:', 'blob:', 'http:']],
    ['', ['http:', 'http:', 'http:']],
  ])(
    'under "img-src http: %s", every image shows, also from the disk',
    async (allowed, schemes) => {
      const large = Buffer.concat([demo('photo-01.jpg'), Buffer.alloc(100_000)]);
      const small = await sharp(large).resize(32).toBuffer();
      const files = await Promise.all(
        [small, large, demo('logo.svg')].map((file) => serveFile(file)),
      );
      const copies = Array.from({ length: 10 }, (_, copy) => copy);
      const images = copies.flatMap((copy) => files.map(({ url }) => ({ src: `${url}/${copy}` })));
      const shown = inPage(() =>
        [...document.images].map((img) => [
          img.naturalWidth,
          img.src.slice(0, 5),
          img.dataset.origin,
        ]),
      );

      for (const origin of ['network', 'disk']) {
        await openPage();
        await page.evaluate((content) => {
          const policy = { httpEquiv: 'Content-Security-Policy', content };
          document.head.append(Object.assign(document.createElement('meta'), policy));
        }, `img-src http: ${allowed}`);
        await show('images', images);
        const expected = [32, 640, 64].map((width, at) => [width, schemes[at], origin]);
        await expect.poll(shown).toEqual(copies.flatMap(() => expected));
        expect(await errors()).toEqual([]);
        await page.evaluate(() => window.cache.stats());
      }
    },
  );

  test('offline, where the code for thumbnails has not loaded, the stored original shows', async () => {
    const [mirror, file] = [await site.mirror(), await serveFile(demo('photo-01.jpg'))];
    await openPage(mirror.url);
    await page.evaluate((url) => window.cache.prefetch([url]), file.url);

    file.stop();
    await mirror.stop();
    await show('image', { src: file.url, decodePixelWidth: 64 });
    await expect.poll(shownImage).toBe('640x420 from memory');
    expect(await errors()).toEqual([]);
    // It was not stored in the thumbnail's place.
    expect(await page.evaluate(() => window.cache.stats())).toMatchObject({ count: 1 });
  });

  test('a thumbnail is upright, and is stored', async () => {
    const sideways = await sharp(demo('photo-01.jpg')).withMetadata({ orientation: 6 }).toBuffer();
    const file = await serveFile(sideways);
    await visit('image', { src: file.url, decodePixelWidth: 105 });
    await expect.poll(shownImage).toBe('105x160 from network');
    await page.evaluate(() => window.cache.stats());

    file.stop();
    await visit('image', { src: file.url, decodePixelWidth: 105 });
    await expect.poll(shownImage).toBe('105x160 from disk');
  });

  test('offline, with no worker and no code to stand in for it, a GIF is a plain image', async () => {
    const [mirror, file] = [await site.mirror(), await serveFile(colourGif())];
    await openPage(mirror.url);
    await page.evaluate(() => window.configureGifs({ maxWorkers: 0 }));
    await mirror.stop();
    await show('gif', { src: file.url });
    await expect
      .poll(inPage(() => window.report.info))
      .toMatchObject({ width: 40, controllable: false });
    expect(await errors()).toEqual([]);
  });

  test('a thumbnail keeps its transparency', async () => {
    const background = { r: 0, g: 0, b: 0, alpha: 0 };
    const file = await serveFile(
      await sharp({ create: { width: 400, height: 400, channels: 4, background } })
        .png()
        .toBuffer(),
    );
    await visit('image', { src: file.url, decodePixelHeight: 40, style: { background: '#00f' } });
    await expect.poll(shownImage).toBe('40x40 from network');
    await expect.poll(colourOnScreen).toBe(0x0000ff);
  });

  test('a GIF shows each frame that is sought, backwards too', async () => {
    const file = await serveFile(colourGif());
    await visit('gif', { src: file.url, defaultPlaying: false });
    await expect
      .poll(inPage(() => window.report.info))
      .toMatchObject({ frameCount: 4, controllable: true });
    for (const frame of [0, 3, 1, 2]) {
      await page.evaluate((index) => window.handle.seek(index), frame);
      await expect.poll(colourOnScreen).toBe(COLOURS[frame]);
    }
    expect(await errors()).toEqual([]);
  });

  test('a GIF plays for as long as its delays say, and holds its last frame', async () => {
    const file = await serveFile(colourGif());
    await visit('gif', { src: file.url, defaultPlaying: false });
    await expect.poll(inPage(() => window.handle?.duration)).toBe(1000);
    await page.evaluate(() => window.handle.play());
    await expect.poll(inPage(() => window.report.hasEnded)).toBe(true);

    const { startedAt, stoppedAt, frames } = await page.evaluate(() => window.report);
    expect(frames.length).toBeGreaterThan(1);
    expect(frames).toEqual(frames.toSorted());
    // A busy computer may be late, but never early.
    expect(stoppedAt - startedAt).toBeGreaterThan(950);
    expect(stoppedAt - startedAt).toBeLessThan(3000);
    await expect.poll(colourOnScreen).toBe(COLOURS[3]);
  });

  test.each(['gif', 'png', 'webp'])(
    'a %s plays while it downloads, and keeps a seek',
    async (format) => {
      const bytes = format === 'gif' ? colourGif() : await colourStills(format);
      const file = await serveFile(bytes, { holdAt: bytes.length - 30 });
      await visit('gif', { src: file.url });
      await expect.poll(colourOnScreen).toBe(COLOURS[2]);
      await page.evaluate(() => {
        window.handle.pause();
        window.handle.seek(3);
      });
      expect(await page.evaluate(() => 'info' in window.report)).toBe(false);

      file.release();
      await expect.poll(colourOnScreen).toBe(COLOURS[3]);
      await expect
        .poll(inPage(() => window.report.info))
        .toMatchObject({ frameCount: 4, controllable: true });
      await page.evaluate(() => window.handle.stop());
      await expect.poll(colourOnScreen).toBe(COLOURS[0]);
      await page.evaluate(() => window.handle.play());
      await expect.poll(inPage(() => window.report.hasEnded)).toBe(true);
      expect(await errors()).toEqual([]);
    },
  );

  test.each([
    ['png', undefined],
    ['webp', undefined],
    ['png', 0],
  ])(
    "every mode of a %s gives Chromium's frames, with maxWorkers %s",
    async (format, maxWorkers) => {
      const { bytes, frames } = references[format];
      const file = await serveFile(bytes);
      await openPage();
      if (maxWorkers === 0) await page.evaluate(() => window.configureGifs({ maxWorkers: 0 }));
      await show('gif', { src: file.url, defaultPlaying: false });
      await expect
        .poll(inPage(() => window.report.info))
        .toMatchObject({ frameCount: frames.length, controllable: true });

      const shownPixels = inPage(() => {
        const { width, height } = window.handle;
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.drawImage(window.handle, 0, 0);
        return [...context.getImageData(0, 0, width, height).data];
      });
      for (const index of [...frames.keys(), 20, 5, 27, 0]) {
        await page.evaluate((frame) => window.handle.seek(frame), index);
        const difference = async () => largestDifference(await shownPixels(), frames[index]);
        // Each engine rounds in its own way at every blend. A wrong mode is off by tens.
        await expect.poll(difference, { message: `frame ${index}`, interval: 10 }).toBeLessThan(5);
      }
      expect(await errors()).toEqual([]);
    },
  );

  test('a GIF has the box of an <img>, loading and loaded', async () => {
    const bytes = await encodeAnimation('png', {
      width: 120,
      height: 20,
      frames: [{ color: [255, 0, 0, 255] }, { color: [0, 0, 255, 255] }],
    });
    const layouts = inPage(() =>
      Array.from(document.querySelectorAll('.frame'), ({ firstChild: it, offsetHeight }) =>
        [it.offsetLeft, it.offsetTop, it.offsetWidth, it.offsetHeight, offsetHeight].join(),
      ),
    );
    const status = inPage(() => document.querySelector('canvas')?.dataset.status);
    const [hanging, file] = [await serveFile(undefined, { hangs: true }), await serveFile(bytes)];

    const [props, css] = BOXES['a class that narrows it'];
    await visit('boxes', { src: hanging.url, props, css });
    await expect.poll(async () => (await layouts())[1]).toMatch(/,60,10,/);

    for (const [name, [props, css]] of Object.entries(BOXES)) {
      await show('boxes', { src: file.url, props, css });
      await expect
        .poll(inPage(() => document.querySelector('#root style').textContent))
        .toContain(css);
      await expect.poll(status).toBe('success');
      const distinct = async () => [...new Set(await layouts())];
      await expect.poll(distinct, { message: name, timeout: 5000 }).toEqual([expect.any(String)]);
    }
  });

  describe('a tree of 2,000,000 rows', () => {
    const focusedRow = inPage(() => document.activeElement.textContent.match(/Row \d+/)?.[0]);
    const rowAtBottom = inPage(() => {
      const { left, bottom } = document.querySelector('[role=tree]').getBoundingClientRect();
      return document.elementFromPoint(left + 100, bottom - 10).closest('[role=treeitem]')
        ?.textContent;
    });

    async function openRoot() {
      await visit('tree', { rows: 2_000_000 });
      await expect.poll(inPage(() => document.querySelectorAll('[role=treeitem]').length)).toBe(1);
      await page.press('Tab');
      await expect.poll(focusedRow).toBe('Row 1');
      await page.press('ArrowRight');
    }

    test('follows the keys, to its last row and back', async () => {
      await openRoot();
      await page.press('ArrowDown');
      await expect.poll(focusedRow).toBe('Row 2');
      await page.press('End');
      await expect.poll(focusedRow).toBe('Row 2000000');
      await expect.poll(rowAtBottom).toContain('Row 2000000');
      await page.press('ArrowLeft');
      await expect.poll(focusedRow).toBe('Row 1');
      expect(
        await page.evaluate(() => document.querySelectorAll('[role=treeitem]').length),
      ).toBeLessThan(50);
      expect(await errors()).toEqual([]);
    });

    test('scrolls to its last row', async () => {
      await openRoot();
      await expect.poll(rowAtBottom).toContain('Row 11');
      await page.evaluate(() => {
        const tree = document.querySelector('[role=tree]');
        tree.scrollTop = tree.scrollHeight;
      });
      await expect.poll(rowAtBottom).toContain('Row 2000000');
    });
  });
});
