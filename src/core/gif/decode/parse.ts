import { ImageError } from '../../imageError.ts';
import { normalizeDelay, checkSize, RESTORE_PREVIOUS, type AnimationInfo } from './animation.ts';
import { detectFormat, readText } from './bytes.ts';

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;
const GRAPHIC_CONTROL = 0xf9;
const APPLICATION = 0xff;
const HEADER_BYTES = 13;
const DESCRIPTOR_BYTES = 9;
/** From the label of an application extension to the end of its loop count. */
const LOOP_BYTES = 17;

/** Byte offsets. A view would go stale when the buffer of a download is reallocated. */
type Span = [start: number, end: number];

/** The position of a frame on the canvas and in the file. It may extend beyond the canvas. */
export interface GifFrame {
  x: number;
  y: number;
  width: number;
  height: number;
  disposal: number;
  /** The palette index that is not drawn, or -1. */
  transparent: number;
  interlaced: boolean;
  /** RGB triples. */
  palette: Span;
  /** The LZW code size, then the sub-blocks. */
  data: Span;
}

export interface Gif extends AnimationInfo {
  bytes: Uint8Array;
  frames: GifFrame[];
}

const paletteAt = (start: number, flags: number): Span | undefined =>
  flags & 0x80 ? [start, start + (6 << (flags & 7))] : undefined;

/**
 * Finds the frames of a GIF as its bytes arrive, without decoding them. A block is read only when
 * it is complete, so the result does not depend on how the file was split.
 */
export class GifParser {
  /** Updated in place. Its width and height are final once it has a frame or a partial frame. */
  readonly gif: Gif = {
    width: 0,
    height: 0,
    delays: [],
    plays: 1,
    bytes: new Uint8Array(),
    frames: [],
  };
  /** The first frame, until all of its data has arrived. */
  partialFrame?: GifFrame;
  /** The start of the next block; 0 until the header is read. */
  #position = 0;
  #isComplete = false;
  #globalPalette: Span = [0, 0];
  /** The offset of the next frame's graphic control fields. At `Infinity` they read as zeros. */
  #control = Infinity;
  #isAfterStrayByte = false;

