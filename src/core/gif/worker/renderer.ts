import type { Painter } from './frameSource.ts';
import { timeOrigin, type PlaybackState, type FrameReport } from './protocol.ts';
import type { ScheduledTask } from './scheduler.ts';
import { extendStartTimes, locate, positionAt, type FrameLocation } from '../player/timeline.ts';

/** Draws the frame that the timeline calls for on one canvas, and reports it. */
export class Renderer implements ScheduledTask {
  due = Infinity;
  readonly #painter: Painter;
  /** Grows while the file arrives. */
  readonly #delays: readonly number[];
  readonly #starts = [0];
  readonly #report: (report: FrameReport) => void;
  readonly #fail: (error: unknown) => void;
  #playback?: PlaybackState;
  #shown = -1;
  /** Stays fixed across time slices. A target that followed the clock might never be reached. */
  #target?: FrameLocation;
  #reportedPlay = -1;

  constructor(
    painter: Painter,
    delays: readonly number[],
    report: (report: FrameReport) => void,
    fail: (error: unknown) => void,
  ) {
    this.#painter = painter;
    this.#delays = delays;
    this.#report = report;
    this.#fail = fail;
  }

  setPlayback(playback: PlaybackState): void {
    const at = playback.timeline.at + playback.timeOrigin - timeOrigin();
    this.#playback = { ...playback, timeline: { ...playback.timeline, at } };
    extendStartTimes(this.#starts, this.#delays);
    this.#target = undefined;
    this.#reportedPlay = -1;
    this.due = 0;
  }

  run(now: number, deadline: number): void {
    try {
      if (this.#playback && this.#playback.timeline.end > 0) {
        this.#update(this.#playback, now, deadline);
      } else {
        this.due = Infinity;
        this.#painter.preview?.();
      }
    } catch (error) {
      // Out of memory, or a canvas larger than this browser allows.
      this.due = Infinity;
      this.#fail(error);
    }
  }

  #update(playback: PlaybackState, now: number, deadline: number): void {
    const { timeline, version, interval, reportsFrames, isComplete } = playback;
    const location = (this.#target ??= locate(
      this.#starts,
      positionAt(timeline, now),
      timeline.end,
    ));
    const { frame, play, ended } = location;
    const isNewFrame = frame !== this.#shown;
    if (isNewFrame && !this.#painter.paint(frame, deadline)) {
      // After an interrupted paint, the canvas may no longer show the old frame.
      this.#shown = -1;
      this.due = 0;
      return;
    }
    this.#shown = frame;
    this.#target = undefined;

    if (ended || timeline.rate === 0) {
      this.due = Infinity;
    } else {
      const timeOf = (position: number) =>
        timeline.at + (position - timeline.position) / timeline.rate;
      let due = timeOf(play * this.#starts.at(-1)! + this.#starts[frame + 1]!);
      // Align to multiples of the interval, so that late ticks do not lower the frame rate.
      if (interval && isNewFrame) due = Math.max(due, (Math.floor(now / interval) + 1) * interval);
      this.due = Math.min(due, timeOf(timeline.end));
    }

    if (ended || play !== this.#reportedPlay || (reportsFrames && isNewFrame)) {
      this.#reportedPlay = play;
      this.#report({ ...location, version, isComplete });
    }
  }

  close(): void {
    this.#painter.close();
  }
}
