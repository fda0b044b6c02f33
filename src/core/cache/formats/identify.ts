import { Picture, toBinaryString, type Bytes } from '../picture.ts';
import { failure } from '../request.ts';
import type { Settings } from '../types.ts';
import { isComplete } from './isComplete.ts';
import { isShownEverywhere, sniff } from './sniff.ts';
import { SVG, toUnicode } from './svg.ts';

export const CUT_OFF = 'is cut off';

/** Makes a picture of a file, through a decoder if need be, or says what the file is instead. */
export async function identify(
  src: string,
  file: Bytes,
  { transcode }: Settings,
): Promise<Picture> {
  let bytes = file;
  let type = sniff(file);
  try {
    if (type === SVG) bytes = toUnicode(file);
    if (transcode && !isShownEverywhere(type)) {
      bytes = (await transcode(file, type)) ?? file;
      type = sniff(bytes);
    }
  } catch (cause) {
    throw failure('decode', src, `failed in its decoder: ${cause}`, { cause });
  }
  if (!type) throw failure('decode', src, `is ${describe(bytes)}`);

  const picture = new Picture(bytes, type, checksum(file));
  if (!isShownEverywhere(type) && !(await canBrowserDecode(picture.blob))) {
    const format = type.slice('image/'.length).toUpperCase();
    throw failure('decode', src, `is a ${format} file, which needs an entry in \`decoders\``);
  }
  if (!isComplete(bytes, type)) picture.unstorable = CUT_OFF;
  return picture;
}

function describe(bytes: Bytes) {
  if (bytes.length === 0) return 'empty';
  const isPage = /<(!doctype )?html/i.test(toBinaryString(bytes.subarray(0, 1024)));
  return isPage ? 'an HTML page' : 'not an image';
}

async function canBrowserDecode(blob: Blob) {
  try {
    (await createImageBitmap(blob)).close();
    return true;
  } catch {
    return false;
  }
}

/** FNV-1a, 32 bits. */
function checksum(bytes: Bytes) {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  return hash >>> 0;
}
