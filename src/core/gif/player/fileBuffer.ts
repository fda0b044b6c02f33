import type { Bytes } from '../../bytes.ts';
import { appendBytes } from '../decode/bytes.ts';

/** One try at downloading a file. Its list of chunks grows. */
export interface Download {
  readonly chunks: readonly Bytes[];
  readonly total?: number;
}

export type FileInput = Bytes | Download;

/**
 * A file as far as it has arrived. It outlives a download: a retry, or a copy from the disk, that
 * brings the same bytes carries it on, so that those who play it notice nothing.
 */
export class ArrivingFile {
  bytes: Bytes = new Uint8Array();
  isWhole = false;
  /** The length that the server has announced. */
  total?: number;
  onGrow?: () => void;
  #cursor?: { download: Download; chunkCount: number; offset: number };

  /** Adds what is new in `input`. Returns false if that turns out to be another file. */
  take(input: FileInput): boolean {
    const [length, wasWhole] = [this.bytes.length, this.isWhole];
    const isSame = 'chunks' in input ? this.#takeChunks(input) : this.#takeWhole(input);
    if (this.bytes.length > length || this.isWhole !== wasWhole) this.onGrow?.();
    return isSame;
  }

  #takeWhole(whole: Bytes): boolean {
    if (whole === this.bytes) return true;
    const { length } = this.bytes;
    const hasRightLength = this.isWhole ? whole.length === length : whole.length >= length;
    if (!hasRightLength || !this.#agreesWith(whole, 0)) return false;
    this.bytes = whole;
    this.total = whole.length;
    this.isWhole = true;
    this.#cursor = undefined;
    return true;
  }

  #takeChunks(download: Download): boolean {
    if (this.#cursor?.download !== download) this.#cursor = { download, chunkCount: 0, offset: 0 };
    const cursor = this.#cursor;
    this.total ??= download.total;
    for (const chunk of download.chunks.slice(cursor.chunkCount)) {
      if (!this.#agreesWith(chunk, cursor.offset)) return false;
      const fresh = chunk.subarray(this.bytes.length - cursor.offset);
      if (fresh.length > 0) {
        if (this.isWhole) return false;
        this.bytes = appendBytes(this.bytes, fresh, this.total);
      }
      cursor.chunkCount++;
      cursor.offset += chunk.length;
    }
    return true;
  }

  /** Whether `other`, laid at `offset`, equals what has arrived wherever the two overlap. */
  #agreesWith(other: Bytes, offset: number): boolean {
    const { bytes } = this;
    const overlap = Math.min(other.length, bytes.length - offset);
    for (let at = 0; at < overlap; at++) if (other[at] !== bytes[offset + at]) return false;
    return true;
  }
}

const filesByInput = /* @__PURE__ */ new WeakMap<FileInput, ArrivingFile>();

/** The file that `input` belongs to: `current` if it can be, else one that all its copies share. */
export function fileOf(input: FileInput, current?: ArrivingFile): ArrivingFile {
  let file = [current, filesByInput.get(input)].find((known) => known?.take(input));
  if (!file) {
    file = new ArrivingFile();
    file.take(input);
  }
  filesByInput.set(input, file);
  return file;
}
