import type { Bytes } from '../../bytes.ts';
import { crc32 } from '../../crc32.ts';
import { ImageError } from '../../imageError.ts';
import { normalizeDelay, checkSize, RESTORE_BACKGROUND, RESTORE_PREVIOUS } from './animation.ts';
import { readText } from './bytes.ts';

/** New bytes, or a range of bytes in the animation's file. */
type FilePart = Bytes | [start: number, end: number];

/** A frame of a WebP or APNG. Its `parts` form a single-image file that any browser decodes. */
export interface DemuxedFrame {
  x: number;
  y: number;
  width: number;
  height: number;
  delay: number;
  disposal: number;
  /** Whether the frame is alpha-blended over the previous picture or replaces it. */
  blends: boolean;
  parts: FilePart[];
}

export interface DemuxedFile {
  type: 'image/png' | 'image/webp';
  width: number;
  height: number;
  plays: number;
  frames: DemuxedFrame[];
}

/** Takes the file so far and returns its frames so far. Throws if it is not animated. */
export type Demuxer = (bytes: Bytes, isComplete: boolean) => DemuxedFile;

/** Splits an animated WebP or APNG into frames. This module is loaded on demand. */
export function createDemuxer(format: 'png' | 'webp'): Demuxer {
  const demuxer = format === 'png' ? new ApngDemuxer() : new WebpDemuxer();
  return (bytes, isComplete) => {
    demuxer.read(bytes, isComplete);
    if (isComplete && demuxer.demuxed.frames.length < 2) {
      throw new ImageError('decode', 'The image is not animated.');
    }
    return demuxer.demuxed;
  };
}

/** ASCII text, a 32-bit number, or raw bytes. */
type Field = string | number | Uint8Array | number[];

function writeFields(order: 'big-endian' | 'little-endian', ...fields: Field[]): Bytes {
  const shifts = order === 'big-endian' ? [24, 16, 8, 0] : [0, 8, 16, 24];
  return Uint8Array.from(
    fields.flatMap((field) => {
      if (typeof field === 'string') return Array.from(field, (letter) => letter.charCodeAt(0));
      if (typeof field === 'number') return shifts.map((shift) => (field >>> shift) & 255);
      return Array.from(field);
    }),
  );
}

