import { decodeGif, ImageError } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { encodeFrame, encodeGif, extension } from '../../support/gifEncoder.js';
import {
  counterGif,
  expectedFrames,
  FEATURES,
  firstDifference,
  noise,
  paletteOf,
} from '../../support/gifFixtures.js';

const allFrames = (gif) => gif.delays.map((_, index) => gif.frame(index).slice());
const dot = { width: 1, height: 1, palette: paletteOf(2), frames: [{ indices: [1] }] };

function failureOf(bytes) {
  try {
    decodeGif(bytes);
  } catch (error) {
    return error;
  }
}

describe('pictures', () => {
  test.each(Object.entries(FEATURES))('%s', (_, description) => {
    const expected = expectedFrames(description);
    const differences = allFrames(decodeGif(encodeGif(description))).map((frame, index) =>
      firstDifference(frame, expected[index]),
    );
    expect(differences).toEqual(expected.map(() => -1));
  });

  test('the canvas grows to hold the first frame, and no other', () => {
    const frames = [2, 9].map((x) => ({ x, y: 1, width: 1, height: 1, indices: [1] }));
    expect(decodeGif(encodeGif({ ...dot, frames }))).toMatchObject({ width: 3, height: 2 });
  });

  test('a whole file with no image is one blank frame', () => {
    expect(allFrames(decodeGif(encodeGif({ ...dot, frames: [] })))).toEqual([
      new Uint8ClampedArray(4),
    ]);
  });

  test('takes a Buffer, a view into a larger buffer and an ArrayBuffer', () => {
    const bytes = counterGif({ frames: 3 });
    const view = Uint8Array.of(9, 9, ...bytes, 9).subarray(2, -1);
    for (const input of [Buffer.from(bytes), view, bytes.buffer]) {
      expect(decodeGif(input).frame(2)[0]).toBe(2);
    }
  });

  test('two GIFs can be read alternately', () => {
    const descriptions = [FEATURES['local palettes'], FEATURES['disposal 3 on later frames']];
    const gifs = descriptions.map((description) => decodeGif(encodeGif(description)));
    for (const index of [0, 1, 2]) {
      expect(gifs.map((gif) => gif.frame(index))).toEqual(
        descriptions.map((description) => expectedFrames(description)[index]),
      );
    }
  });

  test.each([-1, 3, 0.5, NaN])('there is no frame %d', (index) => {
    expect(() => decodeGif(counterGif({ frames: 3 })).frame(index)).toThrow(/the GIF has 3/);
  });
});

describe('time', () => {
  test('a delay of 10 ms or less counts as 100 ms', () => {
    const gif = decodeGif(counterGif({ frames: 5, delay: [0, 10, 20, 70, 655_350] }));
    expect(gif.delays).toEqual([100, 100, 20, 70, 655_350]);
  });

  test('a frame with no graphic control does not inherit the one before', () => {
    const bare = encodeFrame({ ...dot, version: '87a' }, { indices: [1] });
    const frames = [{ indices: [1], delay: 500, transparent: 1 }, bare];
    const gif = decodeGif(encodeGif({ ...dot, frames }));
    expect(gif.delays).toEqual([500, 100]);
    expect(allFrames(gif).map((pixel) => pixel[3])).toEqual([0, 255]);
  });

  describe.each(['NETSCAPE2.0', 'ANIMEXTS1.0'])('%s', (loopExtension) => {
    test.each([
      [undefined, 1],
      [0, Infinity],
      [1, 2],
      [65_535, 65_536],
    ])('%s repeats are %d plays', (repeats, plays) => {
      expect(decodeGif(encodeGif({ ...dot, loopExtension, repeats })).plays).toBe(plays);
    });
  });

  test('a buffering hint is not a loop count', () => {
    const before = extension(0xff, 'NETSCAPE2.0', [2, 0, 4, 0, 0]);
    expect(decodeGif(encodeGif({ ...dot, frames: [{ indices: [1], before }] })).plays).toBe(1);
  });
});

