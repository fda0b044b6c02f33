// Writes GIFs for tests and benchmarks, including the odd ones that no ordinary encoder makes.

const word = (value) => [value & 255, value >> 8];
const text = (string) => [...string].map((character) => character.charCodeAt(0));
const depthOf = (palette) => Math.max(1, Math.ceil(Math.log2(palette.length)));

function concat(parts) {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function colorTable(palette) {
  const table = new Uint8Array(3 << depthOf(palette));
  for (let at = 0; at < palette.length * 3; at++) table[at] = palette[Math.floor(at / 3)][at % 3];
  return table;
}

function subBlocks(data, size = 255) {
  const blocks = [];
  for (let at = 0; at < data.length; at++) {
    if (at % size === 0) blocks.push(Math.min(size, data.length - at));
    blocks.push(data[at]);
  }
  blocks.push(0);
  return blocks;
}

export const extension = (label, ...blocks) => [
  0x21,
  label,
  ...blocks.flatMap((block) => [
    block.length,
    ...(typeof block === 'string' ? text(block) : block),
  ]),
  0,
];

function compress(indices, literalBits, clearsWhenFull) {
  const clearCode = 1 << literalBits;
  const output = [];
  let table, nextCode, codeBits;
  let pending = 0;
  let pendingBits = 0;
  const write = (code) => {
    pending |= code << pendingBits;
    for (pendingBits += codeBits; pendingBits >= 8; pendingBits -= 8, pending >>= 8) {
      output.push(pending & 255);
    }
  };
  const reset = () => {
    table = new Map();
    nextCode = clearCode + 2;
    codeBits = literalBits + 1;
  };
  const growTable = () => {
    if (nextCode++ >= 1 << codeBits && codeBits < 12) codeBits++;
  };

  reset();
  write(clearCode);
  let prefix = indices[0];
  for (let at = 1; at < indices.length; at++) {
    const key = (prefix << 8) | indices[at];
    const known = table.get(key);
    if (known !== undefined) {
      prefix = known;
      continue;
    }
    write(prefix);
    prefix = indices[at];
    if (nextCode < 4096) {
      table.set(key, nextCode);
      growTable();
    } else if (clearsWhenFull) {
      write(clearCode);
      reset();
    }
  }
  if (indices.length > 0) write(prefix);
  growTable();
  write(clearCode + 1);
  if (pendingBits > 0) output.push(pending);
  return output;
}

function interlace(indices, width, height) {
  const passes = [
    [0, 8],
    [4, 8],
    [2, 4],
    [1, 2],
  ];
  const rows = [];
  for (const [first, step] of passes) {
    for (let y = first; y < height; y += step) rows.push(indices.slice(y * width, (y + 1) * width));
  }
  return concat(rows);
}

/** The blocks of one frame. `delay` is in ms; `before` are raw bytes to put in front. */
export function encodeFrame(gif, frame) {
  const { x = 0, y = 0, width = gif.width, height = gif.height, indices, palette } = frame;
  const { delay = 100, disposal = 0, transparent, interlaced, clearsWhenFull = true } = frame;
  const literalBits = frame.literalBits ?? Math.max(2, depthOf(palette ?? gif.palette));
  const rows = interlaced ? interlace(indices, width, height) : indices;
  const flags = (disposal << 2) | (transparent === undefined ? 0 : 1);
  const control = extension(0xf9, [flags, ...word(delay / 10), transparent ?? 0]);
  return concat([
    frame.before ?? [],
    gif.version === '87a' ? [] : control,
    [0x2c, ...[x, y, width, height].flatMap(word)],
    [(palette ? 0x80 | (depthOf(palette) - 1) : 0) | (interlaced ? 0x40 : 0)],
    palette ? colorTable(palette) : [],
    [literalBits],
    subBlocks(compress(rows, literalBits, clearsWhenFull), frame.blockSize),
  ]);
}

/**
 * `gif` is `{ width, height, palette?, repeats?, loopExtension?, version?, frames }`. A frame is a
 * description for `encodeFrame`, or the bytes that it returned.
 */
export function encodeGif(gif) {
  const { width, height, palette, repeats, loopExtension = 'NETSCAPE2.0', version = '89a' } = gif;
  return concat([
    [...text(`GIF${version}`), ...word(width), ...word(height)],
    [palette ? 0x80 | (depthOf(palette) - 1) : 0, 0, 0],
    palette ? colorTable(palette) : [],
    repeats === undefined ? [] : extension(0xff, loopExtension, [1, ...word(repeats)]),
    ...gif.frames.map((frame) => (frame instanceof Uint8Array ? frame : encodeFrame(gif, frame))),
    [0x3b],
  ]);
}
