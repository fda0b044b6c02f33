'use client';
import { useMemo } from 'react';
import type { TreeId } from '../../core/tree/model/accessors.ts';
import type { TreeItemState, TreeRow } from '../../core/tree/rows.ts';

/** The state for the app's render callbacks. It is unchanged when a row moves or is focused. */
export function useItemState<T>(row: TreeRow<T, TreeId>): TreeItemState<T, TreeId> {
  const { id, label, depth, parent, checked, revision } = row;
  const { isLeaf, isFolder, isDisabled, isExpanded, isSelected, isLoading } = row;
  const flags = useMemo(
    () => ({ isLeaf, isFolder, isDisabled, isExpanded, isSelected, isLoading }),
    [isLeaf, isFolder, isDisabled, isExpanded, isSelected, isLoading],
  );
  return useMemo(
    () => ({ id, label, depth, parent, checked, ...flags }),
    // oxlint-disable-next-line react/exhaustive-deps -- a new revision re-renders a mutated item.
    [id, label, depth, parent, checked, flags, revision],
  );
}
