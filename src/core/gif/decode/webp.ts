import type { Bytes } from '../../bytes.ts';
import { browserDelay, checkSize, RESTORE_BACKGROUND } from './animation.ts';
import { readText } from './bytes.ts';
import { viewOf, writeFields } from './fields.ts';
import type { Stills } from './types.ts';

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const FRAME_HEADER_BYTES = 16;
const FEATURES_BYTES = 10;
const HAS_ALPHA = 0x10;
const DOES_NOT_BLEND = 2;
const IS_DISPOSED = 1;

const write = writeFields.bind(null, 'little-endian');
const uint24At = (data: Bytes, at: number) =>
  data[at]! | (data[at + 1]! << 8) | (data[at + 2]! << 16);

/** Cuts an animated WebP into a still one for each frame. Like Chromium, it ignores a profile. */
export class WebpCutter {
  readonly stills: Stills = { type: 'image/webp', width: 0, height: 0, plays: 1, frames: [] };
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
      this.stills.width = uint24At(data, 4) + 1;
      this.stills.height = uint24At(data, 7) + 1;
      checkSize(this.stills.width, this.stills.height);
    } else if (name === 'ANIM') {
      this.stills.plays = viewOf(data).getUint16(4, true) || Infinity;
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
    const head = write('WEBP', 'VP8X', FEATURES_BYTES, features, data.subarray(6, 12));
    const riff = write('RIFF', head.length + pixelBytes, head);

    this.stills.frames.push({
      x: uint24At(data, 0) * 2,
      y: uint24At(data, 3) * 2,
      width,
      height,
      delay: browserDelay(uint24At(data, 12)),
      disposal: flags & IS_DISPOSED ? RESTORE_BACKGROUND : 0,
      blends: !isOpaque && !(flags & DOES_NOT_BLEND),
      parts: [riff, [end - pixelBytes, end]],
    });
  }
}
