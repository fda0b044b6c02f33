import { ImageError } from '../../imageError.ts';
import type { AnimationInfo } from './animation.ts';
import { Compositor } from './compositor.ts';
import { FrameCache } from './frameCache.ts';
import { parseGif } from './parse.ts';

const CHECKPOINT_BYTES = 16e6;

export interface DecodedGif extends AnimationInfo {
  frameCount: number;
  /** Returns the RGBA pixels of a frame. The next call overwrites them, so copy them if needed. */
  frame(index: number): Uint8ClampedArray<ArrayBuffer>;
}

/**
 * Decodes a GIF as browsers do. Each frame is decoded on demand. It needs no DOM.
 *
 * @throws {ImageError} `decode` if the bytes are not a GIF, `too-large` above 8192 x 8192 pixels.
 */
export function decodeGif(bytes: Uint8Array | ArrayBuffer): DecodedGif {
  if (!(bytes?.byteLength >= 0)) {
    throw new ImageError('decode', 'decodeGif takes a Uint8Array or an ArrayBuffer.');
  }
  // Convert a Node Buffer to a plain Uint8Array, because its `subarray` is slow.
  const gif = parseGif(
    'buffer' in bytes
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes),
  );
  const { width, height, delays, plays, frames } = gif;
  const cache = new FrameCache(gif);
  const compositor = new Compositor(gif, cache);
  const rgba = new Uint8ClampedArray(compositor.pixels.buffer as ArrayBuffer);
  return {
    width,
    height,
    delays,
    plays,
    frameCount: frames.length,
    frame(index) {
      if (!frames[index]) throw new RangeError(`No frame ${index}: the GIF has ${frames.length}.`);
      // Checkpoints cost memory, so they are enabled only after a backward seek.
      if (index > 0 && index < compositor.index) cache.setCacheLimit(CHECKPOINT_BYTES);
      compositor.moveTo(index);
      return rgba;
    },
  };
}