describe('damaged files', () => {
  const frames = [1, 2, 3].map((seed) => ({ indices: noise(400, 256, seed) }));
  const description = { width: 20, height: 20, palette: paletteOf(256), frames };
  const bytes = encodeGif(description);
  const expected = expectedFrames(description);

  test('no trailer', () => {
    expect(allFrames(decodeGif(bytes.subarray(0, -1)))).toEqual(expected);
  });

  test('cut in a frame: it shows as far as it goes, over the one before', () => {
    const [first, second, cut] = allFrames(decodeGif(bytes.subarray(0, -200)));
    expect([first, second]).toEqual(expected.slice(0, 2));
    const end = firstDifference(cut, expected[2]);
    expect(end).toBeGreaterThan(200 * 4);
    expect(cut.subarray(end)).toEqual(expected[1].subarray(end));
  });

  test('cut anywhere after the first frame: every whole frame plays', () => {
    const ends = [1, 2, 3].map(
      (n) => encodeGif({ ...description, frames: frames.slice(0, n) }).length - 1,
    );
    for (let length = ends[0]; length < bytes.length; length++) {
      const last = ends.findLastIndex((end) => end <= length);
      const frame = decodeGif(bytes.subarray(0, length)).frame(last);
      expect(firstDifference(frame, expected[last])).toBe(-1);
    }
  });

  test.each([[[0]], [[0x99]], [[0, 0, 7]]])('stray bytes %j between blocks', (before) => {
    const strayed = encodeGif({
      ...description,
      frames: frames.map((frame) => ({ ...frame, before })),
    });
    expect(allFrames(decodeGif(strayed))).toEqual(expected);
  });

  test('junk in place of the trailer makes no frame and no error', () => {
    const junk = new TextEncoder().encode('\n<!-- served in 3 ms, from the cache -->');
    expect(allFrames(decodeGif(Uint8Array.of(...bytes.subarray(0, -1), ...junk)))).toEqual(
      expected,
    );
  });

  test('too few pixels leave the rest as it was, and too many are dropped', () => {
    const odd = [
      frames[0],
      { indices: frames[1].indices.slice(0, 30) },
      { indices: [...frames[2].indices, 1, 2, 3] },
    ];
    const [, short, long] = allFrames(decodeGif(encodeGif({ ...description, frames: odd })));
    expect([...short]).toEqual([...expected[1].subarray(0, 120), ...expected[0].subarray(120)]);
    expect(long).toEqual(expected[2]);
  });
});

describe('rejected input', () => {
  test.each([
    ['a page', new TextEncoder().encode('<!doctype html>'), /Not a GIF image/],
    ['no bytes', new Uint8Array(), /Not a GIF image/],
    ['a header alone', counterGif().subarray(0, 40), /ends too early/],
    ['no area', encodeGif({ ...dot, width: 0, frames: [] }), /is empty/],
    ['a URL', 'cat.gif', /takes a Uint8Array/],
    ['nothing', undefined, /takes a Uint8Array/],
  ])('%s is a decode error that says so', (_, bytes, message) => {
    const error = failureOf(bytes);
    expect(error).toBeInstanceOf(ImageError);
    expect(error).toMatchObject({ kind: 'decode', message: expect.stringMatching(message) });
  });

  test.each([
    ['a canvas', { width: 8193, height: 8192, frames: [{ width: 1, height: 1, indices: [0] }] }],
    ['a frame', { frames: [dot.frames[0], { width: 65_535, height: 65_535, indices: [0] }] }],
    ['a far first frame', { frames: [{ x: 60_000, y: 60_000, indices: [0] }] }],
  ])('%s past 8192 x 8192 is too large, and nothing is allocated', (_, changes) => {
    const bytes = encodeGif({ ...dot, ...changes });
    const before = process.memoryUsage().arrayBuffers;
    expect(failureOf(bytes)).toMatchObject({
      kind: 'too-large',
      message: expect.stringContaining('8192 x 8192'),
    });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e6);
  });

  test('8192 x 8192 is not too large', () => {
    const frames = [{ x: 8191, y: 8191, width: 1, height: 1, indices: [1] }];
    const gif = decodeGif(encodeGif({ ...dot, width: 8192, height: 8192, frames }));
    expect([...gif.frame(0).subarray(-4)]).toEqual([...dot.palette[1], 255]);
  });
});
