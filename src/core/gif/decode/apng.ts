import type { Bytes } from '../../bytes.ts';
import { crc32 } from '../../crc32.ts';
import { browserDelay, checkSize, RESTORE_BACKGROUND, RESTORE_PREVIOUS } from './animation.ts';
import { readText } from './bytes.ts';
import { viewOf, writeFields } from './fields.ts';
import type { Part, Still, Stills } from './types.ts';

const SIGNATURE_BYTES = 8;
/** A chunk has its length and name before its data, and a CRC after it. */
const CHUNK_OVERHEAD = 12;
/** The chunks that tell how to read the pixels, of which every frame needs a copy. */
const COLOR_CHUNKS = /PLTE|tRNS|gAMA|cHRM|sRGB|iCCP|sBIT|cICP|mDCV|cLLI/;
const DISPOSALS = [0, RESTORE_BACKGROUND, RESTORE_PREVIOUS];

const write = writeFields.bind(null, 'big-endian');
const IDAT = write('IDAT');
const END = write(0, 'IEND', crc32(write('IEND')));

/** Cuts an APNG into a PNG for each frame. */
export class ApngCutter {
  readonly stills: Stills = { type: 'image/png', width: 0, height: 0, plays: 1, frames: [] };
  #position = SIGNATURE_BYTES;
  /** Depth, colour type and so on: the part of the header that all frames share. */
  #pixelFormat: number[] = [];
  readonly #colorChunks: Part[] = [];
  /** Set by a control chunk before the pixels. Without one, browsers see a still image. */
  #isAnimated = false;
  #hasSeenPixels = false;
  /** The frame whose data is being gathered in its `parts`. */
  #frame?: Still;

  read(bytes: Bytes, isWhole: boolean): void {
    const view = viewOf(bytes);
    while (this.#position + CHUNK_OVERHEAD <= bytes.length) {
      const start = this.#position;
      const end = start + CHUNK_OVERHEAD + view.getUint32(start);
      if (end > bytes.length) break;
      this.#position = end;
      this.#readChunk(bytes.subarray(start, end), start, end);
    }
    if (isWhole) this.#finishFrame();
  }

  #readChunk(chunk: Bytes, start: number, end: number): void {
    const name = readText(chunk, 4, 4);
    const data = viewOf(chunk.subarray(8, -4));
    if (name === 'IHDR' && start === SIGNATURE_BYTES) {
      this.stills.width = data.getUint32(0);
      this.stills.height = data.getUint32(4);
      this.#pixelFormat = Array.from(chunk.subarray(16, 21));
      checkSize(this.stills.width, this.stills.height);
    } else if (name === 'acTL' && !this.#hasSeenPixels) {
      this.#isAnimated = true;
      this.stills.plays = data.getUint32(4) || Infinity;
    } else if (name === 'fcTL') {
      this.#finishFrame();
      this.#frame = readFrameControl(data);
    } else if (name === 'IDAT') {
      this.#hasSeenPixels = true;
      // With no frame control before it, it is only a picture for programs that cannot animate.
      this.#frame?.parts.push([start, end]);
    } else if (name === 'fdAT') {
      // An fdAT is an IDAT whose data starts with a sequence number. Renaming it changes its CRC.
      const length = data.byteLength - 4;
      const storedCrc = viewOf(chunk).getUint32(length + 12);
      const isIntact = crc32(chunk.subarray(4, -4)) === storedCrc;
      // A damaged chunk keeps a wrong CRC, so that the browser still rejects it.
      const crc = isIntact ? crc32(chunk.subarray(12, -4), crc32(IDAT)) : storedCrc;
      this.#frame?.parts.push(write(length, IDAT), [start + 12, end - 4], write(crc));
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
    const header = write('IHDR', frame.width, frame.height, this.#pixelFormat);
    const head = write('\x89PNG\r\n\x1a\n', header.length - 4, header, crc32(header));
    this.stills.frames.push({ ...frame, parts: [head, ...this.#colorChunks, ...frame.parts, END] });
  }
}

function readFrameControl(data: DataView): Still {
  const [width, height] = [data.getUint32(4), data.getUint32(8)];
  checkSize(width, height);
  const ms = (data.getUint16(20) * 1000) / (data.getUint16(22) || 100);
  return {
    x: data.getUint32(12),
    y: data.getUint32(16),
    width,
    height,
    // Whole ms keep every sum of delays exact.
    delay: browserDelay(Math.floor(ms)),
    disposal: DISPOSALS[data.getUint8(24)] ?? 0,
    blends: data.getUint8(25) === 1,
    parts: [],
  };
}
