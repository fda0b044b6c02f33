import { frameStarts, locate, positionAt, type Place, type Timeline } from './timeline.ts';

/** The page's clock for one animation. Each change keeps the time that has run so far. */
export class Playhead {
  readonly timeline: Timeline = { position: 0, at: 0, rate: 0, end: Infinity };
  /** The length of one play, in ms. */
  readonly duration: number;
  readonly #starts: number[];
  #plays = Infinity;

  constructor(delays: number[]) {
    this.#starts = frameStarts(delays);
    this.duration = this.#starts.at(-1)!;
  }

  get place(): Place {
    return locate(this.#starts, positionAt(this.timeline, performance.now()), this.timeline.end);
  }

  setRate(rate: number): void {
    if (rate === this.timeline.rate) return;
    this.#moveTo(positionAt(this.timeline, performance.now()));
    this.timeline.rate = rate;
  }

  /** A count that has been passed already lets the current play finish. */
  setPlays(plays: number): void {
    if (plays === this.#plays) return;
    this.#plays = plays;
    this.#moveTo(positionAt(this.timeline, performance.now()));
    this.timeline.end = Math.max(plays, this.place.play + 1) * this.duration;
  }

  /** Goes to the start of the nearest frame there is, within the current play. */
  seek(frame: number): void {
    const index = Math.min(Math.max(Math.floor(frame) || 0, 0), this.#starts.length - 2);
    this.#moveTo(this.place.play * this.duration + this.#starts[index]!);
  }

  /** Goes back to the first frame of the first play. */
  rewind(): void {
    this.#moveTo(0);
    this.timeline.end = this.#plays * this.duration;
  }

  finish(): void {
    this.#moveTo(this.timeline.end);
  }

  #moveTo(position: number): void {
    this.timeline.position = position;
    this.timeline.at = performance.now();
  }
}
