/**
 * Where an animation is at any time. The page owns it and the engine draws from a copy. No tick
 * adds to it, so nothing drifts. Positions are ms of the animation, counted through all its plays.
 */
export interface Timeline {
  position: number;
  /** The `performance.now()` at which it was at `position`. */
  at: number;
  /** Animation ms per real ms; 0 while it rests. */
  rate: number;
  /** The position at which it finishes, or waits for more of the file. */
  end: number;
}

export interface FrameLocation {
  frame: number;
  /** Plays completed before this one. */
  play: number;
  ended: boolean;
}

export const positionAt = ({ position, at, rate, end }: Timeline, now: number) =>
  Math.min(position + Math.max(now - at, 0) * rate, end);

/**
 * Brings `starts` up to date with `delays`. It begins as `[0]`, and holds the position at which
 * each frame starts, and last the length of one play.
 */
export function extendStartTimes(starts: number[], delays: readonly number[]): void {
  for (let frame = starts.length - 1; frame < delays.length; frame++) {
    starts.push(starts[frame]! + delays[frame]!);
  }
}

export function locate(starts: number[], position: number, end: number): FrameLocation {
  const duration = starts.at(-1)!;
  const ended = position >= end;
  // A finished animation holds its last frame.
  const held = ended ? end - 1 : position;
  const offset = held % duration;
  let frame = 0;
  for (let after = starts.length - 1; after - frame > 1;) {
    const middle = (frame + after) >> 1;
    if (starts[middle]! <= offset) frame = middle;
    else after = middle;
  }
  return { frame, play: Math.floor(held / duration), ended };
}
