import type { Bytes } from '../../bytes.ts';
import { toBinaryString } from '../picture.ts';

/** The bytes of a `data:` URL. `fetch` would do it, but a strict `connect-src` forbids that. */
export function decodeDataUrl(url: string): Bytes {
  const comma = url.indexOf(',');
  const text = toBinaryString(new TextEncoder().encode(url.slice(comma + 1))).replace(
    /%([\da-f]{2})/gi,
    (_, hex: string) => String.fromCharCode(parseInt(hex, 16)),
  );
  const binary = /;\s*base64\s*$/i.test(url.slice(0, comma)) ? atob(text) : text;
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}
