import { readLabel } from '../../model/accessors.ts';
import type { KeyAction, KeyBindings, KeyPress, Tree } from '../../types.ts';
import type { Row } from '../../virtualizer/layout.ts';
import { openSiblings, setOpen } from '../expansion/commands.ts';
import { retry } from '../lazy/commands.ts';
import { extendSelection } from '../selection/commands.ts';
import { moveFocus } from './commands.ts';

/** Focuses the row at `index`. If `press` has Shift, also extends the selection to that row. */
export function goTo<T>(tree: Tree<T>, from: Row<T>, index: number, press?: KeyPress): void {
  const { layout, selectionMode } = tree.view;
  const next = layout.rowAt(Math.max(0, Math.min(index, layout.count - 1))) ?? from;
  if (press?.shiftKey && selectionMode === 'multiple') extendSelection(tree, from, next);
  void moveFocus(tree, next.node);
}

const openOrGoToChild: KeyAction = (tree, row) => {
  const { node, index, isOpen } = row;
  if (!isOpen) setOpen(tree, node, true);
  else if (node.isLazy) retry(tree, node);
  goTo(tree, row, isOpen && node.children.length > 0 ? index + 1 : index);
};

const closeOrGoToParent: KeyAction = (tree, row) => {
  if (row.isOpen) setOpen(tree, row.node, false);
  const parent = row.isOpen ? undefined : tree.view.layout.rowOf(row.node.parent!);
  goTo(tree, row, (parent ?? row).index);
};

export const NAVIGATION_KEYS: KeyBindings = {
  ArrowDown: (tree, row, press) => goTo(tree, row, row.index + 1, press),
  ArrowUp: (tree, row, press) => goTo(tree, row, row.index - 1, press),
  PageDown: (tree, row, press) => goTo(tree, row, tree.dom.pageFrom(row.index, 1), press),
  PageUp: (tree, row, press) => goTo(tree, row, tree.dom.pageFrom(row.index, -1), press),
  Home: (tree, row, press) => goTo(tree, row, 0, press),
  End: (tree, row, press) => goTo(tree, row, Infinity, press),
  ArrowRight: (tree, row, press) =>
    (press.isRtl ? closeOrGoToParent : openOrGoToChild)(tree, row, press),
  ArrowLeft: (tree, row, press) =>
    (press.isRtl ? openOrGoToChild : closeOrGoToParent)(tree, row, press),
  '*'(tree, row) {
    openSiblings(tree, row);
    goTo(tree, row, row.index);
  },
};

/** Returns whether the key was used for type-ahead. */
export function handleTypeahead<T>(tree: Tree<T>, row: Row<T>, key: string): boolean {
  const { layout, options } = tree.view;
  const { typeahead } = tree.refs;
  if (key === '*' || (key === ' ' && !typeahead.isTyping)) return false;
  const labels = {
    layout,
    labelOf: (item: T) => readLabel(options, item),
    cacheKey: [layout.rootBranch, options.getLabel],
  };
  const mayMatch = typeahead.find(key, labels, row.index, (index) => {
    // A long search ends in a later task, when the data or the focus may have changed.
    const { layout: current, focusedRow = row } = tree.view;
    const match = layout.rowAt(index);
    const target = match && current.rowOf(match.node);
    if (target && focusedRow.node.id === row.node.id) goTo(tree, focusedRow, target.index);
  });
  // A space that continues no label is left to select the row.
  return mayMatch || key !== ' ';
}
