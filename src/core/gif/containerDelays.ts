import { browserDelay, readText } from './parse.ts';

/**
 * The frame delays, in ms, that the chunks of a PNG or WebP file state; none for a still one.
 * `ImageDecoder` only tells a delay by decoding its frame.
 */
export function readContainerDelays(buffer: ArrayBuffer): number[] {
  const bytes = new Uint8Array(buffer);
  const view = new DataView(buffer);
  const isWebp = readText(bytes, 0, 4) === 'RIFF';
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
        delays.push((view.getUint16(chunk + 28) * 1000) / (view.getUint16(chunk + 30) || 100));
      }
      chunk += 12 + view.getUint32(chunk);
    }
  }
  // Whole ms, as in browsers, which also keeps every sum of delays exact.
  return delays.map((delay) => browserDelay(Math.floor(delay)));
}
