import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeGif } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { firstDifference } from '../../support/gifFixtures.js';

const corpus = process.env.PIXBIND_GIF_CORPUS;
const read = (name) => readFileSync(join(corpus, 'conformance', name));

/** The suite merges images with no delay into one frame; browsers show each. */
const SHOWN_APART = [
  'images-combine',
  'images-overlap',
  'high-color',
  'dispose-restore-previous',
  'animation-multi-image',
  'animation-multi-image-explicit-zero-delay',
];
/** The suite clips the first frame; browsers grow the canvas to these sizes. */
const GROWN = { 'image-overlap-bg': [3, 3], 'image-outside-bg': [4, 4] };

function readCase(file) {
  const sections = {};
  let section;
  for (const line of read(file).toString().split('\n')) {
    const heading = /^\[(.+)]/.exec(line);
    const entry = /^([\w-]+) = (.*)/.exec(line);
    if (heading) section = sections[heading[1]] = {};
    else if (entry) section[entry[1]] = entry[2].trim();
  }
  const { config } = sections;
  const frames = config.frames.split(',').flatMap((name) => sections[name] ?? []);
  return { name: file.replace('.conf', ''), config, frames };
}

function crop(pixels, fullWidth, width, height) {
  if (pixels.length === width * height * 4) return pixels.slice();
  const rows = Array.from({ length: height }, (_, y) => [
    ...pixels.subarray(y * fullWidth * 4, (y * fullWidth + width) * 4),
  ]);
  return rows.flat();
}

const files = corpus ? readdirSync(join(corpus, 'conformance')) : [];
const cases = files.filter((file) => file.endsWith('.conf')).map(readCase);

describe.skipIf(!corpus)('the GIF test suite in PIXBIND_GIF_CORPUS', () => {
  test('is there', () => {
    expect(cases.length).toBeGreaterThanOrEqual(79);
  });

  test.each(cases.filter(({ frames }) => frames.length > 0))(
    '$name',
    ({ name, config, frames }) => {
      const gif = decodeGif(read(config.input));
      const size = [Number(config.width), Number(config.height)];
      expect([gif.width, gif.height]).toEqual(GROWN[name] ?? size);

      let matched = 0;
      const delays = [];
      for (let index = 0; index < gif.frameCount && matched < frames.length; index++) {
        const picture = crop(gif.frame(index), gif.width, ...size);
        if (firstDifference(picture, read(frames[matched].pixels)) >= 0) continue;
        delays[matched++] = gif.delays[index];
      }
      expect(matched).toBe(frames.length);
      expect(gif.frameCount === frames.length || SHOWN_APART.includes(name)).toBe(true);
      expect(delays).toEqual(frames.map(({ delay }) => (delay > 1 ? delay * 10 : 100)));

      // The suite has a GIF87a with many images loop, though nothing in the file says so.
      const repeats = name === 'gif87a-animation' ? '0' : config['loop-count'];
      expect(gif.plays).toBe(repeats === 'infinite' ? Infinity : Number(repeats) + 1);
    },
  );
});
