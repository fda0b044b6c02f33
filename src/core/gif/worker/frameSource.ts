import type { Bytes } from '../../bytes.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { FileChunk } from './protocol.ts';

export type Context2D = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** Supplies the frames of one file to all the canvases that show it. */
export interface FrameSource {
  /**
   * Takes the file so far, which ends with `chunk`. Returns undefined until there is something to
   * show. `delays` is the same array in every result, and grows.
   */
  read(bytes: Bytes, chunk: FileChunk): AnimationInfo | undefined;
  /** Sets how many bytes of decoded frames it may keep. */
  setCacheLimit(bytes: number): void;
  createPainter(context: Context2D): Painter;
}

/** Draws the frames of a source on one canvas. */
export interface Painter {
  /** Returns false if the frame is not ready by `deadline`. Call it again with the same index. */
  paint(index: number, deadline: number): boolean;
  /** Draws the part of the first frame that has arrived. */
  preview?(): void;
  close(): void;
}
