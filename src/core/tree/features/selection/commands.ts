import { isDisabled } from '../../model/accessors.ts';
import { compareNodes, type TreeNode } from '../../model/source.ts';
import type { Tree, TreeView } from '../../types.ts';
import type { Row } from '../../virtualizer/layout.ts';
import { Selection } from './state.ts';

export function setSelection<T>(tree: Tree<T>, next: Selection<T>): void {
  const { options, layout } = tree.view;
  // Listing the ids can be slow, so it is skipped without a handler.
  if (!options.onSelectionChange) return tree.update({ selection: { value: next } });
  const { nodes, unloaded } = next.resolve(layout.source);
  const ids = nodes.map(({ id }) => id).concat(unloaded);
  const items = nodes.map(({ item }) => item);
  tree.update({ selection: { value: next, ids } });
  options.onSelectionChange(ids, items);
}

function withRows<T>(view: TreeView<T>, base: Selection<T>, from: number, to: number) {
  return base.withRows(view.layout, from, to, (node) => !isDisabled(view, node));
}

export function selectOnly<T>(tree: Tree<T>, node: TreeNode<T>): void {
  const { view } = tree;
  if (view.selectionMode === 'none' || isDisabled(view, node)) return;
  tree.refs.range = { start: node };
  if (!view.selection.isOnly(node)) setSelection(tree, new Selection<T>().with(node, true));
}

interface SelectModifiers {
  /** Keeps the other selected rows: Ctrl or Cmd. */
  adds?: boolean;
  /** Selects the range from the last selected row: Shift. */
  extends?: boolean;
}

export function select<T>(tree: Tree<T>, row: Row<T>, how: SelectModifiers = {}): void {
  const { view, refs } = tree;
  const { layout, selection, selectionMode } = view;
  const { node } = row;
  const isMultiple = selectionMode === 'multiple';

  if (isMultiple && how.extends) {
    const start = (refs.range && layout.rowOf(refs.range.start)) ?? view.focusedRow ?? row;
    const base = how.adds ? selection : new Selection<T>();
    refs.range = { start: start.node, end: node.id, base };
    setSelection(tree, withRows(view, base, start.index, row.index));
  } else if (!how.adds) {
    selectOnly(tree, node);
  } else if (selectionMode !== 'none' && !isDisabled(view, node)) {
    refs.range = { start: node };
    setSelection(
      tree,
      (isMultiple ? selection : new Selection<T>()).with(node, !selection.has(node)),
    );
  }
}

/** Handles Shift with a navigation key. The range grows or shrinks, and earlier selections stay. */
export function extendSelection<T>(tree: Tree<T>, from: Row<T>, to: Row<T>): void {
  const { view, refs } = tree;
  const { range } = refs;
  // Continue the range if the focus is still at its end. Otherwise start a new one.
  const isAtEnd =
    range?.end === from.node.id && (view.selection.has(from.node) || isDisabled(view, from.node));
  const earlierStart = isAtEnd ? view.layout.rowOf(range.start) : undefined;
  const start = earlierStart ?? from;
  const base = (earlierStart && range?.base) ?? view.selection;
  refs.range = { start: start.node, end: to.node.id, base };
  setSelection(tree, withRows(view, base, start.index, to.index));
}

export function selectAll<T>(tree: Tree<T>): void {
  const { view } = tree;
  tree.refs.range &&= { start: tree.refs.range.start };
  setSelection(tree, withRows(view, new Selection<T>(), 0, view.layout.count - 1));
}

/** The nodes that a command applies to: the selection if it includes `node`, or else `node`. */
export function targetNodes<T>({ view }: Tree<T>, node: TreeNode<T>): TreeNode<T>[] {
  const isSelected = view.selectionMode !== 'none' && view.selection.has(node);
  return isSelected ? view.selection.resolve(view.layout.source).nodes : [node];
}

/** The first selected item that has a row. This may take a pass over the data. */
export function firstSelectedRow<T>({ selection, selectionMode, layout }: TreeView<T>) {
  const firstCandidates = selectionMode === 'none' ? [] : selection.firstCandidates(layout.source);
  for (const node of firstCandidates.sort(compareNodes)) {
    const row = layout.rowOf(node);
    if (row) return row;
  }
  return undefined;
}
