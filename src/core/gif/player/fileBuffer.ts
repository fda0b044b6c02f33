import type { Bytes } from '../../bytes.ts';
import { appendBytes } from '../decode/bytes.ts';

/** One attempt to download a file. `chunks` grows as data arrives. */
export interface Download {
  readonly chunks: readonly Bytes[];
  readonly total?: number;
}

export type FileInput = Bytes | Download;

/**
 * The bytes of a file that have arrived so far. A retry or a cached copy with the same bytes
 * continues the same buffer, so playback is not interrupted.
 */
export class FileBuffer {
  bytes: Bytes = new Uint8Array();
  isComplete = false;
  /** The length that the server has announced. */
  total?: number;
  onData?: () => void;
  #cursor?: { download: Download; chunkCount: number; offset: number };

  /** Adds the new bytes of `input`. Returns false if `input` belongs to a different file. */
  merge(input: FileInput): boolean {
    const [length, wasComplete] = [this.bytes.length, this.isComplete];
    const isSame = 'chunks' in input ? this.#mergeChunks(input) : this.#mergeComplete(input);
    if (this.bytes.length > length || this.isComplete !== wasComplete) this.onData?.();
    return isSame;
  }

  #mergeComplete(complete: Bytes): boolean {
    if (complete === this.bytes) return true;
    const { length } = this.bytes;
    const hasRightLength = this.isComplete ? complete.length === length : complete.length >= length;
    if (!hasRightLength || !this.#matches(complete, 0)) return false;
    this.bytes = complete;
    this.total = complete.length;
    this.isComplete = true;
    this.#cursor = undefined;
    return true;
  }

  #mergeChunks(download: Download): boolean {
    if (this.#cursor?.download !== download) this.#cursor = { download, chunkCount: 0, offset: 0 };
    const cursor = this.#cursor;
    this.total ??= download.total;
    for (const chunk of download.chunks.slice(cursor.chunkCount)) {
      if (!this.#matches(chunk, cursor.offset)) return false;
      const fresh = chunk.subarray(this.bytes.length - cursor.offset);
      if (fresh.length > 0) {
        if (this.isComplete) return false;
        this.bytes = appendBytes(this.bytes, fresh, this.total);
      }
      cursor.chunkCount++;
      cursor.offset += chunk.length;
    }
    return true;
  }

  /** Whether `other`, placed at `offset`, equals the buffered bytes where the two overlap. */
  #matches(other: Bytes, offset: number): boolean {
    const { bytes } = this;
    const overlap = Math.min(other.length, bytes.length - offset);
    for (let at = 0; at < overlap; at++) if (other[at] !== bytes[offset + at]) return false;
    return true;
  }
}

const filesByInput = /* @__PURE__ */ new WeakMap<FileInput, FileBuffer>();

/**
 * Returns `current` if `input` continues it, or else the buffer that all users of `input` share.
 */
export function getFileBuffer(input: FileInput, current?: FileBuffer): FileBuffer {
  let file = [current, filesByInput.get(input)].find((known) => known?.merge(input));
  if (!file) {
    file = new FileBuffer();
    file.merge(input);
  }
  filesByInput.set(input, file);
  return file;
}
