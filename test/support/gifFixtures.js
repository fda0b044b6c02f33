import fc from 'fast-check';
import { encodeGif, extension } from './gifEncoder.js';

/** The frames that a description for `encodeGif` stands for, computed without the decoder. */
export function expectedFrames(gif) {
  let canvas = new Uint8ClampedArray(gif.width * gif.height * 4);
  return gif.frames.map((frame) => {
    const { x = 0, y = 0, width = gif.width, height = gif.height, palette = gif.palette } = frame;
    const before = canvas.slice();
    const forEachPixel = (visit) => {
      for (let row = 0; row < height && y + row < gif.height; row++) {
        for (let column = 0; column < width && x + column < gif.width; column++) {
          visit(((y + row) * gif.width + x + column) * 4, frame.indices[row * width + column]);
        }
      }
    };
    forEachPixel((at, index) => {
      if (index === frame.transparent) return;
      for (let channel = 0; channel < 3; channel++)
        canvas[at + channel] = palette[index]?.[channel] ?? 0;
      canvas[at + 3] = 255;
    });
    const picture = canvas.slice();
    if (frame.disposal === 2) forEachPixel((at) => canvas.fill(0, at, at + 4));
    if (frame.disposal === 3 || frame.disposal === 4) canvas = before;
    return picture;
  });
}

/** Repeatable noise: `length` numbers below `colors`. */
export function noise(length, colors, seed = 1) {
  const values = [];
  for (let state = seed; values.length < length;) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    values.push((state >>> 16) % colors);
  }
  return values;
}

export const paletteOf = (size, seed = 0) =>
  Array(size)
    .fill()
    .map((_, index) => [index, (index * 53 + seed) & 255, 255 - index]);

/** A GIF whose pixels identify the frame: red is the frame's index, and green is `tag`. */
export function counterGif({ frames = 10, delay = 50, size = 8, tag = 0, repeats = 0 } = {}) {
  return encodeGif({
    width: size,
    height: size,
    repeats: repeats ?? undefined,
    palette: Array.from({ length: 256 }, (_, index) => [index, tag, 0]),
    frames: Array.from({ length: frames }, (_, index) => ({
      delay: delay[index] ?? delay,
      indices: new Uint8Array(size * size).fill(index),
    })),
  });
}

const patch = (x, y, width, height, more) => ({
  x,
  y,
  width,
  height,
  indices: noise(width * height, 4, x + y * 31 + width),
  ...more,
});
const small = (...frames) => ({ width: 9, height: 11, palette: paletteOf(4), frames });
const whole = (more) => patch(0, 0, 9, 11, more);
const noisy = (more) => ({
  width: 150,
  height: 150,
  palette: paletteOf(256),
  frames: [{ indices: noise(150 * 150, 256), ...more }],
});
const patches = (first, rest) => [
  whole({ disposal: first, transparent: 1 }),
  patch(1, 2, 5, 5, { disposal: rest, transparent: 0 }),
  patch(0, 4, 9, 3, { disposal: rest }),
  patch(3, 3, 6, 8, { disposal: rest, transparent: 2 }),
];

/** One description for `encodeGif` for each feature of the format. */
export const FEATURES = {
  GIF87a: { ...small(whole(), patch(2, 2, 3, 3)), version: '87a' },
  'local palettes': small(
    whole({ palette: paletteOf(4, 90) }),
    patch(1, 1, 4, 4),
    whole({ palette: paletteOf(200, 7) }),
  ),
  'no global palette': { ...small(whole({ palette: paletteOf(4) })), palette: undefined },
  transparency: small(whole({ transparent: 0 }), patch(0, 0, 9, 9, { transparent: 3 })),
  'a transparent index past the palette': small(whole({ transparent: 200 })),
  'pixels past the palette': small(whole({ indices: noise(99, 16), literalBits: 4 })),
  ...Object.fromEntries([
    ...[1, 2, 3, 4, 5, 8, 11].map((height) => [
      `interlacing of ${height} rows`,
      small(whole(), patch(1, 0, 7, height, { interlaced: true })),
    ]),
    ...[0, 1, 2, 3, 4].flatMap((disposal) => [
      [`disposal ${disposal} on the first frame`, small(...patches(disposal, 1))],
      [`disposal ${disposal} on later frames`, small(...patches(1, disposal))],
      [`disposal ${disposal} on every frame`, small(...patches(disposal, disposal))],
    ]),
  ]),
  "frames off the canvas's edge": small(
    whole(),
    patch(6, 1, 8, 3, { disposal: 2 }),
    patch(1, 8, 3, 9, { disposal: 3, interlaced: true }),
    patch(20, 20, 3, 3, { disposal: 2 }),
    patch(0, 0, 30, 30, { transparent: 1 }),
  ),
  'a full code table that is cleared': noisy(),
  'a full code table with no clear code': noisy({ clearsWhenFull: false }),
  'long runs of one colour': noisy({ indices: Array(150 * 150).fill(7) }),
  'sub-blocks of one byte': small(whole({ blockSize: 1 })),
  'unknown extensions': small(
    whole({ before: extension(0x77, [0x2c, 0x3b, 0x21], 'more') }),
    patch(1, 1, 2, 2, {
      before: [...extension(0xfe, 'a, b;'), ...extension(0xff, 'WHATEVER1.0', [1, 5, 0])],
    }),
  ),
};

const arbitraryPalette = fc
  .tuple(fc.integer({ min: 2, max: 256 }), fc.nat(255))
  .map(([size, seed]) => paletteOf(size, seed));

const arbitraryFrame = fc.record({
  x: fc.oneof(fc.constant(0), fc.nat(20)),
  y: fc.oneof(fc.constant(0), fc.nat(20)),
  width: fc.integer({ min: 1, max: 28 }),
  height: fc.integer({ min: 1, max: 28 }),
  disposal: fc.nat(3),
  delay: fc.nat(30).map((hundredths) => hundredths * 10),
  transparent: fc.option(fc.nat(3), { nil: undefined }),
  palette: fc.option(arbitraryPalette, { nil: undefined, freq: 2 }),
  interlaced: fc.boolean(),
  blockSize: fc.constantFrom(1, 7, 255),
  colors: fc.constantFrom(1, 2, 4, 256),
  seed: fc.nat(),
});

/** Any valid description for `encodeGif`. Its first frame lies inside the canvas. */
export const arbitraryGif = fc
  .record({
    width: fc.integer({ min: 1, max: 24 }),
    height: fc.integer({ min: 1, max: 24 }),
    palette: arbitraryPalette,
    frames: fc.array(arbitraryFrame, { minLength: 1, maxLength: 30, size: 'max' }),
  })
  .map((gif) => ({
    ...gif,
    frames: gif.frames.map((loose, index) => {
      const frame = { ...loose };
      if (index === 0) {
        frame.x %= gif.width;
        frame.y %= gif.height;
        frame.width = Math.min(frame.width, gif.width - frame.x);
        frame.height = Math.min(frame.height, gif.height - frame.y);
      }
      const colors = Math.min(frame.colors, (frame.palette ?? gif.palette).length);
      frame.indices = noise(frame.width * frame.height, colors, frame.seed);
      return frame;
    }),
  }));

/** The offset of the first byte in which two pictures differ, or -1. Far quicker than `toEqual`. */
export function firstDifference(actual, expected) {
  if (actual.length !== expected.length) return Math.min(actual.length, expected.length);
  for (let at = 0; at < actual.length; at++) if (actual[at] !== expected[at]) return at;
  return -1;
}
