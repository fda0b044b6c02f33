import { RESTORE_PREVIOUS } from './animation.ts';
import type { Gif } from './parse.ts';

/** Checkpoints closer than this many frames would cost memory and save almost no time. */
const MIN_CHECKPOINT_GAP = 8;

/** Keeps all composited frames of a GIF if they fit, or else evenly spaced checkpoints. */
export class FrameCache {
  readonly #gif: Gif;
  /** The frames are divided into segments of this length, and one frame of each is kept. */
  #segmentLength = Infinity;
  #segments = new Map<number, [index: number, pixels: Int32Array]>();

  constructor(gif: Gif) {
    this.#gif = gif;
  }

  get isComplete(): boolean {
    return this.#segments.size === this.#gif.frames.length;
  }

  /** Sets the limit in bytes, and evicts the frames that no longer fit. */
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
    // The first segment needs no checkpoint. No frame builds on a `RESTORE_PREVIOUS` frame.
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
