import { ImageError } from '../../imageError.ts';

export interface AnimationInfo {
  width: number;
  height: number;
  /** How long each frame shows, in ms. As in browsers, 10 ms or less counts as 100 ms. */
  delays: number[];
  /** How many times the file asks to be played; `Infinity` for ever. */
  plays: number;
}

/** What becomes of a frame's area before the next is drawn. Lower numbers leave it in place. */
export const RESTORE_BACKGROUND = 2;
export const RESTORE_PREVIOUS = 3;

/** The most pixels that a canvas or a frame may have. */
const MAX_PIXELS = 8192 * 8192;

/** Browsers slow down what asks to be shown for 10 ms or less. */
export const normalizeDelay = (ms: number) => (ms > 10 ? ms : 100);

/** Why a picture of this size is refused, if it is. */
export function describeExcess(width: number, height: number): string | undefined {
  if (width * height <= MAX_PIXELS) return undefined;
  return `The image has ${width} x ${height} pixels: over 8192 x 8192.`;
}

export function checkSize(width: number, height: number): void {
  const excess = describeExcess(width, height);
  if (excess) throw new ImageError('too-large', excess);
}
