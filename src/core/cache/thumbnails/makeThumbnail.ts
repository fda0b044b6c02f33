import type { Bytes } from '../../bytes.ts';
import type { PixelSize } from '../formats/pixelSize.ts';
import {
  find,
  findBox,
  jpegSegments,
  nameAt,
  pngChunks,
  tiffTag,
  viewOf,
} from '../formats/structure.ts';
import type { ImageSize } from '../picture.ts';
import { scaleToFit, type Drawn, type ImageFile, type Reduction } from './draw.ts';
import { drawInPool } from './workerPool.ts';

/** The pixel count assumed for an image whose header has no size. */
const UNKNOWN_PIXELS = 50_000_000;

/** Shrinks a raster image of `size` to fit `bounds`. Returns undefined if the browser cannot. */
export function makeThumbnail(
  { bytes, type }: ImageFile,
  size: PixelSize | undefined,
  bounds: ImageSize,
  signal: AbortSignal,
): Promise<Drawn | undefined> {
  const isReducible = size && type === 'image/jpeg' && 'ImageDecoder' in globalThis;
  const reduction = isReducible ? planReduction(bytes, size, bounds) : undefined;
  // A progressive JPEG needs memory for all its pixels, even for a reduced decode.
  const pixels = size ? size[0] * size[1] : UNKNOWN_PIXELS;
  const image = { bytes, type };
  const drawing = { image, bounds, reduction, colorSpace: colourSpaceFor(image) };
  return drawInPool(drawing, pixels, signal).catch(() => {
    signal.throwIfAborted();
    return undefined;
  });
}

/** JPEG decoders can leave out the fine detail of each block of 8 x 8 pixels. */
const FRACTIONS = [1 / 8, 1 / 4, 1 / 2];
const UPRIGHT = 1;
/** EXIF orientations from this one on exchange width and height. */
const FIRST_SIDEWAYS = 5;

/** Plans the smallest JPEG decode that is at least as large as the thumbnail. */
function planReduction(
  jpeg: Bytes,
  [width, height]: PixelSize,
  bounds: ImageSize,
): Reduction | undefined {
  const orientation = orientationOf(jpeg);
  const isSideways = orientation >= FIRST_SIDEWAYS;
  const naturalSize = isSideways ? { width: height, height: width } : { width, height };
  const scale = scaleToFit(naturalSize, bounds);
  const fraction = FRACTIONS.find((candidate) => candidate >= scale);
  if (!fraction) return undefined;
  const desired = { width: Math.ceil(width * fraction), height: Math.ceil(height * fraction) };
  return { desired, naturalSize, isReoriented: orientation !== UPRIGHT };
}

function orientationOf(jpeg: Bytes) {
  const [exifMarker, orientationTag] = [0xe1, 0x112];
  const view = viewOf(jpeg);
  try {
    const exif = find(
      jpegSegments(view),
      ({ name, start }) => name === exifMarker && nameAt(view, start) === 'Exif',
    );
    const orientation = exif && tiffTag(view, exif.start + 6, orientationTag);
    return orientation && orientation <= 8 ? orientation : UPRIGHT;
  } catch {
    return UPRIGHT;
  }
}

const PROFILE_CHECKS: Record<string, (view: DataView) => unknown> = {
  'image/jpeg': (view) =>
    find(jpegSegments(view), ({ name, start }) => name === 0xe2 && nameAt(view, start) === 'ICC_'),
  'image/png': (view) => find(pngChunks(view), ({ name }) => name === 'iCCP' || name === 'cICP'),
  'image/webp': (view) => nameAt(view, 12) === 'VP8X' && nameAt(view, 30) === 'ICCP',
  'image/avif': hasHeifProfile,
  'image/heic': hasHeifProfile,
  'image/jxl': () => true,
};

/** An sRGB canvas would clip wide-gamut colours. A file without a profile stays in sRGB. */
function colourSpaceFor({ bytes, type }: ImageFile): PredefinedColorSpace {
  try {
    return PROFILE_CHECKS[type]?.(viewOf(bytes)) ? 'display-p3' : 'srgb';
  } catch {
    return 'srgb';
  }
}

function hasHeifProfile(view: DataView) {
  const colour = findBox(view, 'meta', 'iprp', 'ipco', 'colr');
  if (!colour) return false;
  // An `nclx` box has a code for its primaries instead of a profile: 1 is sRGB and 2 is unknown.
  return nameAt(view, colour.start) !== 'nclx' || view.getUint16(colour.start + 4) > 2;
}
