import { ImageError } from '../imageError.ts';

/** The most pixels that a canvas or a frame may have. */
const MAX_PIXELS = 8192 * 8192;

/** Disposal methods. The others leave the frame in place. */
export const RESTORE_BACKGROUND = 2;
export const RESTORE_PREVIOUS = 3;

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;
const GRAPHIC_CONTROL = 0xf9;
const APPLICATION = 0xff;
const DESCRIPTOR_BYTES = 9;

export interface AnimationInfo {
  width: number;
  height: number;
  /** How long each frame shows, in ms. As in browsers, 10 ms or less counts as 100 ms. */
  delays: number[];
  /** How many times the file asks to be played; `Infinity` for ever. */
  plays: number;
}

/** Where a frame is, on the canvas and in the file. It may reach past the canvas. */
export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
  disposal: number;
  /** The palette index that is not drawn, or -1. */
  transparent: number;
  interlaced: boolean;
  /** RGB triples. */
  palette: Uint8Array;
  /** The LZW code size, then the sub-blocks. */
  data: Uint8Array;
}

export interface Gif extends AnimationInfo {
  frames: Frame[];
}

/** Browsers slow down what asks to be shown for 10 ms or less. */
export const browserDelay = (ms: number) => (ms > 10 ? ms : 100);

export const readText = (bytes: Uint8Array, start: number, length: number) =>
  String.fromCharCode(...bytes.subarray(start, start + length));

export const isGif = (bytes: Uint8Array) => /^GIF8[79]a/.test(readText(bytes, 0, 6));

function checkSize(width: number, height: number): void {
  if (width * height > MAX_PIXELS) {
    throw new ImageError('too-large', `The GIF has ${width} x ${height} pixels: over 8192 x 8192.`);
  }
}

/** Finds the frames of a GIF without decoding any. Damage ends the list; it is no error. */
export function parseGif(bytes: Uint8Array): Gif {
  if (!isGif(bytes)) {
    throw new ImageError('decode', 'Not a GIF image: it does not start with GIF87a or GIF89a.');
  }
  let position = 13;
  const byteAt = (offset: number) => bytes[offset] ?? 0;
  const wordAt = (offset: number) => byteAt(offset) | (byteAt(offset + 1) << 8);
  const readPalette = (flags: number) =>
    flags & 0x80 ? bytes.subarray(position, (position += 6 << (flags & 7))) : undefined;
  const skipSubBlocks = () => {
    for (let size; (size = byteAt(position++));) position += size;
  };

  let width = wordAt(6);
  let height = wordAt(8);
  let plays = 1;
  const frames: Frame[] = [];
  const delays: number[] = [];
  const globalPalette = readPalette(byteAt(10)) ?? bytes.subarray(0, 0);
  /** Offset of the graphic control fields for the next frame. Past the end, they read as zeros. */
  let control = bytes.length;
  let afterStrayByte = false;

  const addFrame = (descriptor: number) => {
    const flags = byteAt(descriptor + 8);
    const palette = readPalette(flags) ?? globalPalette;
    const dataStart = position++;
    skipSubBlocks();
    const disposal = (byteAt(control) >> 2) & 7;
    const frame: Frame = {
      x: wordAt(descriptor),
      y: wordAt(descriptor + 2),
      width: wordAt(descriptor + 4),
      height: wordAt(descriptor + 6),
      // Some encoders write 4 for 3, and browsers go along.
      disposal: disposal > 4 ? 0 : Math.min(disposal, RESTORE_PREVIOUS),
      transparent: byteAt(control) & 1 ? byteAt(control + 3) : -1,
      interlaced: (flags & 0x40) > 0,
      palette,
      data: bytes.subarray(dataStart, position),
    };
    const isCutBeforePixels = dataStart + 2 >= bytes.length && frame.width * frame.height > 0;
    if (isCutBeforePixels) return;
    checkSize(frame.width, frame.height);
    if (frames.length === 0) {
      width = Math.max(width, frame.x + frame.width);
      height = Math.max(height, frame.y + frame.height);
    }
    frames.push(frame);
    delays.push(browserDelay(wordAt(control + 1) * 10));
    control = bytes.length;
  };

  while (position < bytes.length) {
    const introducer = bytes[position++];
    if (introducer === TRAILER) {
      // A whole file with no image is one blank frame: a descriptor past the end has no size.
      if (frames.length === 0) addFrame(bytes.length);
      break;
    }
    if (introducer === EXTENSION) {
      const label = bytes[position++];
      if (label === GRAPHIC_CONTROL) control = position + 1;
      const isLoop =
        label === APPLICATION &&
        /^(NETSCAPE2|ANIMEXTS1)\.0/.test(readText(bytes, position + 1, 11)) &&
        bytes[position + 13] === 1;
      // The file counts repeats, with 0 for no end.
      if (isLoop) plays = (wordAt(position + 14) || Infinity) + 1;
      skipSubBlocks();
      afterStrayByte = false;
    } else if (
      introducer === IMAGE &&
      position + DESCRIPTOR_BYTES <= bytes.length &&
      // Amid junk, only what fits the canvas is taken for an image.
      !(afterStrayByte && (wordAt(position + 4) > width || wordAt(position + 6) > height))
    ) {
      position += DESCRIPTOR_BYTES;
      addFrame(position - DESCRIPTOR_BYTES);
      afterStrayByte = false;
    } else {
      afterStrayByte = true;
    }
  }

  checkSize(width, height);
  if (frames.length === 0 || width * height === 0) {
    throw new ImageError('decode', 'The GIF has no picture: it is empty or ends too early.');
  }
  return { width, height, delays, plays, frames };
}
