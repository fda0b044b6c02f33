'use client';
import { useMemo, useRef, type FocusEvent } from 'react';
import { activeElementNear } from '../../core/tree/dom/elements.ts';
import {
  createField,
  endCreate,
  focusCreated,
  gapFor,
  type Gap,
} from '../../core/tree/features/editing/create.ts';
import { cancelRename, renameField } from '../../core/tree/features/editing/rename.ts';
import type { NameField } from '../../core/tree/features/editing/types.ts';
import type { Tree, TreeView } from '../../core/tree/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { baseRowHeight, type ViewportControls } from './useViewport.ts';

/** The gap between the rows for a new item's input, if there is one. */
export function useGap<T>(view: TreeView<T>): Gap<T> | undefined {
  const { layout, heights, state } = view;
  const { creating } = state;
  const height = baseRowHeight(view);
  return useMemo(
    () => creating && gapFor(layout, heights, creating, height),
    [layout, heights, creating, height],
  );
}

/** Returns the open name field, if any. Closes it when its row or its parent is removed. */
export function useEditing<T>(
  tree: Tree<T>,
  view: TreeView<T>,
  viewport: ViewportControls<T>,
  gap: Gap<T> | undefined,
  focus: { isMoving(): boolean; isWithin(): boolean },
): NameField | undefined {
  const { layout, state } = view;
  const { renaming, creating } = state;
  const renamed = renaming && layout.rowOf(renaming);

  useIsomorphicLayoutEffect(() => {
    const isLost = renaming && renaming === tree.view.state.renaming && !renamed;
    if (isLost && !focus.isMoving()) cancelRename(tree);
    if (creating && !gap) endCreate(tree, creating);
    // Without a row to return the focus to, `focusCreated` would think the user had moved it.
    const fallback = gap && !tree.view.focusedRow && layout.rowAt(0);
    if (fallback) tree.update({ focused: fallback.node });
  });

  useIsomorphicLayoutEffect(() => {
    if (!gap) return;
    // Also show the parent, to which the focus returns.
    const above = layout.rowAt(gap.index - 1);
    if (above) viewport.showRow(above);
    viewport.showGap(gap);
    // oxlint-disable-next-line react/exhaustive-deps -- new rows must not undo the user's scrolling.
  }, [creating, gap?.depth, viewport.element]);

  useIsomorphicLayoutEffect(() => {
    focusCreated(tree, focus.isWithin());
    // oxlint-disable-next-line react/exhaustive-deps -- only new rows can bring the item.
  }, [layout, creating]);

  if (renamed) return renameField(tree, view, renamed.node);
  return gap && createField(tree, view, gap.parent);
}

/** How long a closing menu or dialog may take to return the focus to its trigger. */
const CLOSING_MS = 2000;
const RETRY_MS = 10;

/**
 * Focuses an input that a menu may have opened. A menu traps the focus and then returns it to its
 * trigger, so for `duration` the input takes the focus back, unless the user has moved it.
 */
function claimFocus(field: HTMLInputElement, duration: number) {
  const page = field.ownerDocument;
  let until = performance.now() + duration;
  let isTrying = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const isClaiming = () => performance.now() < until;

  function take() {
    isTrying = true;
    field.focus({ preventScroll: true });
    isTrying = false;
    if (activeElementNear(field) !== field) timer = setTimeout(retake, RETRY_MS);
  }
  function retake() {
    if (isClaiming()) take();
  }
  function onUserAction(event: Event) {
    const isLeaving =
      event.type === 'keydown'
        ? ['Tab', 'Enter'].includes((event as KeyboardEvent).key)
        : !event.composedPath().includes(field);
    if (isLeaving) until = 0;
  }

  page.addEventListener('pointerdown', onUserAction, true);
  page.addEventListener('keydown', onUserAction, true);
  return {
    take,
    /** Returns whether the focus will be taken back. */
    reclaim(): boolean {
      // A microtask runs after the script that is moving the focus, but before the next key.
      if (isClaiming() && !isTrying) queueMicrotask(retake);
      return isClaiming();
    },
    release() {
      until = 0;
      clearTimeout(timer);
      page.removeEventListener('pointerdown', onUserAction, true);
      page.removeEventListener('keydown', onUserAction, true);
    },
  };
}

/** Focuses a new input. Returns a function that tells whether the user caused a blur. */
export function useFieldFocus(input: { readonly current: HTMLInputElement | null }) {
  const claim = useRef<ReturnType<typeof claimFocus>>(undefined);
  const isFromTree = useRef<boolean>(undefined);

  useIsomorphicLayoutEffect(() => {
    const field = input.current!;
    // Computed once, because the input itself has the focus when StrictMode repeats the effect.
    isFromTree.current ??= !!field.closest('[role=tree]')?.contains(activeElementNear(field));
    claim.current = claimFocus(field, isFromTree.current ? 0 : CLOSING_MS);
    claim.current.take();
    // As in file managers, typing replaces the name and keeps the extension.
    field.setSelectionRange(0, field.value.replace(/(.)\.[a-z]\w*$/i, '$1').length);
    return claim.current.release;
  }, [input]);

  return ({ target, relatedTarget }: FocusEvent): boolean => {
    // The input stays open when only the window loses the focus.
    if (activeElementNear(target) === target) return false;
    return !(relatedTarget && claim.current?.reclaim());
  };
}
