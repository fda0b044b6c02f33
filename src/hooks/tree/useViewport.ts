'use client';
/* oxlint-disable react/refs -- `onScreen` holds committed values only, and renders when they move. */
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
import { followTopRow, type Row } from '../../core/tree/virtualizer/layout.ts';
import { Scroller } from '../../core/tree/virtualizer/scroller.ts';
import {
  frameAt,
  isSameFrame,
  offsetToShow,
  type Alignment,
  type Frame,
  type Scene,
} from '../../core/tree/virtualizer/viewport.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { useRerender } from './useTreeStore.ts';

/** Where nothing can be measured: on the server, in jsdom and while hidden. */
const ASSUMED_ROWS = 40;
const MAX_PINNED_PERCENT = 40;

export type Viewport<T> = ReturnType<typeof useViewport<T>>;

interface OnScreen<T> {
  scene: Scene<T>;
  frame: Frame<T>;
  query: string | undefined;
  offset: number;
  shift: number;
}

interface ShowOptions {
  align?: Alignment;
  /** @default true */
  movesPage?: boolean;
}

/** How far the row at the top edge has moved, from what is on the screen to `scene`. */
function driftOf<T>(
  { scene: before, frame: { first, firstTop } }: OnScreen<T>,
  scene: Scene<T>,
): number {
  if (first === 0 || before === scene) return 0;
  const anchor = Math.min(followTopRow(before.layout, first, scene.layout), scene.layout.count - 1);
  return (anchor < 0 ? 0 : scene.heights.topOf(anchor)) - firstTop;
}

/**
 * Which rows are in view. Keeps the top row in place when the rows change. The layout is never put
 * in state: where `items` is made anew in each render, that would render without end.
 */
