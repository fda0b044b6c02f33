import { RESTORE_PREVIOUS } from './animation.ts';
import type { Gif } from './parse.ts';

/** Checkpoints closer than this many frames would cost memory and save next to no time. */
const MIN_CHECKPOINT_GAP = 8;

/** Composited frames of one GIF: all of them where they fit, else evenly spread checkpoints. */
export class FrameCache {
  readonly #gif: Gif;
  /** The frames are cut into stretches of this length, and one frame of each is kept. */
  #gap = Infinity;
  #stretches = new Map<number, [index: number, pixels: Int32Array]>();

  constructor(gif: Gif) {
    this.#gif = gif;
  }

  get isComplete(): boolean {
    return this.#stretches.size === this.#gif.frames.length;
  }

  /** Sets how many bytes it may hold, and drops what no longer fits. */
  allow(bytes: number): void {
    const { width, height, frames } = this.#gif;
    const room = Math.floor(bytes / (width * height * 4));
    this.#gap = room < frames.length ? Math.max(frames.length / (room + 1), MIN_CHECKPOINT_GAP) : 1;
    const kept = this.#stretches;
    this.#stretches = new Map();
    for (const [index, pixels] of kept.values()) {
      if (this.wants(index)) this.add(index, pixels);
    }
  }

  wants(index: number): boolean {
    // The first stretch starts from a blank canvas, and a frame that gets undone leads nowhere.
    const isCheckpoint =
      index >= this.#gap && this.#gif.frames[index]!.disposal !== RESTORE_PREVIOUS;
    return (this.#gap === 1 || isCheckpoint) && !this.#stretches.has(this.#stretchOf(index));
  }

  add(index: number, pixels: Int32Array): void {
    this.#stretches.set(this.#stretchOf(index), [index, pixels]);
  }

  get(index: number): Int32Array | undefined {
    const entry = this.#stretches.get(this.#stretchOf(index));
    return entry?.[0] === index ? entry[1] : undefined;
  }

  #stretchOf(index: number): number {
    return Math.floor(index / this.#gap);
  }
}
