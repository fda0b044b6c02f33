import type { Entry } from '../entry.ts';
import { findImage } from '../findImage.ts';
import { SVG } from '../formats/svg.ts';
import type { Memory } from '../memory.ts';
import { bytesOf, Picture } from '../picture.ts';
import type { Found, Job } from '../pipeline.ts';
import { createRequest, thumbnailSize, type ImageRequest } from '../request.ts';
import { redraw } from './redraw.ts';

/** Makes the picture of `entry` from that of its original, which all sizes share. */
export async function makeThumbnail(memory: Memory, entry: Entry, job: Job): Promise<Found> {
  const { source, src, options } = entry.request;
  const fullSize = { ...options, decodePixelWidth: 0, decodePixelHeight: 0 };
  const request = { ...createRequest(source, fullSize), src };
  const original = (entry.original = memory.entryFor(request));
  const found = findImage(memory, request, { ...job, waitsForFresh: !!job.held });
  original.setRank(Math.min(entry.rank, original.rank));
  const { picture, origin } = await found.finally(() => (entry.original = undefined));
  if (!picture || picture.checksum === job.held?.checksum) return { picture, origin };
  return { picture: await shrink(picture, entry.request, job.signal), origin };
}

/** Where no thumbnail can be made, the original serves, and the next visit tries again. */
async function shrink(original: Picture, request: ImageRequest, signal: AbortSignal) {
  let { bytes, type, unstorable } = original;
  if (type !== SVG) {
    try {
      const [width, height] = thumbnailSize(request.options);
      const blob = await redraw({ image: original.blob, width, height }, signal);
      [bytes, type] = [await bytesOf(blob), blob.type];
    } catch {
      unstorable = 'could not be shrunk';
    }
  }
  const thumbnail = new Picture(bytes, type, original.checksum);
  return Object.assign(thumbnail, { expires: original.expires, unstorable });
}
