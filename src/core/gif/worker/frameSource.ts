import type { Bytes } from '../../bytes.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { FileChunk } from './protocol.ts';

export type Context2D = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** An open file, shared by all the canvases that show it. */
export interface FrameSource {
  /**
   * Takes the file so far, which ends with `piece`. Once there is something to show it returns
   * what is known, always with the same growing list of delays.
   */
  read(bytes: Bytes, chunk: FileChunk): AnimationInfo | undefined;
  /** Sets how many bytes of decoded frames it may keep. */
  setCacheLimit(bytes: number): void;
  createPainter(context: Context2D): Painter;
}

/** Puts frames of a source on one canvas. */
export interface Painter {
  /** Returns false if the frame is not ready by `deadline`; ask for the same one again. */
  paint(index: number, deadline: number): boolean;
  /** Draws what has arrived of the first frame. */
  preview?(): void;
  close(): void;
}
