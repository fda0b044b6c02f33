import type { Bytes } from '../../bytes.ts';
import {
  find,
  findBox,
  gifBlocks,
  icoImages,
  jpegSegments,
  pngChunks,
  readBitmapHeader,
  viewOf,
} from './structure.ts';
import { isSvgClosed, SVG } from './svg.ts';

// Each check follows the lengths that a decoder follows, so trailing data and wrong sizes that
// decoders ignore do no harm. Reading past the last byte throws, which means the file is cut off.
const CHECKS: Record<string, (view: DataView, bytes: Bytes) => boolean> = {
  'image/png': isPngComplete,

  'image/jpeg'(view) {
    // The segments before the scan are skipped: an EXIF thumbnail has an end marker of its own.
    const { start } = [...jpegSegments(view)].at(-1)!;
    let end = view.byteLength - 2;
    while (end > start && view.getUint16(end) !== 0xffd9) end--;
    return end > start;
  },

  'image/gif'(view) {
    const blocks = [...gifBlocks(view)];
    return blocks.some(({ name }) => name === 'image') && blocks.at(-1)!.end <= view.byteLength;
  },

  'image/webp': (view) => view.getUint32(4, true) + 8 <= view.byteLength,

  'image/avif'(view) {
    const isSequence = !!findBox(view, 'moov');
    const locations = findBox(view, 'meta', 'iloc');
    const end =
      isSequence || !locations
        ? findBox(view, 'mdat')!.end
        : Math.max(findBox(view, 'meta')!.end, endOfItems(view, locations.start));
    return end <= view.byteLength;
  },

  'image/bmp'(view) {
    const { width, height, bitsPerPixel, compression } = readBitmapHeader(view, 14);
    const [plain, masked] = [0, 3];
    if (compression === plain || compression === masked) {
      return view.getUint32(10, true) + rowSize(width, bitsPerPixel) * height <= view.byteLength;
    }
    const endOfRuns = 0x0001;
    const isClosed = view.getUint16(view.byteLength - 2) === endOfRuns;
    return isClosed || view.getUint32(2, true) <= view.byteLength;
  },

  'image/x-icon': (view, bytes) =>
    icoImages(view).every(({ name, start, end }) => {
      if (end <= view.byteLength) return true;
      if (name === 'png') return isPngComplete(viewOf(bytes.subarray(start)));
      // The height counts the rows twice: once for the colours, once for a mask of one bit.
      const { size, width, height, bitsPerPixel } = readBitmapHeader(view, start);
      const paletteSize = bitsPerPixel <= 8 ? 4 << bitsPerPixel : 0;
      const pixelsSize = ((rowSize(width, bitsPerPixel) + rowSize(width, 1)) * height) / 2;
      return start + size + paletteSize + pixelsSize <= view.byteLength;
    }),

  [SVG]: (_, bytes) => isSvgClosed(bytes),
};

/** Whether the file is complete. HTTP cannot always tell: a proxy may send half a file as 200. */
export function isComplete(bytes: Bytes, type: string): boolean {
  try {
    return CHECKS[type]?.(viewOf(bytes), bytes) ?? true;
  } catch {
    return false;
  }
}

function isPngComplete(view: DataView) {
  const last = find(pngChunks(view), ({ name }) => name === 'IEND');
  return !!last && last.start + 4 <= view.byteLength;
}

/** The rows of a bitmap are padded to four bytes. */
function rowSize(width: number, bitsPerPixel: number) {
  return Math.ceil((width * bitsPerPixel) / 32) * 4;
}

/** The end of the last item that an `iloc` box places in the file, ignoring those in `idat`. */
function endOfItems(view: DataView, start: number) {
  let at = start;
  const read = (size: number) => {
    let value = 0;
    for (let left = size; left > 0; left--) value = value * 256 + view.getUint8(at++);
    return value;
  };
  const version = read(4) >>> 24;
  const sizes = read(2);
  const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const indexSize = version > 0 ? sizes & 15 : 0;
  const idSize = version < 2 ? 2 : 4;

  let end = 0;
  for (let items = read(idSize); items > 0; items--) {
    at += idSize;
    const isInFile = version === 0 || (read(2) & 15) === 0;
    const dataReferenceSize = 2;
    at += dataReferenceSize;
    const base = read(baseSize);
    // Extents without a length field may take zero bytes, so their count cannot be trusted.
    const extents = Math.min(read(2), lengthSize > 0 ? Infinity : 1);
    for (let extent = 0; extent < extents; extent++) {
      at += indexSize;
      const extentEnd = base + read(offsetSize) + read(lengthSize);
      if (isInFile) end = Math.max(end, extentEnd);
    }
  }
  return end;
}

const END_CHUNK = [0, 0, 0, 0, 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82];

/** Adds the IEND chunk that some programs omit. Returns undefined if more than that is missing. */
export async function addPngEndChunk(png: Bytes): Promise<Bytes | undefined> {
  try {
    const chunks = [...pngChunks(viewOf(png))];
    const isAnimated = chunks.some(({ name }) => name === 'acTL');
    if (isAnimated || chunks.at(-1)!.end !== png.length) return undefined;

    // Decompression throws if the pixel data is incomplete.
    const checksumSize = 4;
    const data = chunks
      .filter(({ name }) => name === 'IDAT')
      .map(({ start, end }) => png.subarray(start, end - checksumSize));
    const pixels = new Blob(data).stream().pipeThrough(new DecompressionStream('deflate'));
    await pixels.pipeTo(new WritableStream());
  } catch {
    return undefined;
  }
  const closed = new Uint8Array(png.length + END_CHUNK.length);
  closed.set(png);
  closed.set(END_CHUNK, png.length);
  return closed;
}
