import type { Bytes } from '../../bytes.ts';
import { pngChunks, viewOf } from './structure.ts';

const END_CHUNK = [0, 0, 0, 0, 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82];

/**
 * Adds the empty last chunk that some programs leave out, and that an `<img>` does without.
 * Returns nothing if more than that is missing.
 */
export async function closePng(png: Bytes): Promise<Bytes | undefined> {
  try {
    const chunks = [...pngChunks(viewOf(png))];
    const isAnimated = chunks.some(({ name }) => name === 'acTL');
    if (isAnimated || chunks.at(-1)!.end !== png.length) return undefined;

    // The compressed pixels have an end of their own. Unpacking them throws if that is absent.
    const checksumSize = 4;
    const data = chunks
      .filter(({ name }) => name === 'IDAT')
      .map(({ start, end }) => png.subarray(start, end - checksumSize));
    const pixels = new Blob(data).stream().pipeThrough(new DecompressionStream('deflate'));
    await pixels.pipeTo(new WritableStream());
  } catch {
    return undefined;
  }
  const closed = new Uint8Array(png.length + END_CHUNK.length);
  closed.set(png);
  closed.set(END_CHUNK, png.length);
  return closed;
}
