import { warn } from '../../warn.ts';
import { callSafely } from '../model/accessors.ts';
import type { Layout, Row } from './layout.ts';
import { VariableHeights, type HeightCache } from './variableHeights.ts';

export const DEFAULT_ROW_HEIGHT = 28;

/** The vertical positions of a layout's rows, in pixels. */
export interface Heights<T = unknown> {
  readonly total: number;
  /** Returns `total` for the index after the last row. */
  topOf(index: number): number;
  heightOf(index: number): number;
  /** The index of the row at `offset`, clamped to the first and last rows. */
  indexAt(offset: number): number;
  /** Whether a row's current height matches its cached height. */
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

/** Row positions that may include a gap for a new item. */
export type Geometry = Omit<Heights, 'fits'>;

/** The vertical extent of the row `index`, or of a gap just above it. */
export interface Span {
  index: number;
  top: number;
  height: number;
}

export function spanOf(heights: Geometry, index: number): Span {
  return { index, top: heights.topOf(index), height: heights.heightOf(index) };
}

/** Inserts a gap above a row. `indexAt` counts the gap as part of the previous row. */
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
