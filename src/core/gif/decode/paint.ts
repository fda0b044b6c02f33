import { FIRST_PIXEL } from './lzw.ts';
import type { Frame, Gif } from './parse.ts';

const OPAQUE_BLACK = 0xff << 24;

/** The palette as RGBA words, in the little-endian order of every platform that has a browser. */
const colors = /* @__PURE__ */ new Int32Array(256);

function loadPalette(bytes: Uint8Array, { palette, transparent }: Frame): void {
  colors.fill(OPAQUE_BLACK);
  for (let index = 0, at = palette[0]; at < palette[1]; index++, at += 3) {
    colors[index] = OPAQUE_BLACK | (bytes[at + 2]! << 16) | (bytes[at + 1]! << 8) | bytes[at]!;
  }
  if (transparent >= 0) colors[transparent] = 0;
}

/** Draws the first `count` decoded indices of a frame on the canvas, clipped to it. */
export function paintFrame(
  pixels: Int32Array,
  gif: Gif,
  frame: Frame,
  indices: DataView,
  count: number,
): void {
  loadPalette(gif.bytes, frame);
  const visibleWidth = Math.min(frame.width, gif.width - frame.x);
  // Interlaced rows come in four passes: from 0 by 8, from 4 by 8, from 2 by 4, from 1 by 2.
  let row = 0;
  let step = frame.interlaced ? 8 : 1;
  let nextPassRow = 4;
  for (let done = 0; done < count; done += frame.width, row += step) {
    while (row >= frame.height) {
      row = nextPassRow;
      step = row * 2;
      nextPassRow >>= 1;
    }
    const y = frame.y + row;
    if (y >= gif.height) continue;
    const from = FIRST_PIXEL + done;
    const end = from + Math.min(visibleWidth, count - done);
    paintRow(pixels, y * gif.width + frame.x, indices, from, end, frame.transparent);
  }
}

/** `color` over `below`. The sign bit of a colour tells whether it is opaque, without a branch. */
const over = (color: number, below: number) => color | (below & ~(color >> 31));

function paintRow(
  pixels: Int32Array,
  to: number,
  indices: DataView,
  from: number,
  end: number,
  transparent: number,
): void {
  if (transparent < 0) {
    for (; from + 4 <= end; from += 4, to += 4) {
      const four = indices.getInt32(from, true);
      pixels[to] = colors[four & 255]!;
      pixels[to + 1] = colors[(four >> 8) & 255]!;
      pixels[to + 2] = colors[(four >> 16) & 255]!;
      pixels[to + 3] = colors[four >>> 24]!;
    }
  } else {
    const fourTransparent = Math.imul(transparent, 0x01010101);
    for (; from + 4 <= end; from += 4, to += 4) {
      const four = indices.getInt32(from, true);
      if (four === fourTransparent) continue;
      pixels[to] = over(colors[four & 255]!, pixels[to]!);
      pixels[to + 1] = over(colors[(four >> 8) & 255]!, pixels[to + 1]!);
      pixels[to + 2] = over(colors[(four >> 16) & 255]!, pixels[to + 2]!);
      pixels[to + 3] = over(colors[four >>> 24]!, pixels[to + 3]!);
    }
  }
  for (; from < end; from++, to++) pixels[to] = over(colors[indices.getUint8(from)]!, pixels[to]!);
}
