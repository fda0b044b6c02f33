import type { Expansion } from '../../core/tree/expansion.ts';
import type { Row } from '../../core/tree/layout.ts';
import { Selection } from '../../core/tree/selection.ts';
import { isBranch, type TreeNode } from '../../core/tree/source.ts';
import type { TreeModel } from './useTreeModel.ts';

// What keys, the mouse and the ref do to a tree. Lists of ids are made only for an app that asks.

export function setExpansion<T>(tree: TreeModel<T>, next: Expansion<T>): void {
  const { onExpandedChange, expandedIds } = tree.options;
  if (tree.search || !onExpandedChange) return tree.expansion.set(next);
  const ids = next.ids(tree.source);
  tree.expansion.set(expandedIds ? next.limitedTo(ids, tree.source) : next, ids);
  onExpandedChange(ids);
}

export function setOpen<T>(tree: TreeModel<T>, node: TreeNode<T>, isOpen: boolean): void {
  if (isBranch(node)) setExpansion(tree, tree.expansion.value.with([node.id], isOpen, node));
}

export function openAll<T>(tree: TreeModel<T>, nodes: readonly TreeNode<T>[]): void {
  const expansion = tree.expansion.value;
  const closed = nodes.filter((node) => isBranch(node) && !expansion.isOpen(node));
  const ids = closed.map(({ id }) => id);
  if (ids.length > 0) setExpansion(tree, expansion.with(ids, true));
}

export function openSiblings<T>(tree: TreeModel<T>, { branch: { node, shown } }: Row<T>): void {
  const indexes = shown ?? [...node.children.keys()];
  const siblings = indexes.map((index) => node.source.child(node, index));
  openAll(tree, siblings);
}

function setSelection<T>(tree: TreeModel<T>, next: Selection<T>): void {
  const { onSelectionChange } = tree.options;
  if (!onSelectionChange) return tree.selection.set(next);
  const { nodes, unloaded } = next.resolve(tree.layout.source);
  const ids = nodes.map(({ id }) => id).concat(unloaded);
  const items = nodes.map(({ item }) => item);
  tree.selection.set(next, ids);
  onSelectionChange(ids, items);
}

export interface SelectModifiers {
  /** Keeps the other selected rows: Ctrl or Cmd. */
  adds?: boolean;
  /** Takes in the rows from the last one selected: Shift. */
  extends?: boolean;
}

export function select<T>(tree: TreeModel<T>, row: Row<T>, how: SelectModifiers = {}): void {
  const { layout, memory, selectionMode } = tree;
  if (selectionMode === 'none') return;
  const isMultiple = selectionMode === 'multiple';
  const selection = tree.selection.value;
  const kept = isMultiple && how.adds ? selection : new Selection<T>();

  if (isMultiple && how.extends) {
    const start = (memory.rangeStart && layout.rowOf(memory.rangeStart)) ?? tree.focus.row ?? row;
    memory.rangeStart = start.node;
    return setSelection(tree, kept.withRows(layout, start.index, row.index));
  }
  memory.rangeStart = row.node;
  if (!how.adds && selection.isOnly(row.node)) return;
  setSelection(tree, kept.with(row.node, !(how.adds && selection.has(row.node))));
}

export function selectAll<T>(tree: TreeModel<T>): void {
  setSelection(tree, new Selection<T>().withRows(tree.layout, 0, tree.layout.count - 1));
}

export function toggleCheck<T>({ checks, options }: TreeModel<T>, node: TreeNode<T>): void {
  const next = checks.value.with(node, checks.value.stateOf(node) !== true);
  const ids = options.onCheckedChange && next.ids(node.source);
  checks.set(next, ids);
  if (ids) options.onCheckedChange?.(ids);
}

/** Returns whether the row had a failed load to retry. */
export function retry<T>(tree: TreeModel<T>, node: TreeNode<T>): boolean {
  const hasFailed = !!tree.loads.get(node.id)?.failure;
  if (hasFailed) void tree.loader.load(node, tree.options);
  return hasFailed;
}

export function activate<T>(tree: TreeModel<T>, { node, isOpen }: Row<T>): void {
  if (tree.options.onActivate) tree.options.onActivate(node.item, node.id);
  else setOpen(tree, node, !isOpen);
}

export function startRename<T>(tree: TreeModel<T>, node: TreeNode<T>): void {
  const { onRename, canRename } = tree.options;
  if (onRename && (!canRename || canRename(node.item))) tree.setRenaming(node);
}
