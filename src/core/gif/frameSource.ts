import type { AnimationInfo } from './parse.ts';

export type Context2D = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** An open file, shared by all the canvases that show it. */
export interface FrameSource {
  info: AnimationInfo;
  /** Sets how many bytes of decoded frames it may keep. */
  allow?(bytes: number): void;
  createPainter(context: Context2D): Painter;
}

/** Puts frames of a source on one canvas. */
export interface Painter {
  /** Returns false if the frame is not ready by `deadline`; ask for the same one again. */
  paint(index: number, deadline: number): boolean;
  close(): void;
}
