'use client';
import { useMemo } from 'react';
import { createField, endCreate, focusCreated } from '../../core/tree/commands/create.ts';
import { cancelRename, renameField } from '../../core/tree/commands/rename.ts';
import type { NameField, Tree, TreeView } from '../../core/tree/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { gapFor, type Gap } from './newRow.ts';
import { usualHeight } from './rowHeight.ts';
import type { Viewport } from './useViewport.ts';

/** The room between the rows in which a new item is being named, if one is. */
export function useGap<T>(view: TreeView<T>): Gap<T> | undefined {
  const { layout, heights, state } = view;
  const { creating } = state;
  const height = usualHeight(view);
  return useMemo(
    () => creating && gapFor(layout, heights, creating, height),
    [layout, heights, creating, height],
  );
}

/** The open field, if there is one. It closes when its row or its folder goes. */
export function useEditing<T>(
  tree: Tree<T>,
  view: TreeView<T>,
  viewport: Viewport<T>,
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
    // The focus needs a row to return to, or its return would look like the user's moving on.
    const fallback = gap && !tree.view.focusedRow && layout.rowAt(0);
    if (fallback) tree.update({ focused: fallback.node });
  });

  useIsomorphicLayoutEffect(() => {
    if (!gap) return;
    // The folder too, to which the focus returns.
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
