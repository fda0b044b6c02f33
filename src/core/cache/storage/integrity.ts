import type { Bytes } from '../../bytes.ts';
import { crc32 } from '../../crc32.ts';
import { checksum } from '../formats/checksum.ts';
import { isComplete } from '../formats/isComplete.ts';
import { pixelSize } from '../formats/pixelSize.ts';
import { sniff } from '../formats/sniff.ts';
import { find, pngChunks, viewOf, type Part } from '../formats/structure.ts';

/**
 * A hash that tells damaged bytes. Every read pays for it, so it takes four bytes at a step.
 * Stored records hold it: it can never change.
 */
export function digestOf(buffer: ArrayBuffer): number {
  const words = new Int32Array(buffer, 0, buffer.byteLength >>> 2);
  const rest = new Uint8Array(buffer, words.byteLength);
  let hash = buffer.byteLength;
  for (let at = 0; at < words.length; at++) hash = mix(hash, words[at]!);
  for (const byte of rest) hash = mix(hash, byte);
  return hash >>> 0;
}

function mix(hash: number, word: number) {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  // Without the rotation, a change in a high bit would never reach the low ones.
  return (product << 13) | (product >>> 19);
}

/**
 * Judges a record of the first release, which has no digest. Its checksum is that of the download,
 * and so proves nothing against a thumbnail or a converted file.
 */
export function looksSound(bytes: Bytes, type: string, ofDownload: number): boolean {
  if (sniff(bytes) !== type) return false;
  if (checksum(bytes) === ofDownload) return true;
  if (!isComplete(bytes, type)) return false;
  // A flat PNG is mostly zeros, but has checks of its own.
  return type === 'image/png' ? hasSoundChunks(bytes) : !hasHole(bytes, type);
}

/** Encoders write short runs of zeros, in a colour profile for one. */
const LONGEST_RUN_IN_HEADERS = 128;
/** A flat JPEG can be zeros throughout, but then takes less than a byte for this many pixels. */
const FLAT_PIXELS_A_BYTE = 40;

function hasHole(bytes: Bytes, type: string) {
  const [width, height] = pixelSize(bytes, type) ?? [0, 0];
  const flatSize = (width * height) / FLAT_PIXELS_A_BYTE;
  const limit = Math.max(LONGEST_RUN_IN_HEADERS, flatSize, bytes.length / 4);
  let run = 0;
  for (const byte of bytes) {
    run = byte === 0 ? run + 1 : 0;
    if (run > limit) return true;
  }
  return false;
}

function hasSoundChunks(png: Bytes) {
  const view = viewOf(png);
  // The CRC ends each chunk, and covers its four-letter name and its content.
  const isLastOrDamaged = ({ name, start, end }: Part) =>
    name === 'IEND' || crc32(png.subarray(start - 4, end - 4)) !== view.getUint32(end - 4);
  return find(pngChunks(view), isLastOrDamaged)?.name === 'IEND';
}
