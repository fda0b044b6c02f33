// The frames must not depend on how a file is split into chunks.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { crc32 as zlibCrc32 } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { crc32 } from '../../../src/core/crc32.ts';
import { getFileBuffer } from '../../../src/core/gif/player/fileBuffer.ts';
import { appendBytes } from '../../../src/core/gif/decode/bytes.ts';
import { createGifSource } from '../../../src/core/gif/worker/gifSource.ts';
import { GifParser, parseGif } from '../../../src/core/gif/decode/parse.ts';
import { createDemuxer } from '../../../src/core/gif/decode/demux.ts';
import { encodeGif } from '../../support/gifEncoder.js';
import {
  arbitraryGif,
  expectedFrames,
  FEATURES,
  firstDifference,
} from '../../support/gifFixtures.js';
import { encodeAnimation } from '../../support/animationEncoder.js';
import { everyMode } from '../../support/animationFixtures.js';

const check = (property, numRuns) => fc.assert(property, { seed: 1989, numRuns });
const chunkSizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 900 })),
  { minLength: 1 },
);

afterEach(() => vi.unstubAllGlobals());

function split(file, sizes) {
  const chunks = [];
  for (let at = 0; at < file.length; at += chunks.at(-1).length) {
    chunks.push(file.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

/** Calls `read(bytesSoFar, isComplete)` for each chunk and then for the end. Returns the last result. */
function deliver(file, sizes, read) {
  let bytes = new Uint8Array();
  for (const chunk of split(file, sizes)) {
    bytes = appendBytes(bytes, chunk);
    read(bytes, false);
  }
  return read(bytes, true);
}

test('each frame of a GIF is right as soon as it has arrived', () => {
  vi.stubGlobal(
    'ImageData',
    class {
      constructor(data) {
        this.data = data;
      }
    },
  );
  const property = fc.property(arbitraryGif, chunkSizes, (description, sizes) => {
    const [file, source, pictures] = [encodeGif(description), createGifSource(), []];
    const ends = parseGif(file).frames.map(({ data }) => data[1]);
    const painter = source.createPainter({
      putImageData: ({ data }) => pictures.push(data.slice()),
    });
    deliver(file, sizes, (bytes, isComplete) => {
      const frameCount = source.read(bytes, { isComplete })?.delays.length ?? 0;
      assert.equal(frameCount, ends.filter((end) => end <= bytes.length).length);
      while (pictures.length < frameCount) painter.paint(pictures.length, Infinity);
    });
    const differences = expectedFrames(description).map((it, at) =>
      firstDifference(pictures[at], it),
    );
    expect(differences).toEqual(description.frames.map(() => -1));
  });
  check(property, 100);
});

test('a damaged or odd GIF reads the same in chunks as in one piece', () => {
  const outcomeOf = (parse) => {
    try {
      return { ...parse(), bytes: undefined };
    } catch (error) {
      return error.kind;
    }
  };
  const descriptions = fc.oneof(
    arbitraryGif.map((gif) => ({ ...gif, repeats: 3, frames: gif.frames.slice(0, 4) })),
    fc.constant(FEATURES['unknown extensions']),
  );
  const introducers = fc.constantFrom(0, 0x21, 0x2c, 0x3b, 0xff);
  const mutations = fc.array(fc.tuple(fc.nat(), fc.oneof(introducers, fc.nat(255))));
  const property = fc.property(
    descriptions,
    mutations,
    fc.nat(40),
    chunkSizes,
    (gif, changes, cut, sizes) => {
      const whole = encodeGif(gif);
      for (const [at, value] of changes) whole[at % whole.length] = value;
      const [file, parser] = [whole.subarray(0, whole.length - cut), new GifParser()];
      const inChunks = () => deliver(file, sizes, parser.read.bind(parser)) ?? parser.gif;
      assert.deepEqual(
        outcomeOf(inChunks),
        outcomeOf(() => parseGif(file)),
      );
    },
  );
  check(property, 1500);
});

test.each(['png', 'webp'])('a %s is demuxed into the same frames', async (format) => {
  const { frames, ...size } = everyMode(format);
  const file = new Uint8Array(
    await encodeAnimation(format, { ...size, frames: frames.slice(0, 12) }),
  );
  const expected = createDemuxer(format)(file, true);
  expect(expected.frames).toHaveLength(12);
  const property = fc.property(chunkSizes, (sizes) => {
    assert.deepEqual(deliver(file, sizes, createDemuxer(format)), expected);
  });
  check(property, 60);
});

test("a CRC that is continued over a second part equals zlib's", () => {
  const bytes = fc.uint8Array({ maxLength: 3000, size: 'max' });
  const property = fc.property(bytes, bytes, (head, tail) => {
    expect(crc32(tail, crc32(head))).toBe(zlibCrc32(Buffer.concat([head, tail])));
  });
  check(property, 100);
});

test('interrupted downloads add up to one file, unless their bytes differ', () => {
  const attempts = fc.array(fc.record({ sizes: chunkSizes, length: fc.nat(2000) }), {
    minLength: 1,
  });
  const whole = fc.uint8Array({ minLength: 1, maxLength: 2000, size: 'max' });
  const property = fc.property(whole, attempts, (bytes, downloads) => {
    const file = getFileBuffer({ chunks: [] });
    let longest = 0;
    for (const { sizes, length } of downloads) {
      const download = { chunks: [] };
      for (const chunk of split(bytes.subarray(0, length), sizes)) {
        download.chunks.push(chunk);
        if (getFileBuffer(download, file) !== file) return false;
      }
      longest = Math.max(longest, length);
      expect(firstDifference(file.bytes, bytes.subarray(0, longest))).toBe(-1);
    }
    expect(getFileBuffer(bytes, file)).toBe(file);
    expect([file.isComplete, getFileBuffer(bytes) === file]).toEqual([true, true]);

    const changed = bytes.with(-1, bytes.at(-1) ^ 1);
    const others = [changed, { chunks: [changed] }, bytes.slice(0, -1), { chunks: [bytes, bytes] }];
    return others.every((other) => getFileBuffer(other, file) !== file);
  });
  check(property, 100);
});
