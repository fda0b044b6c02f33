// Writes APNGs and animated WebPs with any blend and dispose modes, which encoders choose themselves.
import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';

const number = (length, write) => (value) => {
  const bytes = Buffer.alloc(length);
  bytes[write](value, 0, length);
  return bytes;
};
const [be16, be32] = [number(2, 'writeUIntBE'), number(4, 'writeUIntBE')];
const [le16, le24, le32] = [2, 3, 4].map((length) => number(length, 'writeUIntLE'));
const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part, 'latin1')));

function pngChunk(name, ...data) {
  const body = join(name, ...data);
  return join(be32(body.length - 4), body, be32(crc32(body)));
}

function riffChunk(name, ...data) {
  const body = join(...data);
  return join(name, le32(body.length), body, Buffer.alloc(body.length % 2));
}

/** A frame's pixels: `color` is RGBA, and with `holes` every third pixel is transparent. */
function pixelsOf({ width, height, color, holes }) {
  const pixels = Buffer.alloc(width * height * 4, Buffer.from(color));
  for (let at = 0; holes && at < pixels.length; at += 12) pixels.fill(0, at, at + 4);
  return pixels;
}

const completeFrames = ({ width, height, frames }) =>
  frames.map((frame) => ({ x: 0, y: 0, width, height, delay: 50, dispose: 0, ...frame }));

function compressRows(pixels, rowBytes) {
  const rows = [];
  for (let at = 0; at < pixels.length; at += rowBytes) {
    rows.push(Buffer.alloc(1), pixels.subarray(at, at + rowBytes));
  }
  return deflateSync(Buffer.concat(rows));
}

/**
 * `animation` is `{ width, height, plays?, frames }`, and a frame
 * `{ color, holes?, x?, y?, width?, height?, delay?, blend?, dispose? }`, with `dispose` 1 for the
 * background and 2 for the previous picture. A `cover` colour is a picture outside the animation,
 * `gamma` adds a gAMA chunk, and `indexed` uses a palette.
 */
export function encodeApng(animation) {
  const { width, height, plays = 0, cover, gamma, indexed } = animation;
  const frames = completeFrames(animation);
  const palette = [[0, 0, 0, 0], ...frames.map(({ color }) => color), cover ?? [0, 0, 0, 0]];
  function dataOf(frame, entry) {
    if (!indexed) return compressRows(pixelsOf(frame), frame.width * 4);
    const indices = Buffer.alloc(frame.width * frame.height, entry);
    return compressRows(
      indices.map((index, at) => (frame.holes && at % 3 === 0 ? 0 : index)),
      frame.width,
    );
  }

  let sequence = 0;
  const chunksOf = (frame, index) => {
    const data = dataOf(frame, index + 1);
    const halves = [data.subarray(0, 5), data.subarray(5)];
    const place = [sequence++, frame.width, frame.height, frame.x, frame.y].map(be32);
    const modes = Buffer.from([frame.dispose, frame.blend ? 1 : 0]);
    const isDefaultImage = index === 0 && !cover;
    return [
      pngChunk('fcTL', place, be16(frame.delay), be16(1000), modes),
      ...halves.map((half) =>
        isDefaultImage ? pngChunk('IDAT', half) : pngChunk('fdAT', be32(sequence++), half),
      ),
    ];
  };
  const table = (name, pick) => pngChunk(name, Buffer.from(palette.flatMap(pick)));
  return join(
    '\x89PNG\r\n\x1a\n',
    pngChunk('IHDR', be32(width), be32(height), Buffer.from([8, indexed ? 3 : 6, 0, 0, 0])),
    pngChunk('acTL', be32(frames.length), be32(plays)),
    gamma ? pngChunk('gAMA', be32(gamma * 1e5)) : [],
    indexed ? [table('PLTE', (rgba) => rgba.slice(0, 3)), table('tRNS', (rgba) => rgba[3])] : [],
    cover ? pngChunk('IDAT', dataOf({ width, height, color: cover }, palette.length - 1)) : [],
    frames.flatMap(chunksOf),
    pngChunk('IEND'),
  );
}

function chunksNamed(webp, pattern) {
  const chunks = [];
  for (let at = 12; at < webp.length;) {
    const end = at + 8 + Math.ceil(webp.readUInt32LE(at + 4) / 2) * 2;
    if (pattern.test(webp.toString('latin1', at, at + 4))) chunks.push(webp.subarray(at, end));
    at = end;
  }
  return chunks;
}

/** As `encodeApng`, with even `x` and `y` and no `dispose` 2. A frame may be `lossy`, the file `p3`. */
export async function encodeWebp(animation) {
  const { width, height, plays = 0, p3 } = animation;
  const encode = (frame) =>
    sharp(pixelsOf(frame), { raw: { width: frame.width, height: frame.height, channels: 4 } }).webp(
      { lossless: !frame.lossy, effort: 0 },
    );
  const frames = completeFrames(animation);
  const frameChunks = frames.map(async (frame) => {
    const fields = [frame.x / 2, frame.y / 2, frame.width - 1, frame.height - 1, frame.delay];
    const flags = Buffer.from([(frame.blend ? 0 : 2) | frame.dispose]);
    const pixels = chunksNamed(await encode(frame).toBuffer(), /ALPH|VP8[ L]/);
    return riffChunk('ANMF', fields.map(le24), flags, pixels);
  });
  return riffChunk(
    'RIFF',
    'WEBP',
    riffChunk('VP8X', le32(p3 ? 0x32 : 0x12), le24(width - 1), le24(height - 1)),
    p3 ? chunksNamed(await encode(frames[0]).withIccProfile('p3').toBuffer(), /ICCP/) : [],
    riffChunk('ANIM', le32(0xff00ffff), le16(plays)),
    await Promise.all(frameChunks),
  );
}

export const encodeAnimation = async (format, animation) =>
  format === 'webp' ? encodeWebp(animation) : encodeApng(animation);
