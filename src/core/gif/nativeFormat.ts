import { browserDelay, readText } from './parse.ts';
import type { Bytes, NativeFormat } from './protocol.ts';

/**
 * Tells an animated WebP or PNG by its chunks, and reads the delays from them, since
 * `ImageDecoder` only tells a delay by decoding its frame.
 */
export function readNativeFormat(bytes: Bytes): NativeFormat | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isWebp = readText(bytes, 8, 4) === 'WEBP';
  if (!isWebp && readText(bytes, 1, 3) !== 'PNG') return;
  const delays: number[] = [];
  // Both kinds of frame header have their delay within the first 32 bytes.
  for (let chunk = isWebp ? 12 : 8; chunk + 32 <= bytes.length;) {
    if (isWebp) {
      if (readText(bytes, chunk, 4) === 'ANMF') {
        delays.push(view.getUint32(chunk + 20, true) & 0xffffff);
      }
      const size = view.getUint32(chunk + 4, true);
      chunk += 8 + size + (size % 2);
    } else {
      if (readText(bytes, chunk + 4, 4) === 'fcTL') {
        const ms = (view.getUint16(chunk + 28) * 1000) / (view.getUint16(chunk + 30) || 100);
        // Whole ms keep every sum of delays exact.
        delays.push(Math.floor(ms));
      }
      chunk += 12 + view.getUint32(chunk);
    }
  }
  if (delays.length < 2) return;
  return { type: isWebp ? 'image/webp' : 'image/png', delays: delays.map(browserDelay) };
}
