import type { Geometry, Span } from './heights.ts';
import type { Layout, Row } from './layout.ts';

/** The rows and the size of the area that shows them. */
export interface Viewport<T> {
  layout: Layout<T>;
  heights: Geometry;
  height: number;
  /** How many pixels the pinned rows may take. */
  maxPinned: number;
}

interface PinnedRow<T> {
  row: Row<T>;
  /** The distance from the top edge of the viewport. */
  top: number;
  bottom: number;
}

/** The rows that are visible at one scroll position. */
export interface VisibleRange<T> {
  /** The range `first` to `last` covers every offset at which `first` is the top row. */
  first: number;
  last: number;
  /** Where in the content `first` starts. */
  firstTop: number;
  /** The pinned rows, outermost first. */
  pins: PinnedRow<T>[];
  /** Whether the pinned rows lie over others. */
  isCovering: boolean;
}

export type Alignment = 'nearest' | 'start' | 'center' | 'end';

/** A scroll position is rounded to device pixels, and may fall just short of a row. */
const ROUNDING = 0.5;

function pinsAt<T>({ layout, heights, maxPinned }: Viewport<T>, offset: number): PinnedRow<T>[] {
  const pins: PinnedRow<T>[] = [];
  const pathAt = (y: number) => {
    const covered = layout.rowAt(heights.indexAt(offset + y));
    return covered ? layout.rowsTo(covered.node) : [];
  };
  // Each pinned row hides more content, so the next one is an ancestor of the row below it.
  for (let top = 0; top < maxPinned; top = pins.at(-1)!.bottom) {
    const path = pathAt(top + ROUNDING);
    const row = path[pins.length];
    if (!row?.isOpen || path[pins.length - 1]?.index !== pins.at(-1)?.row.index) break;
    const bottom = top + heights.heightOf(row.index);
    // A row that mostly covers the next folder is not pinned, since it would look like that folder.
    const isPast = pathAt((top + bottom) / 2)[pins.length]?.index !== row.index;
    if (bottom > maxPinned || isPast) break;
    pins.push({ row, top, bottom });
  }
  return pins;
}

export function visibleRangeAt<T>(viewport: Viewport<T>, offset: number): VisibleRange<T> {
  const { layout, heights, height } = viewport;
  if (layout.count === 0) return { first: 0, last: -1, firstTop: 0, pins: [], isCovering: false };
  const first = Math.max(0, heights.indexAt(offset + ROUNDING));
  const firstTop = heights.topOf(first);
  const lowestEdge = firstTop + heights.heightOf(first) + height;
  const pins = pinsAt(viewport, offset);
  const lowest = pins.at(-1);
  return {
    first,
    firstTop,
    last: heights.indexAt(lowestEdge - ROUNDING),
    pins,
    isCovering: !!lowest && heights.indexAt(offset + ROUNDING + lowest.top) > lowest.row.index,
  };
}

export function isSameRange<T>(a: VisibleRange<T>, b: VisibleRange<T>): boolean {
  return (
    a.first === b.first &&
    a.last === b.last &&
    a.isCovering === b.isCovering &&
    a.pins.at(-1)?.row.index === b.pins.at(-1)?.row.index
  );
}

/** The scroll offset that shows all of `span` below the pinned rows, starting at `current`. */
export function offsetToShow<T>(
  viewport: Viewport<T>,
  span: Span,
  current: number,
  align: Alignment = 'nearest',
): number {
  const { top } = span;
  const atEnd = top + span.height - viewport.height;
  const offsets = {
    nearest: Math.max(current, atEnd),
    start: top,
    center: (top + atEnd) / 2,
    end: atEnd,
  };
  let offset = Math.min(offsets[align], top);
  // Making room for the pinned rows may pin more of them.
  while (offset > 0) {
    const covered =
      pinsAt(viewport, offset).findLast(({ row }) => row.index < span.index)?.bottom ?? 0;
    if (top - covered >= offset - ROUNDING) break;
    offset = top - covered;
  }
  return Math.max(0, offset);
}
