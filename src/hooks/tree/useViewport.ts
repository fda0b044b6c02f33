'use client';
/* oxlint-disable react/refs -- `committed` is written only after a commit, and a change to it triggers a render. */
import { useCallback, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { elementOfRow, scrollPage, scrollSideways } from '../../core/tree/dom/elements.ts';
import type { TreeNode } from '../../core/tree/model/source.ts';
import type { Tree, TreeView } from '../../core/tree/types.ts';
import {
  DEFAULT_ROW_HEIGHT,
  spanOf,
  withGap,
  type Span,
} from '../../core/tree/virtualizer/heights.ts';
import { findScrollAnchor, type Row } from '../../core/tree/virtualizer/layout.ts';
import { Scroller } from '../../core/tree/virtualizer/scroller.ts';
import {
  isSameRange,
  offsetToShow,
  visibleRangeAt,
  type Alignment,
  type Viewport,
  type VisibleRange,
} from '../../core/tree/virtualizer/viewport.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useRerender } from './useTreeStore.ts';

/** Used when the height cannot be measured: on the server, in jsdom and while hidden. */
const ASSUMED_ROWS = 40;
const MAX_PINNED_PERCENT = 40;

export type ViewportControls<T> = ReturnType<typeof useViewport<T>>;

interface Committed<T> {
  viewport: Viewport<T>;
  range: VisibleRange<T>;
  query: string | undefined;
  offset: number;
  shift: number;
}

interface ShowOptions {
  align?: Alignment;
  /** @default true */
  movesPage?: boolean;
}

/** How many pixels the top row has moved between the committed viewport and the new one. */
function anchorShiftOf<T>(
  { viewport: before, range: { first, firstTop } }: Committed<T>,
  viewport: Viewport<T>,
): number {
  if (first === 0 || before === viewport) return 0;
  const anchor = Math.min(
    findScrollAnchor(before.layout, first, viewport.layout),
    viewport.layout.count - 1,
  );
  return (anchor < 0 ? 0 : viewport.heights.topOf(anchor)) - firstTop;
}

/**
 * Tracks which rows are visible, and keeps the top row in place when the rows change. The layout is
 * never stored in state, which would cause a render loop with inline `items`.
 */
export function useViewport<T>(tree: Tree<T>, view: TreeView<T>, gap: Span | undefined) {
  const { layout, options } = view;
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [measured, setMeasured] = useState(0);
  const given = typeof options.height === 'number' ? options.height : 0;
  const height = measured || given || ASSUMED_ROWS * baseRowHeight(view);
  const maxPinned = options.stickyParents ? (height * MAX_PINNED_PERCENT) / 100 : 0;
  const viewport = useMemo<Viewport<T>>(
    () => ({ layout, heights: gap ? withGap(view.heights, gap) : view.heights, height, maxPinned }),
    [layout, view.heights, gap, height, maxPinned],
  );
  const { heights } = viewport;

  const rerender = useRerender();
  const [scroller] = useState(() => new Scroller());
  const committed = useRef<Committed<T>>(undefined);
  const previous = committed.current;

  // The offset is computed during render, so that the visible rows stay mounted.
  const query = view.search?.query;
  // A new filter text starts at the top.
  const isNewQuery = !!previous && query !== undefined && query !== previous.query;
  const anchorShift = previous && !isNewQuery ? anchorShiftOf(previous, viewport) : 0;
  const targetOffset = previous && !isNewQuery ? previous.offset + anchorShift : 0;
  const offset = Math.max(0, Math.min(targetOffset, heights.total - height));
  const range = visibleRangeAt(viewport, offset);
  const shift = previous?.shift ?? 0;

  /** Re-renders if the scroll position shows different rows. Returns whether it does. */
  const syncScrollPosition = useCallback(() => {
    const last = committed.current!;
    const { offset, shift } = scroller;
    const range = visibleRangeAt(last.viewport, offset);
    const isNew = shift !== last.shift || !isSameRange(range, last.range);
    committed.current = { ...last, range, offset, shift };
    if (isNew) rerender();
    return isNew;
  }, [scroller, rerender]);

  /** Repeats a scroll that was requested before the height was measured. */
  const onceMeasured = useRef<() => void>(undefined);
  /** Runs once the target row has been rendered at its new position. */
  const afterNextRender = useRef<() => void>(undefined);

  function show(span: Span, find: (tree: HTMLElement) => HTMLElement | null, how: ShowOptions) {
    scroller.scrollTo(offsetToShow(committed.current!.viewport, span, scroller.offset, how.align));
    const scrollAncestors = () => {
      const row = element && find(element);
      if (!row) return;
      if (how.movesPage !== false) scrollPage(element, row);
      scrollSideways(element, row);
    };
    const isNew = syncScrollPosition();
    afterNextRender.current = isNew ? scrollAncestors : undefined;
    if (!isNew) scrollAncestors();
    tree.refs.onScroll?.();
  }

  function showRow(row: Row<T>, how: ShowOptions = {}) {
    const scroll = ({ index }: Row<T>) =>
      show(
        spanOf(committed.current!.viewport.heights, index),
        (tree) => elementOfRow(tree, index),
        how,
      );
    scrollNowAndOnceMeasured(row, scroll);
  }

  /** Scrolls before a row is focused, so that one render shows it and its neighbours. */
  function scrollAhead(node: TreeNode<T>) {
    const viewport = committed.current?.viewport;
    const row = measured > 0 && viewport?.layout.rowOf(node);
    if (!viewport || !row) return;
    scroller.scrollTo(offsetToShow(viewport, spanOf(viewport.heights, row.index), scroller.offset));
    syncScrollPosition();
  }

  function scrollNowAndOnceMeasured(row: Row<T>, scroll: (row: Row<T>) => void) {
    scroll(row);
    const again = () => {
      const current = committed.current!.viewport.layout.rowOf(row.node);
      if (current) scroll(current);
    };
    onceMeasured.current = measured ? undefined : again;
  }

  useIsomorphicLayoutEffect(() => {
    if (!element) return undefined;
    // An asynchronous render would show blank rows for a frame.
    const measure = () => flushSync(() => setMeasured(element.clientHeight));
    const detach = scroller.attach(element, () => {
      flushSync(syncScrollPosition);
      tree.refs.onScroll?.();
    });
    const observer = typeof ResizeObserver === 'function' ? new ResizeObserver(measure) : undefined;
    observer?.observe(element);
    return () => {
      observer?.disconnect();
      detach();
    };
  }, [tree, element, scroller, syncScrollPosition]);

  useIsomorphicLayoutEffect(() => {
    const scrollAncestors = afterNextRender.current;
    afterNextRender.current = undefined;
    scrollAncestors?.();
  });

  useIsomorphicLayoutEffect(() => {
    // Suspense can repeat this effect after the shift has been applied.
    const distance = committed.current?.viewport === viewport ? 0 : anchorShift;
    committed.current = { viewport, range, query, offset, shift };
    if (!element) return;
    scroller.resize(heights.total, height);
    if (element.clientHeight !== measured) setMeasured(element.clientHeight);
    if (isNewQuery) scroller.scrollTo(0);
    else scroller.adjust(distance);
    syncScrollPosition();
    if (measured) {
      onceMeasured.current?.();
      onceMeasured.current = undefined;
    }
    // oxlint-disable-next-line react/exhaustive-deps -- scrolling alone needs no adjusting.
  }, [element, viewport, query, measured, options.height]);

  function pageFrom(index: number, direction: -1 | 1): number {
    // A tree without a height may be many screens tall.
    const screen = Math.min(
      height,
      (measured && element?.ownerDocument.defaultView?.innerHeight) || height,
    );
    const { top, height: own } = spanOf(heights, index);
    // The farthest row that fits on one screen with this one.
    const edge = direction > 0 ? top + screen : top + own - screen;
    if (edge <= 0 || edge >= heights.total) return direction > 0 ? layout.count - 1 : 0;
    const cut = heights.indexAt(direction > 0 ? edge : edge - 1);
    return direction > 0 ? Math.max(cut - 1, index + 1) : Math.min(cut + 1, index - 1);
  }

  function topRow() {
    const { viewport, range } = committed.current ?? {};
    const node = range && viewport?.layout.rowAt(range.first)?.node;
    return node && { node, offset: Math.max(0, scroller.offset - range.firstTop) };
  }

  function scrollRowToTop(row: Row<T>, within: number) {
    scrollNowAndOnceMeasured(row, ({ index }) => {
      scroller.scrollTo(committed.current!.viewport.heights.topOf(index) + within);
      syncScrollPosition();
    });
  }

  const showGap = (span: Span) => show(span, (tree) => tree.querySelector('[data-creating]'), {});
  return {
    element,
    setElement,
    heights,
    range,
    shift,
    showRow,
    showGap,
    scrollAhead,
    pageFrom,
    topRow,
    scrollRowToTop,
    scrollsItself: heights.total > height,
  };
}

/** The height of a row that has no item, such as the row for a new item. */
export function baseRowHeight<T>({ options, heights }: TreeView<T>): number {
  return typeof options.rowHeight === 'function' ? DEFAULT_ROW_HEIGHT : heights.heightOf(0);
}
