import type { Bytes } from '../../bytes.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { DemuxedFile } from '../decode/demux.ts';
import type { FrameLocation, Timeline } from '../player/timeline.ts';

/** The next bytes of a file. */
export interface FileChunk {
  bytes: Bytes;
  /** Whether this is the last chunk. */
  isComplete: boolean;
  /** The expected length of the complete file. */
  total?: number;
  /** For a WebP or APNG, the new frames. These formats are demuxed on the main thread. */
  demuxed?: DemuxedFile;
}

/** Tells a renderer what to show from now on. */
export interface PlaybackState {
  timeline: Timeline;
  /** The sender's `timeOrigin()`. Each thread has its own origin for `performance.now()`. */
  timeOrigin: number;
  /** Echoed in reports, so that the player can recognize outdated ones. */
  version: number;
  /** The minimum time between two drawn frames, in ms. */
  interval: number;
  /** Whether to report every frame. The first frame, loops and the end are always reported. */
  reportsFrames: boolean;
  /** While the file is incomplete, the timeline ends at the last frame that has arrived. */
  isComplete: boolean;
}

export type FrameReport = FrameLocation & Pick<PlaybackState, 'version' | 'isComplete'>;

/** A message to an engine. `file` and `renderer` are ids that the main thread assigns. */
export type Command =
  | { type: 'open' | 'append'; file: number; chunk: FileChunk }
  | { type: 'setCacheLimit'; file: number; bytes: number }
  | { type: 'close'; file: number }
  | { type: 'attach'; file: number; renderer: number; canvas: OffscreenCanvas | HTMLCanvasElement }
  | { type: 'setPlayback'; renderer: number; playback: PlaybackState }
  | { type: 'detach'; renderer: number }
  | { type: 'ping'; serial: number };

/** A message from an engine about one file. */
export type FileReply =
  /** After the first of these, a canvas can be attached. `update` has only the new delays. */
  | { type: 'read'; file: number; update: AnimationInfo; isComplete: boolean }
  /** `tooLarge` is an error message. Without it, the browser may still show the file. */
  | { type: 'failed'; file: number; tooLarge?: string }
  | { type: 'drawn'; file: number; renderer: number; report: FrameReport };

export type Reply = FileReply | { type: 'pong'; serial: number; idle: boolean };

export const timeOrigin = () => Date.now() - performance.now();
