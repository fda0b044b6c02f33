import type { Bytes } from '../../bytes.ts';

/** The number of bytes that `detectFormat` needs. */
export const SIGNATURE_BYTES = 12;

export const readText = (bytes: Uint8Array, start: number, length: number) =>
  String.fromCharCode(...bytes.subarray(start, start + length));

export function detectFormat(bytes: Uint8Array): 'gif' | 'png' | 'webp' | undefined {
  const signature = readText(bytes, 0, SIGNATURE_BYTES);
  if (/^GIF8[79]a/.test(signature)) return 'gif';
  if (signature.startsWith('\x89PNG')) return 'png';
  return /^RIFF.{4}WEBP/s.test(signature) ? 'webp' : undefined;
}

/**
 * Appends `more` to `bytes`, in place if the buffer has room, so the caller must own that buffer.
 * `expected` is the likely final length.
 */
export function appendBytes(bytes: Bytes, more: Uint8Array, expected = 0): Bytes {
  const length = bytes.length + more.length;
  const hasRoom = length <= bytes.buffer.byteLength;
  const buffer = hasRoom
    ? bytes.buffer
    : new ArrayBuffer(length <= expected ? expected : length * 2);
  const joined = new Uint8Array(buffer, 0, length);
  if (!hasRoom) joined.set(bytes);
  joined.set(more, bytes.length);
  return joined;
}
