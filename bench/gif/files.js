import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeFrame, encodeGif } from '../../test/support/gifEncoder.js';
import { noise, paletteOf } from '../../test/support/gifFixtures.js';

/** The GIFs to measure, by name. */
export function loadFiles() {
  const corpus = process.env.PIXBIND_GIF_CORPUS;
  if (!corpus) {
    console.log('PIXBIND_GIF_CORPUS is not set, so generated files stand in for the real ones.');
  }
  const folder = corpus
    ? join(corpus, 'real')
    : join(import.meta.dirname, '../../stories/public/demo');
  const names = readdirSync(folder).filter((name) => name.endsWith('.gif'));
  const files = new Map(names.map((name) => [name, readFileSync(join(folder, name))]));
  if (!corpus) files.set('screencast.gif', screencast(640, 360, 120));
  return files;
}

/** A striped background, and a noisy square that crosses it with a new picture now and then. */
export function screencast(width, height, frameCount) {
  const gif = { width, height, palette: paletteOf(256), repeats: 0 };
  const side = height / 6;
  const stripes = new Uint8Array(width * height).map((_, at) => ((at % width) + at / width) / 16);
  const background = encodeFrame(gif, { indices: stripes, delay: 20 });
  const frames = Array.from({ length: frameCount }, (_, index) =>
    index % 50 === 0
      ? background
      : {
          x: (index * 19) % (width - side),
          y: (index * 7) % (height - side),
          width: side,
          height: side,
          delay: 20,
          transparent: 0,
          indices: noise(side * side, 4, index),
        },
  );
  return encodeGif({ ...gif, frames });
}