export function useViewport<T>(tree: Tree<T>, view: TreeView<T>, gap: Span | undefined) {
  const { layout, options } = view;
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [measured, setMeasured] = useState(0);
  const given = typeof options.height === 'number' ? options.height : 0;
  const height = measured || given || ASSUMED_ROWS * usualHeight(view);
  const maxPinned = options.stickyParents ? (height * MAX_PINNED_PERCENT) / 100 : 0;
  const scene = useMemo<Scene<T>>(
    () => ({ layout, heights: gap ? withGap(view.heights, gap) : view.heights, height, maxPinned }),
    [layout, view.heights, gap, height, maxPinned],
  );
  const { heights } = scene;

  const rerender = useRerender();
  const [scroller] = useState(() => new Scroller());
  const onScreen = useRef<OnScreen<T>>(undefined);
  const seen = onScreen.current;

  // Worked out before the commit, so that the rows in view are not unmounted on the way.
  const query = view.search?.query;
  // A new filter text starts at the top.
  const startsOver = !!seen && query !== undefined && query !== seen.query;
  const drift = seen && !startsOver ? driftOf(seen, scene) : 0;
  const wanted = seen && !startsOver ? seen.offset + drift : 0;
  const offset = Math.max(0, Math.min(wanted, heights.total - height));
  const frame = frameAt(scene, offset);
  const shift = seen?.shift ?? 0;

  /** Renders what the scroll position shows, if that is new. Returns whether it is. */
  const publish = useCallback(() => {
    const last = onScreen.current!;
    const { offset, shift } = scroller;
    const frame = frameAt(last.scene, offset);
    const isNew = shift !== last.shift || !isSameFrame(frame, last.frame);
    onScreen.current = { ...last, frame, offset, shift };
    if (isNew) rerender();
    return isNew;
  }, [scroller, rerender]);

  /** A scroll asked for while the height is a guess is done again once it is known. */
  const onceMeasured = useRef<() => void>(undefined);
  /** What needs the rows at their places, which in a huge tree a render must put them in. */
  const onceDrawn = useRef<() => void>(undefined);

  function show(span: Span, find: (tree: HTMLElement) => HTMLElement | null, how: ShowOptions) {
    scroller.scrollTo(offsetToShow(onScreen.current!.scene, span, scroller.offset, how.align));
    const follow = () => {
      const row = element && find(element);
      if (!row) return;
      if (how.movesPage !== false) scrollPage(element, row);
      scrollSideways(element, row);
    };
    const isNew = publish();
    onceDrawn.current = isNew ? follow : undefined;
    if (!isNew) follow();
    tree.memory.onScroll?.();
  }

  function showRow(row: Row<T>, how: ShowOptions = {}) {
    const place = ({ index }: Row<T>) =>
      show(
        spanOf(onScreen.current!.scene.heights, index),
        (tree) => elementOfRow(tree, index),
        how,
      );
    placeForGood(row, place);
  }

  /** Scrolls to where a node's row is now, so that one render draws both it and its neighbours. */
  function scrollAhead(node: TreeNode<T>) {
    const scene = onScreen.current?.scene;
    const row = measured > 0 && scene?.layout.rowOf(node);
    if (!scene || !row) return;
    scroller.scrollTo(offsetToShow(scene, spanOf(scene.heights, row.index), scroller.offset));
    publish();
  }

  function placeForGood(row: Row<T>, place: (row: Row<T>) => void) {
    place(row);
    const again = () => {
      const current = onScreen.current!.scene.layout.rowOf(row.node);
      if (current) place(current);
    };
    onceMeasured.current = measured ? undefined : again;
  }

  useIsomorphicLayoutEffect(() => {
    if (!element) return undefined;
    // A render left for later would show blank rows for a frame.
    const measure = () => flushSync(() => setMeasured(element.clientHeight));
    const detach = scroller.attach(element, () => {
      flushSync(publish);
      tree.memory.onScroll?.();
    });
    const observer = typeof ResizeObserver === 'function' ? new ResizeObserver(measure) : undefined;
    observer?.observe(element);
    return () => {
      observer?.disconnect();
      detach();
    };
  }, [tree, element, scroller, publish]);

  useIsomorphicLayoutEffect(() => {
    const follow = onceDrawn.current;
    onceDrawn.current = undefined;
    follow?.();
  });

  useIsomorphicLayoutEffect(() => {
    // Suspense runs this again, when the drift has long been applied.
    const distance = onScreen.current?.scene === scene ? 0 : drift;
    onScreen.current = { scene, frame, query, offset, shift };
    if (!element) return;
    scroller.resize(heights.total, height);
    if (element.clientHeight !== measured) setMeasured(element.clientHeight);
    if (startsOver) scroller.scrollTo(0);
    else scroller.adjust(distance);
    publish();
    if (measured) {
      onceMeasured.current?.();
      onceMeasured.current = undefined;
    }
    // oxlint-disable-next-line react/exhaustive-deps -- scrolling alone needs no adjusting.
  }, [element, scene, query, measured, options.height]);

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
    const { scene, frame } = onScreen.current ?? {};
    const node = frame && scene?.layout.rowAt(frame.first)?.node;
    return node && { node, offset: Math.max(0, scroller.offset - frame.firstTop) };
  }

  function putAtTop(row: Row<T>, within: number) {
    placeForGood(row, ({ index }) => {
      scroller.scrollTo(onScreen.current!.scene.heights.topOf(index) + within);
      publish();
    });
  }

  const showGap = (span: Span) => show(span, (tree) => tree.querySelector('[data-creating]'), {});
  return {
    element,
    setElement,
    heights,
    frame,
    shift,
    showRow,
    showGap,
    scrollAhead,
    pageFrom,
    topRow,
    putAtTop,
    scrollsItself: heights.total > height,
  };
}

/** The height of a row that has no item to ask about. */
export function usualHeight<T>({ options, heights }: TreeView<T>): number {
  return typeof options.rowHeight === 'function' ? DEFAULT_ROW_HEIGHT : heights.heightOf(0);
}
