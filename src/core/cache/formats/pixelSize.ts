import type { Bytes } from '../../bytes.ts';
import { failure } from '../request.ts';
import {
  boxes,
  find,
  findBox,
  gifBlocks,
  icoImages,
  jpegSegments,
  nameAt,
  readBitmapHeader,
  tiffTag,
  viewOf,
} from './structure.ts';

/** Just above the 200 megapixels of the largest sensors. Decoded, a pixel takes four bytes. */
const MAX_PIXELS = 210_000_000;

/** The size as stored in the file, before any rotation that its metadata asks for. */
export type PixelSize = [width: number, height: number];

const READERS: Record<string, (view: DataView) => PixelSize> = {
  'image/png': (view) => pngSize(view, 0),

  'image/jpeg'(view) {
    // Three markers in the range of the frame headers are tables instead.
    const isFrame = (name: number) => name >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(name);
    const { start } = find(jpegSegments(view), ({ name }) => isFrame(name))!;
    return [view.getUint16(start + 3), view.getUint16(start + 1)];
  },

  'image/gif'(view) {
    // Browsers enlarge the logical screen to hold the first frame.
    const { start } = find(gifBlocks(view), ({ name }) => name === 'image')!;
    const read = (at: number) => view.getUint16(at, true);
    return [
      Math.max(read(6), read(start) + read(start + 4)),
      Math.max(read(8), read(start + 2) + read(start + 6)),
    ];
  },

  'image/webp'(view) {
    const kind = nameAt(view, 12);
    const bits = (at: number, skip: number, count: number) =>
      (view.getUint32(at, true) >>> skip) & (2 ** count - 1);
    if (kind === 'VP8X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
    if (kind === 'VP8L') return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1];
    return [bits(26, 0, 14), bits(26, 16, 14)];
  },

  'image/avif': heifSize,
  'image/heic': heifSize,

  'image/bmp'(view) {
    const { width, height } = readBitmapHeader(view, 14);
    return [width, height];
  },

  'image/x-icon': (view) =>
    largest(
      icoImages(view).map(({ name, start }) => {
        if (name === 'png') return pngSize(view, start);
        const { width, height } = readBitmapHeader(view, start);
        return [width, height / 2];
      }),
    ),

  'image/tiff': (view) => [tiffTag(view, 0, 0x100)!, tiffTag(view, 0, 0x101)!],

  'image/jxl': jxlSize,
};

/** The size that the header states, or nothing if that cannot be read. */
export function pixelSize(bytes: Bytes, type: string): PixelSize | undefined {
  try {
    const size = READERS[type]?.(viewOf(bytes));
    return size?.every((side) => side > 0) ? size : undefined;
  } catch {
    return undefined;
  }
}

/** Call this before decoding, because a file of a few kB can expand to gigabytes. */
export function checkPixels(src: string, size: PixelSize | undefined): void {
  if (!size || size[0] * size[1] <= MAX_PIXELS) return;
  const limit = `${MAX_PIXELS / 1e6} megapixels`;
  throw failure(
    'too-large',
    src,
    `has ${size.join(' x ')} pixels, more than the limit of ${limit}`,
  );
}

function pngSize(view: DataView, start: number): PixelSize {
  return [view.getUint32(start + 16), view.getUint32(start + 20)];
}

/** Tiles and previews have sizes too. The largest is the size of the whole image. */
function heifSize(view: DataView) {
  const { start, end } = findBox(view, 'meta', 'iprp', 'ipco')!;
  const extents = [...boxes(view, start, end)].filter(({ name }) => name === 'ispe');
  return largest(
    extents.map((box) => [view.getUint32(box.start + 4), view.getUint32(box.start + 8)]),
  );
}

function largest(sizes: PixelSize[]) {
  return sizes.reduce((most, size) => (size[0] * size[1] > most[0] * most[1] ? size : most));
}

function jxlSize(view: DataView): PixelSize {
  const isBare = view.getUint8(0) === 0xff;
  const start = isBare ? 0 : (findBox(view, 'jxlc')?.start ?? findBox(view, 'jxlp')!.start + 4);
  let bit = (start + 2) * 8;
  const read = (count: number) => {
    let value = 0;
    for (let place = 0; place < count; place++, bit++) {
      value += ((view.getUint8(bit >> 3) >> (bit & 7)) & 1) * 2 ** place;
    }
    return value;
  };
  const isInEights = read(1) === 1;
  const readSide = () => (isInEights ? (read(5) + 1) * 8 : read([9, 13, 18, 30][read(2)]!) + 1);
  const height = readSide();
  const ratio = [0, 1, 12 / 10, 4 / 3, 3 / 2, 16 / 9, 5 / 4, 2][read(3)];
  return [ratio ? Math.floor(height * ratio) : readSide(), height];
}
