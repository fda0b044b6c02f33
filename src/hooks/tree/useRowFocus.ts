'use client';
import { useRef, useState, type FocusEvent } from 'react';
import {
  activeElementNear,
  closestIn,
  elementOfRow,
  isFromPortal,
  ROW,
  rowOfEvent,
} from '../../core/tree/dom/elements.ts';
import { moveFocus } from '../../core/tree/features/navigation/commands.ts';
import { firstSelectedRow } from '../../core/tree/features/selection/commands.ts';
import type { Selection } from '../../core/tree/features/selection/state.ts';
import type { TreeNode } from '../../core/tree/model/source.ts';
import type { Tree, TreeDom, TreeView } from '../../core/tree/types.ts';
import type { Row } from '../../core/tree/virtualizer/layout.ts';
import type { Alignment } from '../../core/tree/virtualizer/viewport.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import type { ViewportControls } from './useViewport.ts';

const TAB_STOP = `${ROW}[tabindex="0"]`;

/** Keeps the browser's focus on the tree's focused row. */
export function useRowFocus<T>(tree: Tree<T>, view: TreeView<T>, viewport: ViewportControls<T>) {
  const { layout, focusedRow: row, state } = view;
  const { element } = viewport;
  const [request] = useState(() => new RowRequest<{ node: TreeNode<T>; scrolls: boolean }>());
  /** Whether the focus is in the tree or in a row's menu. */
  const hasFocus = useRef(false);
  const isPressed = useRef(false);
  const selectionOnLeaving = useRef<Selection<T>>(undefined);

  function focusTabStop() {
    // Without rows, the tree holds the focus until there are some.
    const target = element?.querySelector<HTMLElement>(TAB_STOP) ?? element;
    target?.focus({ preventScroll: true });
  }

  useIsomorphicLayoutEffect(() => {
    const pending = request.pending;
    if (!element) return;
    if (pending && pending.node === state.focused && row?.node.id === pending.node.id) {
      if (pending.scrolls) viewport.showRow(row);
      if (!elementOfRow(element, row.index)?.matches('[data-renaming]')) focusTabStop();
      request.settle(true);
    } else if (hasFocus.current && isFocusLost(element)) {
      // The focused row or input was unmounted, by a removal or a collapse.
      focusTabStop();
    }
  });

  /** Tab enters at the selection, unless that has not changed since the focus left the tree. */
  function selectedInsteadOf(entered: Row<T>, event: FocusEvent): Row<T> | undefined {
    const { selection, selectionMode } = tree.view;
    const isByTab = !isPressed.current && !request.pending && !!closestIn(event, TAB_STOP);
    const hasSelectionChanged =
      selectionMode !== 'none' && selection !== selectionOnLeaving.current;
    if (!isByTab || !hasSelectionChanged || state.renaming || selection.has(entered.node))
      return undefined;
    return firstSelectedRow(tree.view);
  }

  const handlers = {
    onMouseDownCapture() {
      isPressed.current = true;
      setTimeout(() => (isPressed.current = false));
    },
    onFocus(event: FocusEvent<HTMLElement>) {
      const isEntering = !hasFocus.current;
      hasFocus.current = true;
      if (event.target === event.currentTarget) return focusTabStop();
      const focused = rowOfEvent(event, layout);
      if (!focused) return;
      const selected = isEntering && selectedInsteadOf(focused, event);
      if (selected) void moveFocus(tree, selected.node);
      else if (focused.index !== row?.index || focused.node.id !== state.focused?.id) {
        tree.update({ focused: focused.node });
      }
    },
    onBlur(event: FocusEvent<HTMLElement>) {
      // An element stays active when only its window loses the focus.
      hasFocus.current = activeElementNear(event.target) === event.target;
      if (!isFromPortal(event)) selectionOnLeaving.current = tree.view.selection;
    },
  };

  return {
    handlers,
    isMoving: () => !!request.pending,
    isWithin: () => hasFocus.current,
    /** Resolves to whether the node's row was rendered and focused. */
    request(node: TreeNode<T>, scrolls: boolean) {
      if (scrolls) viewport.scrollAhead(node);
      return request.make({ node, scrolls });
    },
  };
}

function isFocusLost(tree: HTMLElement): boolean {
  const { activeElement, body } = tree.ownerDocument;
  return activeElement === body || activeElementNear(tree) === tree;
}

/** Returns a function that scrolls to a node once it has a row, without moving the focus. */
export function useScrollToNode<T>(
  tree: Tree<T>,
  { layout }: TreeView<T>,
  viewport: ViewportControls<T>,
): TreeDom<T>['show'] {
  const [request] = useState(() => new RowRequest<{ node: TreeNode<T>; align?: Alignment }>());

  useIsomorphicLayoutEffect(() => {
    const pending = request.pending;
    const row = pending && viewport.element && layout.rowOf(pending.node);
    if (!row) return;
    // The focus may be elsewhere, so the page scrolls only if the tree cannot.
    viewport.showRow(row, { align: pending.align, movesPage: !viewport.scrollsItself });
    request.settle(true);
  });

  return (node, align) => {
    const isShown = request.make({ node, align });
    tree.host.rerender();
    return isShown;
  };
}

/** How long to wait for an app with controlled expansion to open a row's ancestors. */
const MAX_WAIT_MS = 2000;

/** A request to focus or scroll to a row that may not be rendered yet. The latest one wins. */
class RowRequest<Details> {
  pending: Details | undefined;
  #resolve: ((isDone: boolean) => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  make(details: Details): Promise<boolean> {
    this.settle(false);
    this.pending = details;
    this.#timer = setTimeout(() => this.settle(false), MAX_WAIT_MS);
    return new Promise((resolve) => (this.#resolve = resolve));
  }

  settle(isDone: boolean): void {
    clearTimeout(this.#timer);
    this.pending = undefined;
    this.#resolve?.(isDone);
  }
}
