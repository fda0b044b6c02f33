import { act, screen } from '@testing-library/react';
import { configureGifs } from 'pixbind';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseGif } from '../../../src/core/gif/decode/parse.ts';
import { newCache, wrapperFor } from '../../support/cache.jsx';
import {
  counterFile,
  expectToMove,
  expectToStayStill,
  renderGif,
  watchWorkers,
} from '../../support/gif.jsx';
import { encodeGif } from '../../support/gifEncoder.js';
import { counterGif, noise, paletteOf } from '../../support/gifFixtures.js';
import { pixelsOf, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const endOfFrame = (file, index) => parseGif(file).frames[index].data[1];

/** Renders the GIF that a server gives in these replies. */
async function renderServed(replies, props, cacheOptions) {
  const [server, cache] = [await openServer(), newCache(cacheOptions)];
  const src = await server.serve('/slow', ...replies);
  const another = (more) => renderGif({ src, ...props, ...more }, { wrapper: wrapperFor(cache) });
  return { ...another(), server, cache, src, another };
}

/** Holds the download after frame 3 of 10. */
function renderHeld(props, options) {
  const body = counterGif(options);
  return renderServed([{ body, holdAt: endOfFrame(body, 3) + 5 }], props);
}

describe.each([
  ['in a worker', undefined],
  ['on the main thread', 0],
])('%s', (_where, maxWorkers) => {
  beforeAll(() => configureGifs({ maxWorkers }));

  test('it plays the frames that have arrived, waits, and continues when the rest arrives', async () => {
    const gif = await renderHeld({ placeholder: <i>Soon</i> });
    await expect.poll(gif.shownFrame).toBe(3);
    await expectToStayStill(gif);
    expect(gif.player).toMatchObject({ frame: 3, playing: true, frameCount: 0 });
    expect(screen.queryByText('Soon')).toBeNull();
    expect(gif.canvas().dataset).toMatchObject({ status: 'loading', playing: 'true' });
    const events = [gif.onLoad, gif.onLoop, gif.onEnd, gif.onPlayingChange];
    expect(events.flatMap((spy) => spy.mock.calls)).toEqual([]);
    expect(await gif.cache.has(gif.src)).toBe(false);

    const [canvas, drawnBefore] = [gif.canvas(), gif.drawn().length];
    await gif.server.release();
    await expect.poll(() => gif.onLoop).toHaveBeenCalled();
    expect(gif.drawn()[drawnBefore]).toBeGreaterThan(3);
    expect(gif.canvas()).toBe(canvas);
    expect(gif.onLoad.mock.calls).toEqual([
      [expect.objectContaining({ frameCount: 10, duration: 500 })],
    ]);
    await expect.poll(() => gif.cache.has(gif.src)).toBe(true);
  });

  test.each(['png', 'webp'])('a %s plays while it downloads too', async (format) => {
    const body = await counterFile(format);
    const gif = await renderServed([{ body, holdAt: body.length >> 1 }], { loop: false });
    await expect.poll(gif.shownFrame).toBeGreaterThan(1);
    expect(gif.onLoad).not.toHaveBeenCalled();
    await gif.server.release();
    await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
    await expect.poll(gif.shownFrame).toBe(9);
    expect(gif.onLoad.mock.calls).toEqual([[expect.objectContaining({ frameCount: 10 })]]);
  });

  test('what has arrived of the first frame shows, unless there is a placeholder', async () => {
    const frames = [{ indices: noise(100 * 100, 256) }];
    const body = encodeGif({ width: 100, height: 100, palette: paletteOf(256), frames });
    const gif = await renderServed([{ body, holdAt: body.length >> 1 }]);
    const covered = gif.another({ placeholder: <i>Soon</i> });
    const alphaOfCorners = () => [3, -1].map((at) => pixelsOf(gif.canvas()).at(at));
    await expect.poll(() => gif.canvas().width && alphaOfCorners()).toEqual([255, 0]);
    expect(screen.getByText('Soon')).toBeVisible();
    expect(covered.canvas()).not.toBeVisible();

    await gif.server.release();
    await expect.poll(alphaOfCorners).toEqual([255, 255]);
    await covered.loaded();
    expect(covered.canvas()).toBeVisible();
  });
});

describe('while the server holds back the rest', () => {
  beforeAll(() => configureGifs({ maxWorkers: undefined }));

  test.each([
    [7, 7],
    [99, 9],
  ])('a seek to frame %d is kept', async (sought, shown) => {
    const gif = await renderHeld({ defaultPlaying: false });
    gif.player.seek(2);
    await expect.poll(gif.shownFrame).toBe(2);
    gif.player.seek(sought);
    await sleep(100);
    expect([gif.player.frame, gif.shownFrame()]).toEqual([sought, 2]);
    await gif.server.release();
    await gif.loaded();
    await expectToStayStill(gif);
    expect(gif.drawn()).toEqual([2, shown]);
  });

  test('a later seek or a stop replaces a pending seek', async () => {
    const gif = await renderHeld();
    await expect.poll(gif.shownFrame).toBe(3);
    gif.player.seek(8);
    act(gif.player.stop);
    await gif.server.release();
    await gif.loaded();
    await expectToStayStill(gif);
    expect(gif.player.frame).toBe(0);
  });

  test('paused at the end of the data, it stays on that frame', async () => {
    const gif = await renderHeld();
    await expect.poll(gif.shownFrame).toBe(3);
    await sleep(100);
    act(gif.player.pause);
    await gif.server.release();
    await gif.loaded();
    await expectToStayStill(gif);
    expect(gif.player.frame).toBe(3);
  });

  test('with only the trailer to come, a single play ends once that is there', async () => {
    const body = counterGif({ frames: 3, repeats: null });
    const gif = await renderServed([{ body, holdAt: body.length - 1 }]);
    await expect.poll(gif.shownFrame).toBe(2);
    await sleep(150);
    expect(gif.onEnd).not.toHaveBeenCalled();
    await gif.server.release();
    await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
  });

  test('copies that join during and after the download share one open file', async () => {
    const workers = watchWorkers();
    configureGifs({ maxWorkers: 3 });
    const first = await renderHeld();
    await expect.poll(first.shownFrame).toBe(3);
    const second = first.another();
    await expect.poll(second.shownFrame).toBe(3);
    await first.server.release();
    await first.loaded();
    await first.another().loaded();
    await expectToMove(second);
    expect([await first.server.count(), workers.sent('open').length]).toEqual([1, 1]);
  });

  test('another src takes over, and the rest of the old one changes nothing', async () => {
    const gif = await renderHeld();
    await expect.poll(gif.shownFrame).toBe(3);
    gif.update({ src: new Blob([counterGif({ tag: 2, frames: 5 })]) });
    await gif.server.release();
    await expectToMove(gif);
    expect([gif.shownTag(), gif.player.frameCount, gif.onLoad.mock.calls.length]).toEqual([
      2, 5, 1,
    ]);
  });

  test('a file that is too large is rejected by its header', async () => {
    const body = counterGif();
    body.set([0xff, 0xff, 0xff, 0xff], 6);
    const gif = await renderServed([{ body, holdAt: 20 }]);
    await expect.poll(() => gif.onError.mock.lastCall?.[0].kind).toBe('too-large');
  });
});

describe('a download that breaks', () => {
  const body = counterGif();

  /** Breaks the connection once frame 3 shows. A retry gets `next`, when the server is released. */
  async function renderBroken(next, props, options) {
    let breakConnection;
    async function breakableFetch(...request) {
      const response = await fetch(...request);
      const start = (stream) =>
        void (breakConnection = () => stream.error(new TypeError('network error')));
      return new Response(response.body.pipeThrough(new TransformStream({ start })), response);
    }
    const headers = { 'Cache-Control': 'no-cache' };
    const replies = [
      { body, headers, holdAt: endOfFrame(body, 3) },
      { body: next, holdAt: 20 },
    ];
    const gif = await renderServed(replies, props, { fetch: breakableFetch, ...options });
    await expect.poll(gif.shownFrame).toBe(3);
    breakConnection();
    return gif;
  }

  test('ends in onError, and nothing is stored', async () => {
    const gif = await renderBroken(body, { fallback: <b>Gone</b> }, { retries: 0 });
    await expect.poll(() => gif.onError).toHaveBeenCalledOnce();
    expect(gif.onError.mock.lastCall[0].kind).toBe('download');
    expect(screen.getByText('Gone')).toBeVisible();
    expect([gif.onLoad.mock.calls, await gif.cache.has(gif.src)]).toEqual([[], false]);
  });

  test('is continued by a retry, on the same canvas and without going back', async () => {
    const gif = await renderBroken(body, { loop: false });
    const canvas = gif.canvas();
    await expect.poll(gif.server.count).toBe(2);
    expect(gif.shownFrame()).toBe(3);
    await gif.server.release();
    await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
    expect(gif.drawn()).toEqual(gif.drawn().toSorted());
    expect([gif.canvas(), gif.onLoad.mock.calls.length, gif.onError.mock.calls]).toEqual([
      canvas,
      1,
      [],
    ]);
  });

  test('starts over if the retry brings another file', async () => {
    const gif = await renderBroken(counterGif({ tag: 9, frames: 4 }));
    await expect.poll(gif.server.count).toBe(2);
    await gif.server.release();
    await gif.loaded();
    await expect.poll(gif.shownTag).toBe(9);
    expect(gif.player.frameCount).toBe(4);
  });
});

// This test comes last, because it disables workers for the rest of the file.
test('playback survives the death of its worker during the download', async () => {
  configureGifs({ maxWorkers: undefined });
  captureWarnings();
  const workers = watchWorkers();
  const gif = await renderHeld();
  await expect.poll(gif.shownFrame).toBe(3);
  const canvas = gif.canvas();
  for (const worker of workers.running) worker.dispatchEvent(new Event('error'));
  await expect.poll(() => gif.canvas() !== canvas && gif.shownFrame()).toBe(3);
  await gif.server.release();
  await gif.loaded();
  await expectToMove(gif);
});
