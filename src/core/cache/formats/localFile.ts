import type { Bytes } from '../../bytes.ts';
import { bytesOf, toBinaryString, type Picture } from '../picture.ts';
import { checkSize } from '../request.ts';
import type { Settings } from '../types.ts';
import { identify } from './identify.ts';

export async function readLocalFile(
  src: string,
  source: Blob | string,
  settings: Settings,
): Promise<Picture> {
  const file = typeof source === 'string' ? decodeDataUrl(source) : source;
  const isBlob = file instanceof Blob;
  checkSize(src, isBlob ? file.size : file.length, settings.maxImageBytes);
  return identify(src, isBlob ? await bytesOf(file) : file, settings);
}

/** `fetch` can decode a `data:` URL too, but a strict `connect-src` forbids that. */
function decodeDataUrl(url: string): Bytes {
  const comma = url.indexOf(',');
  const text = toBinaryString(new TextEncoder().encode(url.slice(comma + 1))).replace(
    /%([\da-f]{2})/gi,
    (_, hex: string) => String.fromCharCode(parseInt(hex, 16)),
  );
  const binary = /;\s*base64\s*$/i.test(url.slice(0, comma)) ? atob(text) : text;
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}
