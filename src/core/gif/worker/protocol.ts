import type { Bytes } from '../../bytes.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { Stills } from '../decode/demux.ts';
import type { Place, Timeline } from '../player/timeline.ts';

/** The next stretch of a file. */
export interface Piece {
  bytes: Bytes;
  /** Whether the file ends with it. */
  isWhole: boolean;
  /** The likely length of the whole file. */
  total?: number;
  /** Of a WebP or APNG, which the page reads: the frames that are new. */
  stills?: Stills;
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
  /** Until the file is whole, the timeline ends where the data does. */
  isWhole: boolean;
}

export type Report = Place & Pick<Cue, 'version' | 'isWhole'>;

/** From the page to an engine. `file` and `screen` are ids that the page gives out. */
export type Command =
  | { type: 'open' | 'append'; file: number; piece: Piece }
  | { type: 'allow'; file: number; bytes: number }
  | { type: 'close'; file: number }
  | { type: 'attach'; file: number; screen: number; canvas: OffscreenCanvas | HTMLCanvasElement }
  | { type: 'cue'; screen: number; cue: Cue }
  | { type: 'detach'; screen: number }
  | { type: 'ping'; serial: number };

/** From an engine to the page, about a file. */
export type FileReply =
  /** The first says that the file is ready for a canvas. `news` has only the new frames' delays. */
  | { type: 'read'; file: number; news: AnimationInfo; isWhole: boolean }
  /** `tooLarge` is the message of that kind of error. Any other file is left to the browser. */
  | { type: 'failed'; file: number; tooLarge?: string }
  | { type: 'drawn'; file: number; screen: number; report: Report };

export type Reply = FileReply | { type: 'pong'; serial: number; idle: boolean };

export const clockZero = () => Date.now() - performance.now();
