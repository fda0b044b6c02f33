import { configureGifs, decodeGif } from 'pixbind';
import { describe, expect, onTestFinished, test } from 'vitest';
import { commands } from 'vitest/browser';
import { encodeAnimation, renderGif } from '../../support/gif.jsx';
import { encodeGif } from '../../support/gifEncoder.js';
import { FEATURES, firstDifference } from '../../support/gifFixtures.js';
import { pixelsOf } from '../../support/pictures.js';
import { everyMode, largestDifference } from '../../support/animationFixtures.js';

const names = await commands.listRealFiles();
const named = (pattern) => (names ?? []).filter((name) => pattern.test(name));
const read = async (name) => Uint8Array.fromBase64(await commands.readRealFile(name));

async function openInBrowser(data, type) {
  const decoder = new ImageDecoder({ data, type });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
  async function frame(frameIndex) {
    const { image } = await decoder.decode({ frameIndex });
    const [pixels, ms] = [
      pixelsOf(image, image.displayWidth, image.displayHeight),
      image.duration / 1000,
    ];
    image.close();
    return { pixels, delay: ms > 10 ? ms : 100 };
  }
  return { frameCount, plays: repetitionCount + 1, frame };
}

/** What differs between our reading of a GIF and the browser's. */
async function differences(bytes) {
  const [ours, theirs] = [decodeGif(bytes), await openInBrowser(bytes, 'image/gif')];
  if (ours.frameCount !== theirs.frameCount) return ['frame count'];
  const found = ours.frameCount > 1 && ours.plays !== theirs.plays ? ['plays'] : [];
  for (let index = 0; index < ours.frameCount; index++) {
    const { pixels, delay } = await theirs.frame(index);
    if (firstDifference(ours.frame(index), pixels) >= 0) found.push(`pixels of ${index}`);
    if (ours.delays[index] !== delay) found.push(`delay of ${index}`);
  }
  return found;
}

test.each(Object.keys(FEATURES))(
  'a generated file with %s equals ImageDecoder',
  async (feature) => {
    expect(await differences(encodeGif(FEATURES[feature]))).toEqual([]);
  },
);

/** Seeks through every frame in order, then out of order, and returns the largest difference. */
async function worstDifference(bytes, type) {
  const theirs = await openInBrowser(bytes, type);
  const gif = renderGif({ src: new Blob([bytes]), defaultPlaying: false });
  await gif.loaded();
  const { frameCount, plays } = theirs;
  const frames = [];
  for (let index = 0; index < frameCount; index++) frames.push(await theirs.frame(index));
  const duration = frames.reduce((sum, { delay }) => sum + Math.floor(delay), 0);
  expect(gif.onLoad.mock.lastCall[0]).toMatchObject({
    controllable: true,
    frameCount,
    plays,
    duration,
  });

  const jumps = [0.9, 0.4, 0.1, 0.7, 0.3, 0].map((share) => Math.floor(share * frameCount));
  let worst = 0;
  for (const index of [...frames.keys(), ...jumps]) {
    gif.player.seek(index);
    await expect.poll(() => gif.drawn().at(-1), { interval: 2 }).toBe(index);
    const difference = () => largestDifference(pixelsOf(gif.canvas()), frames[index].pixels);
    // The picture of a worker reaches the page a little after its report.
    await expect.poll(difference, { interval: 2, message: `frame ${index}` }).toBeLessThan(3);
    worst = Math.max(worst, difference());
  }
  return worst;
}

describe.each([
  ['in a worker', {}],
  ['on the main thread, keeping no frames', { maxWorkers: 0, frameCacheBytes: 0 }],
])('%s, demuxed frames equal ImageDecoder', (_where, settings) => {
  const few = (format) => ({ ...everyMode(format), frames: everyMode(format).frames.slice(-9) });
  const whole = { color: [200, 100, 50, 255] };
  const afterWhole = (format) => ({ ...few(format), frames: [whole, ...few(format).frames] });
  test.each([
    ['png', 'every blend and dispose mode', everyMode('png')],
    ['webp', 'every blend and dispose mode', everyMode('webp')],
    ['png', 'a picture outside the animation', { ...few('png'), cover: [9, 9, 9, 255], plays: 3 }],
    ['png', 'a palette', { ...afterWhole('png'), indexed: true }],
    [
      'png',
      'a gamma of its own',
      { width: 4, height: 4, frames: [whole, { color: [9, 99, 199, 255] }], gamma: 1 },
    ],
    [
      'png',
      'a first frame that restores the previous picture',
      { ...few('png'), frames: [{ ...whole, dispose: 2, delay: 5 }, ...few('png').frames] },
    ],
    ['webp', 'a small first frame and three plays', { ...few('webp'), plays: 3 }],
    ['webp', 'a colour profile', { ...afterWhole('webp'), p3: true }],
  ])('%s with %s', async (format, _feature, animation) => {
    configureGifs(settings);
    onTestFinished(() => configureGifs({ maxWorkers: undefined, frameCacheBytes: undefined }));
    const bytes = await encodeAnimation(format, animation);
    expect(await worstDifference(bytes, `image/${format}`)).toBeLessThan(3);
  });
});

describe.skipIf(!names)('the real files in PIXBIND_GIF_CORPUS', () => {
  test('are there', () => {
    expect(named(/\.gif$/).length).toBeGreaterThanOrEqual(13);
  });

  test.each(named(/\.gif$/))('every frame of %s equals ImageDecoder', async (name) => {
    expect(await differences(await read(name))).toEqual([]);
  });

  test.each(named(/\.(apng|webp)$/))('every frame of %s equals ImageDecoder', async (name) => {
    const type = name.endsWith('webp') ? 'image/webp' : 'image/png';
    expect(await worstDifference(await read(name), type)).toBeLessThan(3);
  });
});
