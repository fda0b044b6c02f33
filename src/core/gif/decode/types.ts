import type { Bytes } from '../../bytes.ts';

/** Bytes of its own, or a span of the animation's file. */
export type Part = Bytes | [start: number, end: number];

/** A frame of a WebP or APNG, as a still file that any browser decodes. */
export interface Still {
  x: number;
  y: number;
  width: number;
  height: number;
  delay: number;
  disposal: number;
  /** Whether what lies below shows through it, or is replaced. */
  blends: boolean;
  parts: Part[];
}

export interface Stills {
  type: 'image/png' | 'image/webp';
  width: number;
  height: number;
  plays: number;
  frames: Still[];
}

/** Takes the file so far, and returns all its frames so far. Throws if it is no animation. */
export type Cutter = (bytes: Bytes, isWhole: boolean) => Stills;
