import { screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { newCache, reopen, wrapperFor } from '../../support/cache.jsx';
import {
  counterBlob,
  counterFile,
  encodeAnimation,
  expectToMove,
  renderGif,
} from '../../support/gif.jsx';
import { encodeGif } from '../../support/gifEncoder.js';
import {
  counterGif,
  expectedFrames,
  FEATURES,
  firstDifference,
} from '../../support/gifFixtures.js';
import { demoFile, makeImage, pixelsOf } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

test('it is an image named by its alt, and onLoad describes the file', async () => {
  const gif = renderGif({ src: counterBlob({ frames: 3, delay: [10, 20, 30], repeats: 1 }) });
  await gif.loaded();
  expect(screen.getByRole('img', { name: 'Counter' })).toBe(gif.canvas());
  expect(gif.onLoad).toHaveBeenCalledWith({
    width: 8,
    height: 8,
    frameCount: 3,
    duration: 150,
    plays: 2,
    controllable: true,
  });
  gif.update({ alt: '' });
  expect(screen.queryByRole('img')).toBeNull();
});

test.each(Object.entries(FEATURES).filter(([name]) => /later frames|edge/.test(name)))(
  'the canvas is right when frames are skipped, with %s',
  async (_feature, description) => {
    const gif = renderGif({ src: new Blob([encodeGif(description)]), defaultPlaying: false });
    await gif.loaded();
    const frames = expectedFrames(description);
    for (const index of [1, 3, 2, 3, 0, 2]) {
      gif.player.seek(index);
      await expect.poll(() => firstDifference(pixelsOf(gif.canvas()), frames[index])).toBe(-1);
    }
  },
);

test.each([
  ['lacks its trailer', 1, 10],
  ['is cut short', 120, 7],
])('a file that %s plays what decodes', async (_damage, lost, atLeast) => {
  captureWarnings();
  const server = await openServer();
  const gif = renderGif({ src: await server.serve('/cut.gif', counterGif().slice(0, -lost)) });
  await expect.poll(gif.shownFrame).toBeGreaterThan(2);
  expect(gif.player.frameCount).toBeGreaterThanOrEqual(atLeast);
});

test('it plays from IndexedDB with the server gone', async () => {
  const server = await openServer();
  const src = await server.serve('/stored.gif', counterGif());
  const cache = newCache();
  await cache.prefetch([src]);
  await server.close();

  const wrapper = wrapperFor(await reopen(cache));
  await expect.poll(renderGif({ src }, { wrapper }).shownFrame).toBeGreaterThan(1);
});

test.each([
  ['data:', () => `data:image/gif;base64,${counterGif().toBase64()}`],
  ['blob:', () => URL.createObjectURL(counterBlob())],
])('a %s URL plays', async (_scheme, makeUrl) => {
  await expect.poll(renderGif({ src: makeUrl() }).shownFrame).toBeGreaterThan(1);
});

test('an animated WebP can seek like a GIF', async () => {
  const file = await demoFile('orbit.webp');
  const gif = renderGif({ src: file, defaultPlaying: false });
  await gif.loaded();
  expect(gif.onLoad.mock.lastCall[0]).toMatchObject({
    controllable: true,
    frameCount: 48,
    duration: 2400,
    plays: Infinity,
  });

  const decoder = new ImageDecoder({ data: await file.arrayBuffer(), type: 'image/webp' });
  for (const frameIndex of [20, 5]) {
    const { image } = await decoder.decode({ frameIndex });
    const expected = pixelsOf(image, 320, 210);
    image.close();
    gif.player.seek(frameIndex);
    await expect.poll(() => firstDifference(pixelsOf(gif.canvas()), expected)).toBe(-1);
  }
});

test.each([
  ['a still PNG', async () => ({ body: await makeImage(30) }), 30],
  ['a still JPEG', async () => ({ body: await demoFile('photo-01.jpg') }), 640],
  ['a GIF without CORS', async () => ({ body: counterGif(), cors: false }), 8],
])('%s shows as a plain <img> that cannot be controlled', async (_kind, makeReply, width) => {
  captureWarnings();
  const server = await openServer();
  const gif = renderGif({ src: await server.serve('/plain', await makeReply()) });
  await gif.loaded();
  expect(gif.onLoad.mock.lastCall[0]).toMatchObject({ width, controllable: false });
  await expect.poll(() => screen.getByRole('img', { name: 'Counter' }).naturalWidth).toBe(width);
  expect(gif.onError).not.toHaveBeenCalled();
});

test.each(['png', 'webp'])('an animated %s plays with no ImageDecoder', async (format) => {
  vi.stubGlobal('ImageDecoder', undefined);
  const gif = renderGif({ src: new Blob([await counterFile(format)]) });
  await expectToMove(gif);
  expect(gif.onLoad.mock.lastCall[0]).toMatchObject({ controllable: true, frameCount: 10 });
});

test.each(['png', 'webp'])(
  'an animated %s that is cut short plays what is there',
  async (format) => {
    captureWarnings();
    const file = await counterFile(format);
    const gif = renderGif({ src: new Blob([file.subarray(0, file.length * 0.7)]) });
    await expectToMove(gif);
    expect(gif.player.frameCount).toBeOneOf([5, 6, 7]);
  },
);

test('a damaged frame of an APNG leaves the previous picture', async () => {
  const file = await counterFile('png', { frames: 3 });
  // Within the last frame's compressed rows.
  file.fill(255, file.length - 28, file.length - 18);
  const gif = renderGif({ src: new Blob([file]), loop: false });
  await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
  // A worker's picture reaches the page later than its report.
  await expect.poll(gif.shownFrame).toBeGreaterThan(0);
  expect([gif.player.frame, gif.shownFrame()]).toEqual([2, 1]);
});

const dot = { width: 2, height: 2, color: [255, 0, 0, 255] };
const vast = { width: 8200, height: 8200, frames: [dot, dot] };

test.each([
  ['an APNG', () => encodeAnimation('png', vast)],
  ['a WebP', () => encodeAnimation('webp', vast)],
  ['a still JPEG', vastJpeg],
])('%s of 8200 x 8200 is too large', async (_format, makeFile) => {
  const gif = renderGif({ src: new Blob([await makeFile()]) });
  await expect.poll(() => gif.onError).toHaveBeenCalledOnce();
  expect(gif.onError.mock.lastCall[0]).toMatchObject({
    kind: 'too-large',
    message: expect.stringContaining('8200 x 8200'),
  });
  expect([gif.onLoad.mock.calls, gif.container.querySelector('img, canvas')]).toEqual([[], null]);
});

/** A small JPEG whose frame header claims a size of 8200 x 8200. */
async function vastJpeg() {
  const bytes = await (await makeImage(8, 8, { type: 'image/jpeg' })).bytes();
  const header = bytes.findIndex((byte, at) => byte === 0xff && bytes[at + 1] === 0xc0);
  for (const at of [5, 7]) new DataView(bytes.buffer).setUint16(header + at, 8200);
  return bytes;
}

const huge = counterGif();
huge.set([0xff, 0xff, 0xff, 0xff], 6);

test.each([
  ['no image', { body: 'Dear diary' }, 'decode', /not an image/],
  ['a header alone', { body: 'GIF89a' }, 'decode', /./],
  ['a huge canvas', { body: huge }, 'too-large', /65535 x 65535/],
  ['a missing file', { status: 404 }, 'download', /404/],
])(
  '%s is reported once, and the fallback shows in its box',
  async (_kind, reply, kind, message) => {
    const server = await openServer();
    const src = await server.serve('/bad.gif', reply);
    const gif = renderGif({ src, width: 60, height: 40, fallback: <b>Gone</b> });
    await expect.poll(() => gif.onError).toHaveBeenCalledOnce();
    expect(gif.onError.mock.lastCall[0]).toMatchObject({
      kind,
      src,
      message: expect.stringMatching(message),
    });
    expect(screen.getByRole('img')).toMatchObject({
      textContent: 'Gone',
      offsetWidth: 60,
      offsetHeight: 40,
    });
  },
);

test('the placeholder shows until the first frame, and a fallback source plays', async () => {
  const server = await openServer();
  const src = await server.serve('/late.gif', { status: 404, holdAt: 0 });
  const gif = renderGif({ src, placeholder: <i>Soon</i>, fallback: [counterBlob({ tag: 5 })] });
  expect(screen.getByText('Soon')).toBeVisible();
  await server.release();
  await expect.poll(gif.shownTag).toBe(5);
  await expect.poll(() => screen.queryByText('Soon')).toBeNull();
});
