import { RESTORE_BACKGROUND, RESTORE_PREVIOUS } from './animation.ts';
import type { FrameCache } from './frameCache.ts';
import { FIRST_PIXEL, LzwDecoder } from './lzw.ts';
import type { GifFrame, Gif } from './parse.ts';

/** Builds the full picture of any GIF frame in one buffer of RGBA pixels. */
export class Compositor {
  readonly pixels: Int32Array;
  /** The frame that `pixels` shows; -1 while it is blank. */
  index = -1;
  readonly #gif: Gif;
  readonly #cache: FrameCache;
  readonly #lzw = new LzwDecoder();
  /** The pixels under the current frame, if its disposal is `RESTORE_PREVIOUS`. */
  #previous?: Int32Array;

  constructor(gif: Gif, cache: FrameCache) {
    this.#gif = gif;
    this.#cache = cache;
    this.pixels = new Int32Array(gif.width * gif.height);
  }

  /**
   * Draws frames up to `target`, and returns whether it was reached. It stops between two frames
   * once `performance.now()` passes `deadline`. The next call continues from there.
   */
  moveTo(target: number, deadline?: number): boolean {
    if (this.index === target) return true;
    const { frames } = this.#gif;
    for (let index = this.#prepareStart(target); index <= target; index++) {
      const frame = frames[index]!;
      // Skip intermediate frames that are disposed of, since none of their pixels remain.
      if (index === target || frame.disposal < RESTORE_BACKGROUND) {
        this.#draw(index);
        if (deadline && performance.now() > deadline) break;
      } else if (frame.disposal === RESTORE_BACKGROUND) {
        this.#dispose(frame);
      }
    }
    return this.index === target;
  }

  /** Finds the latest frame from which `target` can be reached, and prepares `pixels` for it. */
  #prepareStart(target: number): number {
    const { width, height, frames } = this.#gif;
    for (let index = target - 1; index >= 0; index--) {
      const frame = frames[index]!;
      const checkpoint = frame.disposal !== RESTORE_PREVIOUS && this.#cache.get(index);
      const clearsAll =
        frame.disposal === RESTORE_BACKGROUND &&
        frame.x + frame.y === 0 &&
        frame.width >= width &&
        frame.height >= height;
      if (index !== this.index && !clearsAll) {
        if (!checkpoint) continue;
        this.pixels.set(checkpoint);
      }
      this.#dispose(frame);
      return index + 1;
    }
    if (this.index >= 0) this.pixels.fill(0);
    return 0;
  }

  #draw(index: number): void {
    const { pixels } = this;
    const frame = this.#gif.frames[index]!;
    if (frame.disposal === RESTORE_PREVIOUS) {
      const previous = (this.#previous ??= new Int32Array(pixels.length));
      this.#forEachRun(frame, (start, end) => previous.set(pixels.subarray(start, end), start));
    }
    const data = this.#gif.bytes.subarray(frame.data[0], frame.data[1]);
    const count = this.#lzw.decode(data, frame.width * frame.height);
    paintFrame(pixels, this.#gif, frame, this.#lzw.indices, count);
    this.index = index;
    if (this.#cache.shouldStore(index)) this.#cache.add(index, pixels.slice());
  }

  #dispose(frame: GifFrame): void {
    const { pixels } = this;
    if (frame.disposal === RESTORE_BACKGROUND) {
      // Browsers restore to transparent, whatever background colour the file names.
      this.#forEachRun(frame, (start, end) => pixels.fill(0, start, end));
    } else if (frame.disposal === RESTORE_PREVIOUS) {
      const previous = this.#previous!;
      this.#forEachRun(frame, (start, end) => pixels.set(previous.subarray(start, end), start));
    }
  }

  /** Visits the pixels under a frame row by row, or in one run if it has the full width. */
  #forEachRun(frame: GifFrame, visit: (start: number, end: number) => void): void {
    const { width, height } = this.#gif;
    const right = Math.min(frame.x + frame.width, width);
    const bottom = Math.min(frame.y + frame.height, height);
    if (right - frame.x === width) {
      if (frame.y < bottom) visit(frame.y * width, bottom * width);
    } else if (frame.x < right) {
      for (let y = frame.y; y < bottom; y++) visit(y * width + frame.x, y * width + right);
    }
  }
}

const OPAQUE_BLACK = 0xff << 24;

/** The palette as RGBA words. Every platform that has a browser is little-endian. */
const colors = /* @__PURE__ */ new Int32Array(256);

function loadPalette(bytes: Uint8Array, { palette, transparent }: GifFrame): void {
  colors.fill(OPAQUE_BLACK);
  for (let index = 0, at = palette[0]; at < palette[1]; index++, at += 3) {
    colors[index] = OPAQUE_BLACK | (bytes[at + 2]! << 16) | (bytes[at + 1]! << 8) | bytes[at]!;
  }
  if (transparent >= 0) colors[transparent] = 0;
}

/** Draws the first `count` decoded indices of a frame on the canvas, clipped to it. */
function paintFrame(
  pixels: Int32Array,
  gif: Gif,
  frame: GifFrame,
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

/** Draws `color` over `below` without a branch. The sign bit is set if a colour is opaque. */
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
