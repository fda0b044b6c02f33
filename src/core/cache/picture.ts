import type { Bytes } from '../bytes.ts';
import { SVG } from './formats/svg.ts';
import { isForbidden, type Scheme } from './schemes.ts';

/** The size of an image in pixels, after any EXIF rotation. */
export interface ImageSize {
  width: number;
  height: number;
}

/** Up to this size a `data:` URL shows sooner than a `blob:` URL, which needs another process. */
const DATA_URL_LIMIT = 64_000;
/** Time for components to render the replacement of a picture before its URL is revoked. */
const REVOKE_DELAY_MS = 1000;

/** The `expires` of an image that is known to be out of date, not just stale. */
export const INVALIDATED = 0;

/** An image file in memory. Its Blob and its URL are made when first asked for. */
export class Picture {
  /** When it stops being fresh, in ms since 1970. */
  expires = Infinity;
  /** If it must not be stored, the reason. */
  unstorable?: string;
  /** On a thumbnail, the size of its original. */
  naturalSize?: ImageSize;
  /** Whether it was read from disk. If it then fails to decode, the record is damaged. */
  wasStored = false;
  readonly bytes: Bytes;
  readonly type: string;
  /** The checksum of the downloaded file, which an original shares with its thumbnails. */
  readonly checksum: number;
  #blob?: Blob;
  #url?: { scheme: Scheme; href: string };

  constructor(bytes: Bytes, type: string, checksum: number) {
    this.bytes = bytes;
    this.type = type;
    this.checksum = checksum;
  }

  get isFresh(): boolean {
    return this.expires > Date.now();
  }

  get blob(): Blob {
    this.#blob ??= new Blob([this.bytes], { type: this.type });
    return this.#blob;
  }

  /** The scheme of `url`: the fastest that the page allows, or else `data:`. */
  get scheme(): Scheme {
    // Opened in a tab, an SVG behind a blob: URL would run its scripts in the app's origin.
    const mayBeBlob = this.type !== SVG && !!URL.createObjectURL && !isForbidden('blob:');
    const prefersBlob = this.bytes.length > DATA_URL_LIMIT || isForbidden('data:');
    return mayBeBlob && prefersBlob ? 'blob:' : 'data:';
  }

  get url(): string {
    const { scheme } = this;
    if (this.#url?.scheme !== scheme) {
      this.release();
      this.#url = { scheme, href: this.#createUrl(scheme) };
    }
    return this.#url.href;
  }

  isSameAs(other: Picture): boolean {
    return this.checksum === other.checksum && this.bytes.length === other.bytes.length;
  }

  /** A picture with the same bytes and the given `expires` and `unstorable`. */
  copy({ expires, unstorable }: Pick<Picture, 'expires' | 'unstorable'>): Picture {
    const copy = new Picture(this.bytes, this.type, this.checksum);
    return Object.assign(copy, { expires, unstorable, naturalSize: this.naturalSize });
  }

  /** Frees the URL. */
  release(): void {
    const url = this.#url;
    if (url?.scheme === 'blob:') setTimeout(() => URL.revokeObjectURL(url.href), REVOKE_DELAY_MS);
    this.#url = undefined;
  }

  #createUrl(scheme: Scheme) {
    if (scheme === 'blob:') return URL.createObjectURL(this.blob);
    return `data:${this.type};base64,${toBase64(this.bytes)}`;
  }
}

function toBase64(bytes: Bytes & { toBase64?(): string }) {
  return bytes.toBase64?.() ?? btoa(toBinaryString(bytes));
}

export function toBinaryString(bytes: Bytes): string {
  const argumentLimit = 8192;
  let text = '';
  for (let at = 0; at < bytes.length; at += argumentLimit) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + argumentLimit));
  }
  return text;
}

export async function bytesOf(blob: Blob): Promise<Bytes> {
  return new Uint8Array(await blob.arrayBuffer());
}
