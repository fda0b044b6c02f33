import type { Bytes } from '../../bytes.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { DemuxedFile } from '../decode/demux.ts';
import type { FrameLocation, Timeline } from '../player/timeline.ts';

/** The next stretch of a file. */
export interface FileChunk {
  bytes: Bytes;
  /** Whether the file ends with it. */
  isComplete: boolean;
  /** The likely length of the whole file. */
  total?: number;
  /** Of a WebP or APNG, which the page reads: the frames that are new. */
  demuxed?: DemuxedFile;
}

/** What one canvas is to show from now on. */
export interface PlaybackState {
  timeline: Timeline;
  /** `Date.now() - performance.now()` of the sender: each thread counts from a zero of its own. */
  timeOrigin: number;
  /** Comes back in reports, so that those about an earlier cue can be told. */
  version: number;
  /** The least ms between two drawn frames. */
  interval: number;
  /** Reports every frame, not only the first after a cue, each loop and the end. */
  reportsFrames: boolean;
  /** Until the file is whole, the timeline ends where the data does. */
  isComplete: boolean;
}

export type FrameReport = FrameLocation & Pick<PlaybackState, 'version' | 'isComplete'>;

/** From the page to an engine. `file` and `screen` are ids that the page gives out. */
export type Command =
  | { type: 'open' | 'append'; file: number; chunk: FileChunk }
  | { type: 'setCacheLimit'; file: number; bytes: number }
  | { type: 'close'; file: number }
  | { type: 'attach'; file: number; renderer: number; canvas: OffscreenCanvas | HTMLCanvasElement }
  | { type: 'setPlayback'; renderer: number; playback: PlaybackState }
  | { type: 'detach'; renderer: number }
  | { type: 'ping'; serial: number };

/** From an engine to the page, about a file. */
export type FileReply =
  /** The first says that the file is ready for a canvas. `news` has only the new frames' delays. */
  | { type: 'read'; file: number; update: AnimationInfo; isComplete: boolean }
  /** `tooLarge` is the message of that kind of error. Any other file is left to the browser. */
  | { type: 'failed'; file: number; tooLarge?: string }
  | { type: 'drawn'; file: number; renderer: number; report: FrameReport };

export type Reply = FileReply | { type: 'pong'; serial: number; idle: boolean };

export const timeOrigin = () => Date.now() - performance.now();