  /** `bytes` is the file so far. Damaged data ends the list of frames without an error. */
  read(bytes: Uint8Array, isComplete: boolean): void {
    const { gif } = this;
    gif.bytes = bytes;
    this.#isComplete = isComplete;
    if (!this.#canReadTo(HEADER_BYTES)) return;
    if (this.#position === 0) this.#readHeader();

    while (this.#position < bytes.length) {
      const next = this.#readBlock(this.#position);
      if (next === undefined) break;
      this.#position = next;
    }

    checkSize(gif.width, gif.height);
    if (isComplete && (gif.frames.length === 0 || gif.width * gif.height === 0)) {
      throw new ImageError('decode', 'The GIF has no picture: it is empty or ends too early.');
    }
  }

  #readHeader(): void {
    if (detectFormat(this.gif.bytes) !== 'gif') {
      throw new ImageError('decode', 'Not a GIF image: it does not start with GIF87a or GIF89a.');
    }
    this.gif.width = this.#wordAt(6);
    this.gif.height = this.#wordAt(8);
    const palette = paletteAt(HEADER_BYTES, this.#byteAt(10));
    this.#globalPalette = palette ?? [0, 0];
    this.#position = palette ? palette[1] : HEADER_BYTES;
  }

  /** Returns the offset of the next block, or undefined if more bytes are needed. */
  #readBlock(start: number): number | undefined {
    const { gif } = this;
    const introducer = gif.bytes[start];
    if (introducer === EXTENSION) return this.#readExtension(start + 1);
    if (introducer === TRAILER) {
      // A file without images gets one blank frame. A descriptor at `Infinity` has zero size.
      if (gif.frames.length === 0) this.#addFrame(this.#frameAt(Infinity));
      return Infinity;
    }
    if (introducer === IMAGE) {
      const descriptorEnd = start + 1 + DESCRIPTOR_BYTES;
      if (!this.#canReadTo(descriptorEnd)) return undefined;
      // After stray bytes, this counts as an image only if it fits the canvas.
      const fits = this.#wordAt(start + 5) <= gif.width && this.#wordAt(start + 7) <= gif.height;
      const isImage = descriptorEnd <= gif.bytes.length && (fits || !this.#isAfterStrayByte);
      if (isImage) return this.#readImage(start + 1);
    }
    this.#isAfterStrayByte = true;
    return start + 1;
  }

  #readExtension(start: number): number | undefined {
    const { bytes } = this.gif;
    const label = bytes[start];
    const end = this.#endOfSubBlocks(start + 1);
    if (!this.#canReadTo(end)) return undefined;
    if (label === GRAPHIC_CONTROL) this.#control = start + 2;
    if (label === APPLICATION) {
      if (!this.#canReadTo(start + LOOP_BYTES)) return undefined;
      const name = readText(bytes, start + 2, 11);
      const isLoop = /^(NETSCAPE2|ANIMEXTS1)\.0/.test(name) && bytes[start + 14] === 1;
      // The file stores the number of repeats, where 0 means forever.
      if (isLoop) this.gif.plays = (this.#wordAt(start + 15) || Infinity) + 1;
    }
    this.#isAfterStrayByte = false;
    return end;
  }

  #readImage(descriptor: number): number | undefined {
    const { bytes, frames } = this.gif;
    const frame = this.#frameAt(descriptor);
    const [dataStart, end] = frame.data;
    const isCutBeforePixels = dataStart + 2 >= bytes.length && frame.width * frame.height > 0;
    if (isCutBeforePixels) return undefined;

    checkSize(frame.width, frame.height);
    if (this.#canReadTo(end)) {
      this.#addFrame(frame);
      return end;
    }
    if (frames.length === 0) {
      this.#growToFit(frame);
      this.partialFrame = frame;
    }
    return undefined;
  }

  #frameAt(descriptor: number): GifFrame {
    const flags = this.#byteAt(descriptor + 8);
    const palette = paletteAt(descriptor + DESCRIPTOR_BYTES, flags);
    const dataStart = palette ? palette[1] : descriptor + DESCRIPTOR_BYTES;
    const controlFlags = this.#byteAt(this.#control);
    const disposal = (controlFlags >> 2) & 7;
    return {
      x: this.#wordAt(descriptor),
      y: this.#wordAt(descriptor + 2),
      width: this.#wordAt(descriptor + 4),
      height: this.#wordAt(descriptor + 6),
      // Some encoders write 4 instead of 3, and browsers accept that.
      disposal: disposal > 4 ? 0 : Math.min(disposal, RESTORE_PREVIOUS),
      transparent: controlFlags & 1 ? this.#byteAt(this.#control + 3) : -1,
      interlaced: (flags & 0x40) > 0,
      palette: palette ?? this.#globalPalette,
      data: [dataStart, this.#endOfSubBlocks(dataStart + 1)],
    };
  }

  #addFrame(frame: GifFrame): void {
    const { frames, delays } = this.gif;
    if (frames.length === 0) this.#growToFit(frame);
    frames.push(frame);
    delays.push(normalizeDelay(this.#wordAt(this.#control + 1) * 10));
    this.partialFrame = undefined;
    this.#control = Infinity;
    this.#isAfterStrayByte = false;
  }

  #growToFit({ x, y, width, height }: GifFrame): void {
    this.gif.width = Math.max(this.gif.width, x + width);
    this.gif.height = Math.max(this.gif.height, y + height);
  }

  /** The result is beyond the last byte if the sub-blocks are truncated. */
  #endOfSubBlocks(start: number): number {
    const { bytes } = this.gif;
    let at = start;
    while (at < bytes.length && bytes[at] !== 0) at += bytes[at]! + 1;
    return at + 1;
  }

  /** Whether the bytes before `end` have arrived, or no more will come. */
  #canReadTo(end: number): boolean {
    return this.#isComplete || end <= this.gif.bytes.length;
  }

  #byteAt(offset: number): number {
    const { bytes } = this.gif;
    return offset < bytes.length ? bytes[offset]! : 0;
  }

  #wordAt(offset: number): number {
    return this.#byteAt(offset) | (this.#byteAt(offset + 1) << 8);
  }
}

/** Finds the frames of a complete GIF. */
export function parseGif(bytes: Uint8Array): Gif {
  const parser = new GifParser();
  parser.read(bytes, true);
  return parser.gif;
}
