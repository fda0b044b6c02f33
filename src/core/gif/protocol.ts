import type { AnimationInfo } from './parse.ts';
import type { Place, Timeline } from './timeline.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** An animation that is no GIF, and is left to the browser's `ImageDecoder`. */
export interface NativeFormat {
  type: string;
  delays: number[];
}

/** What one canvas is to show from now on. */
export interface Cue {
  timeline: Timeline;
  /** `Date.now() - performance.now()` of the sender: each thread counts from a zero of its own. */
  clockZero: number;
  /** Comes back in reports, so that those about an earlier cue can be told. */
  version: number;
  /** The least ms between two drawn frames. */
  interval: number;
  /** Reports every frame, not only the first after a cue, each loop and the end. */
  reportsFrames: boolean;
}

export interface Report extends Place {
  version: number;
}

/** From the page to an engine. `file` and `screen` are ids that the page gives out. */
export type Command =
  | { type: 'open'; file: number; bytes: Bytes; native?: NativeFormat }
  | { type: 'allow'; file: number; bytes: number }
  | { type: 'close'; file: number }
  | { type: 'attach'; file: number; screen: number; canvas: OffscreenCanvas | HTMLCanvasElement }
  | { type: 'cue'; screen: number; cue: Cue }
  | { type: 'detach'; screen: number }
  | { type: 'ping'; serial: number };

/** From an engine to the page, about a file. */
export type FileReply =
  | { type: 'opened'; file: number; info: AnimationInfo }
  /** `tooLarge` is the message of that kind of error. Any other file is left to the browser. */
  | { type: 'failed'; file: number; tooLarge?: string }
  | { type: 'drawn'; file: number; screen: number; report: Report };

export type Reply = FileReply | { type: 'pong'; serial: number; idle: boolean };

export const clockZero = () => Date.now() - performance.now();