const viewOf = (bytes: Bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const PNG_SIGNATURE_BYTES = 8;
/** A chunk has its length and name before its data, and a CRC after it. */
const CHUNK_OVERHEAD = 12;
/** The chunks that define how pixels are interpreted. Every frame needs a copy of them. */
const COLOR_CHUNKS = /PLTE|tRNS|gAMA|cHRM|sRGB|iCCP|sBIT|cICP|mDCV|cLLI/;
const DISPOSALS = [0, RESTORE_BACKGROUND, RESTORE_PREVIOUS];

const writePng = writeFields.bind(null, 'big-endian');
const IDAT = writePng('IDAT');
const IEND_CHUNK = writePng(0, 'IEND', crc32(writePng('IEND')));

/** Splits an APNG into one PNG per frame. */
class ApngDemuxer {
  readonly demuxed: DemuxedFile = { type: 'image/png', width: 0, height: 0, plays: 1, frames: [] };
  #position = PNG_SIGNATURE_BYTES;
  /** The header fields that all frames share, such as bit depth and colour type. */
  #pixelFormat: number[] = [];
  readonly #colorChunks: FilePart[] = [];
  /** Browsers animate a PNG only if an acTL chunk comes before its pixels. */
  #isAnimated = false;
  #hasSeenPixels = false;
  /** The frame whose data chunks are being read. */
  #frame?: DemuxedFrame;

  read(bytes: Bytes, isComplete: boolean): void {
    const view = viewOf(bytes);
    while (this.#position + CHUNK_OVERHEAD <= bytes.length) {
      const start = this.#position;
      const end = start + CHUNK_OVERHEAD + view.getUint32(start);
      if (end > bytes.length) break;
      this.#position = end;
      this.#readChunk(bytes.subarray(start, end), start, end);
    }
    if (isComplete) this.#finishFrame();
  }

  #readChunk(chunk: Bytes, start: number, end: number): void {
    const name = readText(chunk, 4, 4);
    const data = viewOf(chunk.subarray(8, -4));
    if (name === 'IHDR' && start === PNG_SIGNATURE_BYTES) {
      this.demuxed.width = data.getUint32(0);
      this.demuxed.height = data.getUint32(4);
      this.#pixelFormat = Array.from(chunk.subarray(16, 21));
      checkSize(this.demuxed.width, this.demuxed.height);
    } else if (name === 'acTL' && !this.#hasSeenPixels) {
      this.#isAnimated = true;
      this.demuxed.plays = data.getUint32(4) || Infinity;
    } else if (name === 'fcTL') {
      this.#finishFrame();
      this.#frame = readFrameControl(data);
    } else if (name === 'IDAT') {
      this.#hasSeenPixels = true;
      // An IDAT without a preceding fcTL is a fallback image, and not part of the animation.
      this.#frame?.parts.push([start, end]);
    } else if (name === 'fdAT') {
      // An fdAT is an IDAT whose data starts with a sequence number. Renaming it changes its CRC.
      const length = data.byteLength - 4;
      const storedCrc = viewOf(chunk).getUint32(length + 12);
      const isIntact = crc32(chunk.subarray(4, -4)) === storedCrc;
      // A damaged chunk keeps a wrong CRC, so that the browser still rejects it.
      const crc = isIntact ? crc32(chunk.subarray(12, -4), crc32(IDAT)) : storedCrc;
      this.#frame?.parts.push(writePng(length, IDAT), [start + 12, end - 4], writePng(crc));
    } else if (name === 'IEND') {
      this.#finishFrame();
      this.#position = Infinity;
    } else if (COLOR_CHUNKS.test(name) && !this.#hasSeenPixels) {
      this.#colorChunks.push([start, end]);
    }
  }

  #finishFrame(): void {
    const frame = this.#frame;
    this.#frame = undefined;
    if (!frame?.parts.length || !this.#isAnimated) return;
    const header = writePng('IHDR', frame.width, frame.height, this.#pixelFormat);
    const head = writePng('\x89PNG\r\n\x1a\n', header.length - 4, header, crc32(header));
    this.demuxed.frames.push({
      ...frame,
      parts: [head, ...this.#colorChunks, ...frame.parts, IEND_CHUNK],
    });
  }
}

function readFrameControl(data: DataView): DemuxedFrame {
  const [width, height] = [data.getUint32(4), data.getUint32(8)];
  checkSize(width, height);
  const ms = (data.getUint16(20) * 1000) / (data.getUint16(22) || 100);
  return {
    x: data.getUint32(12),
    y: data.getUint32(16),
    width,
    height,
    // Integer delays keep their sums exact.
    delay: normalizeDelay(Math.floor(ms)),
    disposal: DISPOSALS[data.getUint8(24)] ?? 0,
    blends: data.getUint8(25) === 1,
    parts: [],
  };
}

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const FRAME_HEADER_BYTES = 16;
const FEATURES_BYTES = 10;
const HAS_ALPHA = 0x10;
const DOES_NOT_BLEND = 2;
const IS_DISPOSED = 1;

const writeWebp = writeFields.bind(null, 'little-endian');
const uint24At = (data: Bytes, at: number) =>
  data[at]! | (data[at + 1]! << 8) | (data[at + 2]! << 16);

/** Splits an animated WebP into one WebP per frame. Like Chromium, it ignores colour profiles. */
class WebpDemuxer {
  readonly demuxed: DemuxedFile = { type: 'image/webp', width: 0, height: 0, plays: 1, frames: [] };
  #position = RIFF_HEADER_BYTES;

  read(bytes: Bytes): void {
    const view = viewOf(bytes);
    while (this.#position + CHUNK_HEADER_BYTES <= bytes.length) {
      const start = this.#position;
      const length = view.getUint32(start + 4, true);
      // Chunks are padded to an even length.
      const end = start + CHUNK_HEADER_BYTES + length + (length % 2);
      if (end > bytes.length) break;
      this.#position = end;
      this.#readChunk(bytes.subarray(start, end), start, end);
    }
  }

  #readChunk(chunk: Bytes, start: number, end: number): void {
    const name = readText(chunk, 0, 4);
    const data = chunk.subarray(CHUNK_HEADER_BYTES);
    if (name === 'VP8X' && start === RIFF_HEADER_BYTES) {
      this.demuxed.width = uint24At(data, 4) + 1;
      this.demuxed.height = uint24At(data, 7) + 1;
      checkSize(this.demuxed.width, this.demuxed.height);
    } else if (name === 'ANIM') {
      this.demuxed.plays = viewOf(data).getUint16(4, true) || Infinity;
    } else if (name === 'ANMF') {
      this.#addFrame(data, end);
    }
  }

  #addFrame(data: Bytes, end: number): void {
    const [width, height] = [uint24At(data, 6) + 1, uint24At(data, 9) + 1];
    checkSize(width, height);
    const flags = data[15]!;
    const isOpaque = readText(data, FRAME_HEADER_BYTES, 4) === 'VP8 ';
    const pixelBytes = data.length - FRAME_HEADER_BYTES;
    const features = isOpaque ? 0 : HAS_ALPHA;
    const head = writeWebp('WEBP', 'VP8X', FEATURES_BYTES, features, data.subarray(6, 12));
    const riff = writeWebp('RIFF', head.length + pixelBytes, head);

    this.demuxed.frames.push({
      x: uint24At(data, 0) * 2,
      y: uint24At(data, 3) * 2,
      width,
      height,
      delay: normalizeDelay(uint24At(data, 12)),
      disposal: flags & IS_DISPOSED ? RESTORE_BACKGROUND : 0,
      blends: !isOpaque && !(flags & DOES_NOT_BLEND),
      parts: [riff, [end - pixelBytes, end]],
    });
  }
}
