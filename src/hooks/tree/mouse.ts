import type { MouseEvent } from 'react';
import { activate, retry, select, setOpen, toggleCheck } from './commands.ts';
import { closestIn, isOnControl, rowOfEvent } from './rowElements.ts';
import type { TreeModel } from './useTreeModel.ts';

function partOf(event: MouseEvent): string | undefined {
  return closestIn(event, '[data-tree-part]')?.dataset.treePart;
}

export function handleClick<T>(tree: TreeModel<T>, event: MouseEvent): void {
  const row = rowOfEvent(event, tree.layout);
  const part = partOf(event);
  if (!row || (!part && isOnControl(event))) return;

  const selects = tree.selectionMode !== 'none';
  const checks = part ? part === 'checkbox' : !selects && !!tree.options.checkable;
  if (checks) toggleCheck(tree, row.node);
  else if (part === 'retry') retry(tree, row.node);
  else if (part || !selects) setOpen(tree, row.node, !row.isOpen);
  else select(tree, row, { extends: event.shiftKey, adds: event.ctrlKey || event.metaKey });

  // A pinned row takes the view to its own place, which is where it already appears to be.
  void tree.focus.moveTo(row.node, !checks && !!closestIn(event, '[data-pinned]'));
}

export function handleDoubleClick<T>(tree: TreeModel<T>, event: MouseEvent): void {
  const row = rowOfEvent(event, tree.layout);
  // Where a single click opens or checks, a double click has done so twice already.
  const isSpent = tree.selectionMode === 'none' && !tree.options.onActivate;
  if (row && !isSpent && !partOf(event) && !isOnControl(event)) activate(tree, row);
}
