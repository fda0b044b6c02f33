import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifWriter } from 'omggif';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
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

let site;
beforeAll(async () => {
  site = await servePage();
  return site.close;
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

  test('a host without CORS still shows', async () => {
    const file = await serveFile(demo('photo-01.jpg'), { cors: false });
    await visit('image', { src: file.url });
    await expect.poll(shownImage).toBe('640x420 from direct');
  });

  test('offline, where the code for thumbnails has not loaded, the stored original shows', async () => {
    const [mirror, file] = [await site.mirror(), await serveFile(demo('photo-01.jpg'))];
    await openPage(mirror.url);
    await page.evaluate((url) => window.cache.prefetch([url]), file.url);

    file.stop();
    await mirror.stop();
    await show('image', { src: file.url, decodePixelWidth: 64 });
    await expect.poll(shownImage).toBe('640x420 from disk');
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

  test('an animated WebP plays, with controls where the browser can decode its frames', async () => {
    const file = await serveFile(demo('orbit.webp'));
    await visit('gif', { src: file.url });
    const controllable = await page.evaluate(() => 'ImageDecoder' in window);
    await expect.poll(inPage(() => window.report.info)).toMatchObject({ width: 320, controllable });
    const pictures = new Set();
    await expect
      .poll(async () => pictures.add((await page.screenshot()).toString('base64')).size)
      .toBeGreaterThan(2);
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
