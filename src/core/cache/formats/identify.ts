import type { Bytes } from '../../bytes.ts';
import { bytesOf, Picture, toBinaryString } from '../picture.ts';
import { failure } from '../request.ts';
import type { ImageTranscoder, Settings } from '../types.ts';
import { addPngEndChunk, isComplete } from './completeness.ts';
import { checkPixels, pixelSize } from './pixelSize.ts';
import { isShownEverywhere, sniff } from './sniff.ts';
import { SVG, toUnicode } from './svg.ts';

export const CUT_OFF = 'is cut off';

/** Formats with partial browser support that this browser has decoded at least once. */
const decodableTypes = /* @__PURE__ */ new Set<string>();

/** Turns a file into a picture, through a decoder if needed. Throws if it is not an image. */
export async function identify(
  src: string,
  file: Bytes,
  { transcode }: Settings,
): Promise<Picture> {
  let bytes = file;
  let type = sniff(file);
  if (type === SVG) bytes = toUnicode(file);
  if (type && !isShownEverywhere(type)) checkPixels(src, pixelSize(file, type));
  if (transcode && !isShownEverywhere(type)) {
    try {
      bytes = (await transcode(file, type)) ?? file;
    } catch (cause) {
      throw failure('decode', src, `failed in its decoder: ${cause}`, { cause });
    }
    type = sniff(bytes);
  }
  if (!type) throw failure('decode', src, `is ${describe(bytes)}`);

  const whole = await asWholeFile(src, bytes, type);
  const picture = new Picture(whole ?? bytes, type, checksum(file));
  if (!whole) picture.unstorable = CUT_OFF;
  return picture;
}

/** Returns the complete file, or undefined if it is cut off. */
async function asWholeFile(src: string, bytes: Bytes, type: string) {
  if (isShownEverywhere(type)) {
    if (isComplete(bytes, type)) return bytes;
    return type === 'image/png' ? addPngEndChunk(bytes) : undefined;
  }
  // Only the browser can tell whether it knows the format, and whether the file is whole.
  if (await canBrowserDecode(bytes)) {
    decodableTypes.add(type);
    return bytes;
  }
  if (decodableTypes.has(type)) return undefined;
  const format = type.slice('image/'.length).toUpperCase();
  const problem = `is a ${format} file, which needs an entry in \`decoders\` unless it is damaged`;
  throw failure('decode', src, problem);
}

function describe(bytes: Bytes) {
  if (bytes.length === 0) return 'empty';
  const isPage = /<(!doctype )?html/i.test(toBinaryString(bytes.subarray(0, 1024)));
  return isPage ? 'an HTML page' : 'not an image';
}

async function canBrowserDecode(bytes: Bytes) {
  try {
    (await createImageBitmap(new Blob([bytes]))).close();
    return true;
  } catch {
    return false;
  }
}

/** Converts the file to a format that browsers show. Returns undefined if no decoder accepts it. */
export async function runDecoders(
  decoders: readonly ImageTranscoder[],
  file: Bytes,
  type: string | undefined,
): Promise<Bytes | undefined> {
  const decoded = await decoders.find((decoder) => decoder.canDecode(file, type))?.decode(file);
  if (!decoded) return undefined;
  if (decoded instanceof Blob) return bytesOf(decoded);
  const { drawInPool } = await import('../thumbnails/workerPool.ts');
  const drawing = { image: decoded, colorSpace: decoded.colorSpace };
  return (await drawInPool(drawing, decoded.width * decoded.height)).file!.bytes;
}

/** FNV-1a, 32 bits. */
export function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  return hash >>> 0;
}
