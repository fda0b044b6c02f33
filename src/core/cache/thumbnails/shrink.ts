import { SVG } from '../formats/svg.ts';
import { bytesOf, Picture } from '../picture.ts';
import { thumbnailSize, type ImageRequest } from '../request.ts';
import { redraw } from './redraw.ts';

/** The thumbnail that `request` asks for. Where none can be made, the original serves. */
export async function shrink(
  original: Picture,
  request: ImageRequest,
  signal: AbortSignal,
): Promise<Picture> {
  let { bytes, type } = original;
  if (type !== SVG) {
    try {
      const [width, height] = thumbnailSize(request.options);
      const blob = await redraw({ image: original.blob, width, height }, signal);
      [bytes, type] = [await bytesOf(blob), blob.type];
    } catch {
      // If the file is at fault, showing it reports that.
    }
  }
  const thumbnail = new Picture(bytes, type, original.checksum);
  thumbnail.expires = original.expires;
  thumbnail.unstorable = original.unstorable;
  return thumbnail;
}
