'use client';
import { useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { isShallowEqual } from '../../core/tree/equality.ts';
import type { Layout, Row } from '../../core/tree/layout.ts';
import { Scroller } from '../../core/tree/scroller.ts';
import { offsetToShow } from '../../core/tree/sticky.ts';
import { followTopRow } from '../../core/tree/tracking.ts';
import { useIsomorphicLayoutEffect } from '../useIsomorphicLayoutEffect.ts';
import { useLatest } from '../useLatest.ts';

/** Where nothing can be measured: on the server, in jsdom and while hidden. */
const ASSUMED_ROWS = 40;
const MAX_PINNED_SHARE = 0.4;

export interface ViewportOptions<T> {
  layout: Layout<T>;
  rowHeight: number;
  height: number | string | undefined;
  isSticky: boolean | undefined;
  /** A new filter text starts at the top. */
  query: string | undefined;
}

/** Which rows are in view. Keeps the top row in place when the rows change. */
export function useViewport<T>(options: ViewportOptions<T>) {
  const { layout, rowHeight, query } = options;
  const [measured, setMeasured] = useState(0);
  const height =
    measured || (typeof options.height === 'number' && options.height) || ASSUMED_ROWS * rowHeight;
  const [seen, setSeen] = useState({ layout, query, rowHeight, first: 0, shift: 0 });

  // Worked out before the commit, so that the rows in view are not unmounted on the way.
  const isNewQuery = query !== undefined && query !== seen.query;
  const anchor = useMemo(
    () => (isNewQuery ? 0 : followTopRow(seen.layout, seen.first, layout)),
    [seen, layout, isNewQuery],
  );
  const rowsInView = height / rowHeight;
  const first = Math.max(0, Math.min(anchor, Math.floor(layout.count - rowsInView)));
  const maxPinned = options.isSticky ? Math.floor(rowsInView * MAX_PINNED_SHARE) : 0;

  const latest = useLatest({ layout, query, rowHeight, maxPinned });
  const [scroller] = useState(() => {
    let published = seen;
    const created: Scroller = new Scroller((isScrollEvent) => {
      const { layout, query, rowHeight } = latest.current;
      // A scroll position is rounded to device pixels, and may fall just short of a row.
      const first = Math.max(0, Math.floor((created.offset + 0.5) / rowHeight));
      const next = { layout, query, rowHeight, first, shift: created.shift };
      if (isShallowEqual(next, published)) return;
      published = next;
      // A render left for later would show blank rows for a frame.
      if (isScrollEvent) flushSync(() => setSeen(next));
      else setSeen(next);
    });
    return created;
  });

  // A row asked for while the height is a guess is brought into view again once it is known.
  const askedWhileHidden = useRef<Row<T>>(undefined);
  function scrollIntoView(row: Row<T>) {
    askedWhileHidden.current = measured ? undefined : row;
    scroller.scrollTo(offsetToShow(layout, row, { ...scroller, rowHeight, maxPinned }));
  }

  const [element, setElement] = useState<HTMLElement | null>(null);
  useIsomorphicLayoutEffect(() => {
    if (!element) return undefined;
    const measure = () => flushSync(() => setMeasured(element.clientHeight));
    const observer = typeof ResizeObserver === 'function' ? new ResizeObserver(measure) : undefined;
    observer?.observe(element);
    const detach = scroller.attach(element);
    return () => {
      observer?.disconnect();
      detach();
    };
  }, [element, scroller]);

  useIsomorphicLayoutEffect(() => {
    if (!element) return;
    scroller.resize(layout.count * rowHeight, height);
    setMeasured(element.clientHeight);
    if (isNewQuery) scroller.scrollTo(0);
    else scroller.adjust(anchor * rowHeight - seen.first * seen.rowHeight);
    const asked =
      measured && askedWhileHidden.current && layout.rowOf(askedWhileHidden.current.node);
    if (asked) scrollIntoView(asked);
    // oxlint-disable-next-line react/exhaustive-deps -- scrolling alone needs no adjusting.
  }, [element, layout, query, rowHeight, height, measured]);

  return { element, setElement, first, rowsInView, shift: seen.shift, maxPinned, scrollIntoView };
}
