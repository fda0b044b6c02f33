import { decodeGif } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { commands } from 'vitest/browser';
import { renderGif } from '../../support/gif.jsx';
import { encodeGif } from '../../support/gifEncoder.js';
import { FEATURES, firstDifference } from '../../support/gifFixtures.js';
import { pixelsOf } from '../../support/pictures.js';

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

describe.skipIf(!names)('the real files in PIXBIND_GIF_CORPUS', () => {
  test('are there', () => {
    expect(named(/\.gif$/).length).toBeGreaterThanOrEqual(13);
  });

  test.each(named(/\.gif$/))('every frame of %s equals ImageDecoder', async (name) => {
    expect(await differences(await read(name))).toEqual([]);
  });

  test.each(named(/\.(apng|webp)$/))('%s is controlled like a GIF', async (name) => {
    const bytes = await read(name);
    const theirs = await openInBrowser(bytes, name.endsWith('webp') ? 'image/webp' : 'image/png');
    const gif = renderGif({ src: new Blob([bytes]), defaultPlaying: false });
    await gif.loaded();
    expect(gif.onLoad.mock.lastCall[0]).toMatchObject({
      controllable: true,
      frameCount: theirs.frameCount,
      plays: theirs.plays,
    });
    for (const index of [theirs.frameCount - 1, 1]) {
      const { pixels } = await theirs.frame(index);
      gif.player.seek(index);
      await expect.poll(() => firstDifference(pixelsOf(gif.canvas()), pixels)).toBe(-1);
    }
  });
});
