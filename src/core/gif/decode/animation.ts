import { ImageError } from '../../imageError.ts';

export interface AnimationInfo {
  width: number;
  height: number;
  /** How long each frame is shown, in ms. As in browsers, 10 ms or less counts as 100 ms. */
  delays: number[];
  /** The number of plays that the file specifies, or `Infinity` if it loops forever. */
  plays: number;
}

/** Disposal methods: how a frame's area is reset before the next frame. 0 and 1 keep it. */
export const RESTORE_BACKGROUND = 2;
export const RESTORE_PREVIOUS = 3;

/** The most pixels that a canvas or a frame may have. */
const MAX_PIXELS = 8192 * 8192;

/** Browsers show a frame for 100 ms if its delay is 10 ms or less. */
export const normalizeDelay = (ms: number) => (ms > 10 ? ms : 100);

/** Returns an error message if an image of this size is too large to decode. */
export function describeExcess(width: number, height: number): string | undefined {
  if (width * height <= MAX_PIXELS) return undefined;
  return `The image has ${width} x ${height} pixels: over 8192 x 8192.`;
}

export function checkSize(width: number, height: number): void {
  const excess = describeExcess(width, height);
  if (excess) throw new ImageError('too-large', excess);
}
