import type { MouseEvent } from 'react';
import { toggleCheck } from '../features/checks/commands.ts';
import { setOpen } from '../features/expansion/commands.ts';
import { retry } from '../features/lazy/commands.ts';
import { activate, moveFocus } from '../features/navigation/commands.ts';
import { select } from '../features/selection/commands.ts';
import { isBranch } from '../model/source.ts';
import type { Tree, TreeView } from '../types.ts';
import type { Row } from '../virtualizer/layout.ts';
import { closestIn, isOnControl, LINK, rowOfEvent } from './elements.ts';

function partOf(event: MouseEvent): string | undefined {
  return closestIn(event, '[data-tree-part]')?.dataset.treePart;
}

function expandsOnClick<T>({ options, selectionMode }: TreeView<T>): boolean {
  return options.expandOnClick ?? (selectionMode === 'none' && !options.checkable);
}

/** Returns whether the click checked the row. */
function clickRow<T>(tree: Tree<T>, row: Row<T>, event: MouseEvent, isOnLink: boolean): boolean {
  const { options, selectionMode } = tree.view;
  const modifiers = { extends: event.shiftKey, adds: event.ctrlKey || event.metaKey };
  const isSelecting = selectionMode !== 'none' && (modifiers.extends || modifiers.adds);
  const expands = isOnLink ? options.expandOnClick : expandsOnClick(tree.view);
  const toggles = !!expands && !isSelecting && isBranch(row.node);
  const checks = selectionMode === 'none' && !!options.checkable && !toggles && !isOnLink;

  select(tree, row, modifiers);
  if (toggles) setOpen(tree, row.node, !row.isOpen);
  if (checks) toggleCheck(tree, row.node);
  return checks;
}

export function handleClick<T>(tree: Tree<T>, event: MouseEvent): void {
  const row = rowOfEvent(event, tree.view.layout);
  const part = partOf(event);
  const isOnLink = !!closestIn(event, LINK);
  // A router's link prevents the default in order to navigate itself, so that does not count.
  const isPrevented = event.defaultPrevented && !isOnLink;
  if (!row || isPrevented || (!part && isOnControl(event))) return;

  let checks = part === 'checkbox';
  if (checks) toggleCheck(tree, row.node);
  else if (part === 'retry') retry(tree, row.node);
  else if (part) setOpen(tree, row.node, !row.isOpen);
  else checks = clickRow(tree, row, event, isOnLink);

  // A click on a pinned row scrolls to its real position, so it stays under the pointer.
  void moveFocus(tree, row.node, !checks && !!closestIn(event, '[data-pinned]'));
}

/** Runs in the capture phase, before the link's own handler. */
export function stopDisabledLink(event: MouseEvent): void {
  if (closestIn(event, LINK) && closestIn(event, '[role=treeitem][aria-disabled=true]')) {
    event.preventDefault();
  }
}

export function handleDoubleClick<T>(tree: Tree<T>, event: MouseEvent): void {
  const { view } = tree;
  const row = rowOfEvent(event, view.layout);
  if (!row || event.defaultPrevented || partOf(event) || isOnControl(event)) return;
  // If a click toggles, checks or follows a link, a double click has already done that twice.
  const isHandledByClick =
    view.selectionMode === 'none' || expandsOnClick(view) || closestIn(event, LINK);
  if (view.options.onActivate || !isHandledByClick) activate(tree, row);
}
