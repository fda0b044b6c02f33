import type { Bytes } from '../picture.ts';
import { SVG, svgMarkup } from './svg.ts';

// Each check follows the file's own lengths to its end, so that data after the end does no harm.
// Reading past the last byte throws, which means that the file is cut off.
const CHECKS: Record<string, (view: DataView, bytes: Bytes) => boolean> = {
  'image/png'(view) {
    const endChunk = 0x49454e44;
    let at = 8;
    while (view.getUint32(at + 4) !== endChunk) at += view.getUint32(at) + 12;
    return at + 12 <= view.byteLength;
  },

  'image/jpeg'(view, bytes) {
    // The segments before the scan are skipped: an EXIF thumbnail has an end marker of its own.
    let at = 2;
    while (view.getUint16(at) !== 0xffda) {
      const isSegment = bytes[at] === 0xff && bytes[at + 1] !== 0xff;
      at += isSegment ? view.getUint16(at + 2) + 2 : 1;
    }
    let end = bytes.length - 2;
    while (end > at && view.getUint16(end) !== 0xffd9) end--;
    return end > at;
  },

  'image/gif'(view, bytes) {
    const [extension, image] = [0x21, 0x2c];
    const paletteSize = (flags: number) => (flags & 0x80 ? 6 << (flags & 7) : 0);
    let at = 13 + paletteSize(view.getUint8(10));
    let hasImage = false;
    while (bytes[at] === extension || bytes[at] === image) {
      hasImage ||= bytes[at] === image;
      at += bytes[at] === image ? 11 + paletteSize(view.getUint8(at + 9)) : 2;
      while (view.getUint8(at)) at += bytes[at]! + 1;
      at++;
    }
    return hasImage;
  },

  'image/webp': (view) => view.getUint32(4, true) + 8 <= view.byteLength,

  'image/avif'(view) {
    const dataBox = 0x6d646174;
    let at = 0;
    for (let isData = false; !isData;) {
      isData = view.getUint32(at + 4) === dataBox;
      const size = view.getUint32(at);
      // 0 means "to the end of the file", and 1 that a 64-bit size follows.
      at += (size === 1 ? view.getUint32(at + 12) : size) || view.byteLength - at;
    }
    return at <= view.byteLength;
  },

  'image/bmp': (view) => view.getUint32(2, true) <= view.byteLength,

  'image/x-icon'(view) {
    const lastEntry = view.getUint16(4, true) * 16 - 10;
    const end = view.getUint32(lastEntry + 8, true) + view.getUint32(lastEntry + 12, true);
    return end <= view.byteLength;
  },

  [SVG]: (_, bytes) => /^[^>]*\/>|<\/([\w.-]+:)?svg\s*>/.test(svgMarkup(bytes)!),
};

/** Whether the file reaches its end. HTTP cannot always tell: a proxy may pass on half a file. */
export function isComplete(bytes: Bytes, type: string): boolean {
  try {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return CHECKS[type]?.(view, bytes) ?? true;
  } catch {
    return false;
  }
}
