import { warn } from '../../warn.ts';
import { callSafely } from '../model/accessors.ts';
import type { Layout, Row } from './layout.ts';
import { VariableHeights, type HeightCache } from './variableHeights.ts';

export const DEFAULT_ROW_HEIGHT = 28;

/** Where the rows of a layout lie, in pixels. */
export interface Heights<T = unknown> {
  readonly total: number;
  /** For the index after the last row, `total`. */
  topOf(index: number): number;
  heightOf(index: number): number;
  /** The row that covers `offset`, or else the first or the last. */
  indexAt(offset: number): number;
  /** Whether a row still has the height with which it was placed. */
  fits(row: Row<T>): boolean;
}

function validHeight(height: unknown): number {
  const pixels = Number(height);
  if (pixels >= 1 && pixels < Infinity) return pixels;
  if (process.env.NODE_ENV !== 'production') {
    warn(`IconTree: rowHeight must be a number of pixels from 1 up, not ${String(height)}.`);
  }
  return DEFAULT_ROW_HEIGHT;
}

export function heightsOf<T>(
  layout: Layout<T>,
  heightCache: HeightCache,
  rowHeight: number | ((item: T) => number) = DEFAULT_ROW_HEIGHT,
): Heights<T> {
  if (typeof rowHeight === 'function') {
    return new VariableHeights(layout, heightCache, (item) =>
      validHeight(callSafely(rowHeight, item)),
    );
  }
  const height = validHeight(rowHeight);
  return {
    total: layout.count * height,
    topOf: (index) => index * height,
    heightOf: () => height,
    indexAt: (offset) => Math.max(0, Math.min(Math.floor(offset / height), layout.count - 1)),
    fits: () => true,
  };
}

/** Where the rows lie on the screen, in pixels. */
export type Geometry = Omit<Heights, 'fits'>;

/** A stretch of the content, at or just above the row `index`. */
export interface Span {
  index: number;
  top: number;
  height: number;
}

export function spanOf(heights: Geometry, index: number): Span {
  return { index, top: heights.topOf(index), height: heights.heightOf(index) };
}

/** The same rows with room made above one of them. The gap counts as part of the row before it. */
export function withGap(heights: Geometry, gap: Span): Geometry {
  return {
    total: heights.total + gap.height,
    topOf: (index) => heights.topOf(index) + (index >= gap.index ? gap.height : 0),
    heightOf: (index) => heights.heightOf(index),
    indexAt(offset) {
      if (offset < gap.top) return heights.indexAt(offset);
      return offset < gap.top + gap.height ? gap.index - 1 : heights.indexAt(offset - gap.height);
    },
  };
}
