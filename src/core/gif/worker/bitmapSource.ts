import type { Bytes } from '../../bytes.ts';
import { RESTORE_BACKGROUND, RESTORE_PREVIOUS } from '../decode/animation.ts';
import type { FrameSource } from './frameSource.ts';
import { Bitmaps } from './bitmaps.ts';
import { StillsPainter, type KeyedStill } from './painter.ts';
import type { Still, Stills } from '../decode/types.ts';

/** Plays a WebP or APNG from the still files that the page has described, one for each frame. */
export function openStills(): FrameSource {
  let file: Bytes;
  let stills: Stills;
  const frames: KeyedStill[] = [];
  const delays: number[] = [];
  const bitmaps = new Bitmaps((index) => {
    const parts = frames[index]!.parts.map((part) =>
      Array.isArray(part) ? file.subarray(...part) : part,
    );
    return new Blob(parts, { type: stills.type });
  });

  const coversAll = ({ x, y, width, height }: Still) =>
    x + y === 0 && width >= stills.width && height >= stills.height;

  function add(frame: Still) {
    const last = frames.at(-1);
    const replacesAll = coversAll(frame) && !frame.blends && frame.disposal !== RESTORE_PREVIOUS;
    const isKey = !last || replacesAll || (coversAll(last) && last.disposal === RESTORE_BACKGROUND);
    frames.push({ ...frame, key: isKey ? frames.length : last.key });
    delays.push(frame.delay);
  }

  return {
    read(bytes, piece) {
      file = bytes;
      stills = piece.stills!;
      stills.frames.forEach(add);
      return { width: stills.width, height: stills.height, plays: stills.plays, delays };
    },
    allow: (bytes) => bitmaps.keep(Math.floor(bytes / (stills.width * stills.height * 4))),
    createPainter: (context) => new StillsPainter(context, frames, bitmaps),
  };
}
