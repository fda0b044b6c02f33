// The stored format, which docs/storage.md describes. A change that an older release would misread
// needs a new FORMAT_VERSION. The first release neither writes nor reads the optional fields.
import type { Bytes } from '../../bytes.ts';
import { crc32 } from '../../crc32.ts';
import { isComplete } from '../formats/completeness.ts';
import { checksum } from '../formats/identify.ts';
import { pixelSize } from '../formats/pixelSize.ts';
import { sniff } from '../formats/sniff.ts';
import { find, pngChunks, viewOf, type Part } from '../formats/structure.ts';
import { Picture } from '../picture.ts';

const FORMAT_VERSION = 1;

export interface ImageRecord {
  version: typeof FORMAT_VERSION;
  type: string;
  /** Not a Blob, which Safari cannot always store. */
  bytes: ArrayBuffer;
  size: number;
  /** The checksum of the downloaded file, which an original shares with its thumbnails. */
  checksum: number;
  expires: number;
  /** A hash of `bytes`. */
  digest?: number;
  naturalSize?: Picture['naturalSize'];
}

/** The fields that change often. They are stored apart so that the bytes need no rewriting. */
export interface UsageRecord {
  size: number;
  /** The eviction order: the time of the last use, adjusted by `toUsedAt`. */
  usedAt: number;
  /** Replaces the image record's `expires` once that has passed. */
  expires: number;
  checksum?: number;
  pinned?: boolean;
}

export interface StateRecord {
  /** The sum of all sizes. */
  bytes: number;
  clearedAt: number;
}

/** The eviction class. `evictFirst` is for originals that were fetched only for a thumbnail. */
export type Tier = 'evictFirst' | 'normal' | 'pinned';

/** Makes `usedAt` negative for the evict-first tier. */
const EVICT_FIRST_OFFSET = 1e13;

/** One index orders all tiers, so that a tab of the first release evicts in the same order. */
export function toUsedAt(tier: Tier, time: number): number {
  if (tier === 'pinned') return Infinity;
  return tier === 'evictFirst' ? time - EVICT_FIRST_OFFSET : time;
}

export function tierOf({ pinned, usedAt }: UsageRecord): Tier {
  if (pinned) return 'pinned';
  return usedAt < 0 ? 'evictFirst' : 'normal';
}

export const sizeOf = (usage: UsageRecord | undefined): number => Number(usage?.size) || 0;

export const totalSizeOf = (usages: UsageRecord[]): number =>
  usages.reduce((sum, usage) => sum + sizeOf(usage), 0);

export const isOfFirstRelease = (usage: UsageRecord): boolean => usage.checksum === undefined;

export function toRecord({ type, bytes, checksum, expires, naturalSize }: Picture): ImageRecord {
  const size = bytes.length;
  const { buffer } = size === bytes.buffer.byteLength ? bytes : bytes.slice();
  const digest = digestOf(buffer);
  const record = { type, bytes: buffer, size, checksum, expires, digest };
  return { version: FORMAT_VERSION, ...record, ...(naturalSize && { naturalSize }) };
}

/** Returns undefined for a record that is absent, damaged or of another version. */
export function fromRecord(record: ImageRecord | undefined): Picture | undefined {
  if (record?.version !== FORMAT_VERSION || !(record.bytes instanceof ArrayBuffer)) return;
  const { type, size, checksum, digest } = record;
  const bytes = new Uint8Array(record.bytes);
  if (bytes.length !== size || !String(type).startsWith('image/')) return;
  const isIntact =
    digest === undefined ? looksIntact(bytes, type, checksum) : digest === digestOf(record.bytes);
  if (!isIntact) return;

  const picture = new Picture(bytes, type, checksum);
  picture.expires = record.expires;
  picture.naturalSize = record.naturalSize;
  return picture;
}

/**
 * A hash that detects damaged bytes. It runs on every read, so it takes four bytes at a step.
 * Stored records contain it, so the algorithm must never change.
 */
function digestOf(buffer: ArrayBuffer): number {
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
 * Validates a record of the first release, which has no digest. Its checksum covers the download,
 * so a mismatch is normal for a thumbnail or a converted file.
 */
function looksIntact(bytes: Bytes, type: string, ofDownload: number): boolean {
  if (sniff(bytes) !== type) return false;
  if (checksum(bytes) === ofDownload) return true;
  if (!isComplete(bytes, type)) return false;
  // A single-colour PNG is mostly zeros, but has CRCs that can be checked instead.
  return type === 'image/png' ? hasValidChunks(bytes) : !hasLongZeroRun(bytes, type);
}

/** Valid files have short runs of zeros, for example in a colour profile. */
const LONGEST_RUN_IN_HEADERS = 128;
/** A single-colour JPEG can be all zeros, but then has less than one byte per this many pixels. */
const FLAT_PIXELS_A_BYTE = 40;

function hasLongZeroRun(bytes: Bytes, type: string) {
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

function hasValidChunks(png: Bytes) {
  const view = viewOf(png);
  // The CRC ends each chunk, and covers its four-letter name and its content.
  const isLastOrDamaged = ({ name, start, end }: Part) =>
    name === 'IEND' || crc32(png.subarray(start - 4, end - 4)) !== view.getUint32(end - 4);
  return find(pngChunks(view), isLastOrDamaged)?.name === 'IEND';
}
