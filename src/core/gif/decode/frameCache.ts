import { RESTORE_PREVIOUS } from './animation.ts';
import type { Gif } from './parse.ts';

/** Checkpoints closer than this many frames would cost memory and save next to no time. */
const MIN_CHECKPOINT_GAP = 8;

/** Composited frames of one GIF: all of them where they fit, else evenly spread checkpoints. */
export class FrameCache {
  readonly #gif: Gif;
  /** The frames are cut into stretches of this length, and one frame of each is kept. */
  #segmentLength = Infinity;
  #segments = new Map<number, [index: number, pixels: Int32Array]>();

  constructor(gif: Gif) {
    this.#gif = gif;
  }

  get isComplete(): boolean {
    return this.#segments.size === this.#gif.frames.length;
  }

  /** Sets how many bytes it may hold, and drops what no longer fits. */
  setCacheLimit(bytes: number): void {
    const { width, height, frames } = this.#gif;
    const capacity = Math.floor(bytes / (width * height * 4));
    this.#segmentLength =
      capacity < frames.length ? Math.max(frames.length / (capacity + 1), MIN_CHECKPOINT_GAP) : 1;
    const kept = this.#segments;
    this.#segments = new Map();
    for (const [index, pixels] of kept.values()) {
      if (this.shouldStore(index)) this.add(index, pixels);
    }
  }

  shouldStore(index: number): boolean {
    // The first stretch starts from a blank canvas, and a frame that gets undone leads nowhere.
    const isCheckpoint =
      index >= this.#segmentLength && this.#gif.frames[index]!.disposal !== RESTORE_PREVIOUS;
    return (
      (this.#segmentLength === 1 || isCheckpoint) && !this.#segments.has(this.#segmentOf(index))
    );
  }

  add(index: number, pixels: Int32Array): void {
    this.#segments.set(this.#segmentOf(index), [index, pixels]);
  }

  get(index: number): Int32Array | undefined {
    const entry = this.#segments.get(this.#segmentOf(index));
    return entry?.[0] === index ? entry[1] : undefined;
  }

  #segmentOf(index: number): number {
    return Math.floor(index / this.#segmentLength);
  }
}
