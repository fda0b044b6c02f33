// The stored format. It outlives releases: docs/images.md describes it, and a change that an
// older release would misread needs a new FORMAT_VERSION.
import { sniff } from '../formats/sniff.ts';
import { Picture } from '../picture.ts';
import { keyOfId } from '../request.ts';

const FORMAT_VERSION = 1;

export interface ImageRecord {
  version: typeof FORMAT_VERSION;
  type: string;
  /** Not a Blob, which Safari cannot always store. */
  bytes: ArrayBuffer;
  size: number;
  checksum: number;
  expires: number;
}

/** What changes while the bytes do not, kept apart so that they need no rewriting. */
export interface UsageRecord {
  size: number;
  usedAt: number;
  /** Supersedes that of the image once that has passed. */
  expires: number;
}

export interface StateRecord {
  /** The sum of all sizes. */
  bytes: number;
  clearedAt: number;
}

export function toRecord({ type, bytes, checksum, expires }: Picture): ImageRecord {
  const size = bytes.length;
  return { version: FORMAT_VERSION, type, bytes: bytes.buffer, size, checksum, expires };
}

/** Returns nothing for a record that is absent, damaged or of another version. */
export function fromRecord(record: ImageRecord | undefined): Picture | undefined {
  if (record?.version !== FORMAT_VERSION || !(record.bytes instanceof ArrayBuffer)) return;
  const bytes = new Uint8Array(record.bytes);
  const type = sniff(bytes);
  if (!type || type !== record.type || bytes.length !== record.size) return;
  const picture = new Picture(bytes, type, record.checksum);
  picture.expires = record.expires;
  return picture;
}

/** The id with any query replaced by its SHA-256, since that is where URLs carry secrets. */
export function toDiskKeys(ids: string[]): Promise<string[]> | string[] {
  // Insecure pages have no `subtle`; their URLs travel in the clear anyway.
  const hasSecrets = ids.some((id) => id.includes('?')) && crypto.subtle;
  return hasSecrets ? Promise.all(ids.map(hideQuery)) : ids;
}

async function hideQuery(id: string) {
  const key = keyOfId(id);
  const start = key.indexOf('?') + 1;
  if (start === 0) return id;
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(key.slice(start)));
  const hash = btoa(String.fromCharCode(...new Uint8Array(digest)));
  return key.slice(0, start) + hash + id.slice(key.length);
}
