import fc from 'fast-check';
import assert from 'node:assert/strict';
import { GifReader } from 'omggif';
import { decodeGif, ImageError } from 'pixbind';
import { expect, test } from 'vitest';
import { Compositor } from '../../../src/core/gif/decode/compositor.ts';
import { FrameCache } from '../../../src/core/gif/decode/frameCache.ts';
import { parseGif } from '../../../src/core/gif/decode/parse.ts';
import { encodeGif } from '../../support/gifEncoder.js';
import {
  arbitraryGif,
  expectedFrames,
  FEATURES,
  firstDifference,
} from '../../support/gifFixtures.js';

const check = (property, numRuns) => fc.assert(property, { seed: 1987, numRuns });
const seeks = fc.array(fc.nat(), { minLength: 10, maxLength: 60 });

test("the tests' encoder writes what another decoder reads", () => {
  const description = FEATURES['a full code table that is cleared'];
  const pixels = new Uint8ClampedArray(description.width * description.height * 4);
  new GifReader(encodeGif(description)).decodeAndBlitFrameRGBA(0, pixels);
  expect(firstDifference(pixels, expectedFrames(description)[0])).toBe(-1);
});

test('encoding and then decoding gives the same pictures and delays', () => {
  const property = fc.property(arbitraryGif, (description) => {
    const gif = decodeGif(encodeGif(description));
    expect(gif.delays).toEqual(description.frames.map(({ delay }) => (delay > 10 ? delay : 100)));
    expectedFrames(description).forEach((expected, index) => {
      assert.equal(firstDifference(gif.frame(index), expected), -1);
    });
  });
  check(property, 150);
});

test('any order of seeks gives the pictures of playing in order', () => {
  const property = fc.property(arbitraryGif, seeks, (description, order) => {
    const gif = decodeGif(encodeGif(description));
    const expected = expectedFrames(description);
    for (const index of order.map((seek) => seek % gif.frameCount)) {
      assert.equal(firstDifference(gif.frame(index), expected[index]), -1);
    }
  });
  check(property, 150);
});

test('seeks are also right with a changing cache limit, and when interrupted or abandoned', () => {
  const steps = fc.array(
    fc.record({ seek: fc.nat(), room: fc.option(fc.nat(32), { freq: 2 }), givesUp: fc.boolean() }),
    { minLength: 10, maxLength: 60 },
  );
  const property = fc.property(arbitraryGif, steps, (description, order) => {
    const gif = parseGif(encodeGif(description));
    const expected = expectedFrames(description);
    const cache = new FrameCache(gif);
    const compositor = new Compositor(gif, cache);
    const rgba = new Uint8ClampedArray(compositor.pixels.buffer);
    const longPast = 0.001;
    let allowed = 0;
    for (const { seek, room, givesUp } of order) {
      if (room !== null) cache.setCacheLimit((allowed = room) * rgba.length);
      const target = seek % expected.length;
      while (!compositor.moveTo(target, longPast) && !givesUp);
      assert.equal(firstDifference(rgba, expected[compositor.index]), -1);
      assert.ok(expected.filter((_, index) => cache.get(index)).length <= allowed);
    }
  });
  check(property, 150);
});

test('a mutated file never hangs, throws only ImageError, and gives the same frames in any order', () => {
  const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 12 });
  const outcomes = { played: 0, refused: 0 };
  const property = fc.property(
    arbitraryGif,
    mutations,
    fc.nat(400),
    (description, changes, cut) => {
      const whole = encodeGif({ ...description, frames: description.frames.slice(0, 5) });
      for (const [at, value] of changes) whole[at % whole.length] = value;
      let gif;
      try {
        gif = decodeGif(whole.subarray(0, whole.length - cut));
      } catch (error) {
        outcomes.refused++;
        return error instanceof ImageError;
      }
      outcomes.played++;
      const inOrder = gif.delays.map((_, index) => gif.frame(index).slice(0, 1e5));
      return inOrder
        .toReversed()
        .every(
          (picture, back) =>
            firstDifference(gif.frame(gif.frameCount - 1 - back).subarray(0, 1e5), picture) < 0,
        );
    },
  );
  check(property, 1000);
  expect(outcomes.played).toBeGreaterThan(100);
  expect(outcomes.refused).toBeGreaterThan(100);
});
