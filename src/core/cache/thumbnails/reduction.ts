import type { Bytes } from '../../bytes.ts';
import { tiffTag, type PixelSize } from '../formats/pixelSize.ts';
import { find, jpegSegments, nameAt, viewOf } from '../formats/structure.ts';
import type { ImageSize } from '../picture.ts';
import { scaleToFit, type Reduction } from './draw.ts';

/** JPEG decoders can leave out the fine detail of each block of 8 x 8 pixels. */
const FRACTIONS = [1 / 8, 1 / 4, 1 / 2];
const UPRIGHT = 1;
/** EXIF orientations from this one on exchange width and height. */
const FIRST_SIDEWAYS = 5;

/** The smallest decode of a JPEG that is no smaller than its thumbnail, if any is. */
export function planReduction(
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
