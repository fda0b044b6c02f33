/**
 * Gives the position of an animation at any time. The player owns it, and the engine has a copy.
 * Positions are computed from the clock, so they do not drift. They are in ms, across all plays.
 */
export interface Timeline {
  position: number;
  /** The `performance.now()` at which it was at `position`. */
  at: number;
  /** Animation ms per real ms; 0 while paused. */
  rate: number;
  /** The position at which it finishes, or waits for more of the file. */
  end: number;
}

export interface FrameLocation {
  frame: number;
  /** The number of plays completed before this one. */
  play: number;
  ended: boolean;
}

export const positionAt = ({ position, at, rate, end }: Timeline, now: number) =>
  Math.min(position + Math.max(now - at, 0) * rate, end);

/** Extends `starts`, initially `[0]`, to the start time of each frame and then the duration. */
export function extendStartTimes(starts: number[], delays: readonly number[]): void {
  for (let frame = starts.length - 1; frame < delays.length; frame++) {
    starts.push(starts[frame]! + delays[frame]!);
  }
}

export function locate(starts: number[], position: number, end: number): FrameLocation {
  const duration = starts.at(-1)!;
  const ended = position >= end;
  // A finished animation stays on its last frame.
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
