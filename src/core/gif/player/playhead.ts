import {
  extendStartTimes,
  locate,
  positionAt,
  type FrameLocation,
  type Timeline,
} from './timeline.ts';

/** Updates the timeline of one animation. Every change preserves the elapsed time. */
export class Playhead {
  readonly timeline: Timeline = { position: 0, at: 0, rate: 0, end: 0 };
  /** While the file is incomplete, playback waits at the last frame that has arrived. */
  isComplete = false;
  readonly #starts = [0];
  #plays = Infinity;

  get frameCount(): number {
    return this.#starts.length - 1;
  }

  /** The length of one play, in ms. */
  get duration(): number {
    return this.#starts.at(-1)!;
  }

  get location(): FrameLocation {
    if (this.frameCount === 0) return { frame: 0, play: 0, ended: false };
    return locate(this.#starts, positionAt(this.timeline, performance.now()), this.timeline.end);
  }

  /** Takes the delays of all the frames that have arrived. */
  extend(delays: readonly number[], isComplete: boolean): void {
    if (this.isComplete || (delays.length <= this.frameCount && !isComplete)) return;
    const { timeline } = this;
    // The old end is now the start of a new frame. A paused animation must stay before it.
    const latest = timeline.rate > 0 ? timeline.end : Math.max(timeline.end - 1, 0);
    this.#moveTo(Math.min(positionAt(timeline, performance.now()), latest));
    extendStartTimes(this.#starts, delays);
    this.isComplete = isComplete;
    timeline.end = this.#lastPosition;
    if (isComplete && this.frameCount === 1) this.#moveTo(0);
  }

  setRate(rate: number): void {
    if (rate === this.timeline.rate) return;
    this.#moveTo(positionAt(this.timeline, performance.now()));
    this.timeline.rate = rate;
  }

  /** If that many plays have already passed, the current play still finishes. */
  setPlays(plays: number): void {
    if (plays === this.#plays) return;
    this.#plays = plays;
    if (!this.isComplete) return;
    this.#moveTo(positionAt(this.timeline, performance.now()));
    this.timeline.end = Math.max(plays, this.location.play + 1) * this.duration;
  }

  /** Moves to the start of the nearest existing frame, within the current play. */
  seek(frame: number): void {
    const index = Math.min(Math.max(frame, 0), this.frameCount - 1);
    this.#moveTo(this.location.play * this.duration + this.#starts[index]!);
  }

  /** Goes back to the first frame of the first play. */
  rewind(): void {
    this.#moveTo(0);
    this.timeline.end = this.#lastPosition;
  }

  finish(): void {
    this.#moveTo(this.timeline.end);
  }

  get #lastPosition(): number {
    return this.isComplete ? this.#plays * this.duration : this.duration;
  }

  #moveTo(position: number): void {
    this.timeline.position = position;
    this.timeline.at = performance.now();
  }
}
