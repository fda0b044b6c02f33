import { isBranch, type TreeNode } from '../../model/source.ts';
import type { Tree } from '../../types.ts';
import type { Row } from '../../virtualizer/layout.ts';
import type { Expansion } from './state.ts';

export function setExpansion<T>(tree: Tree<T>, next: Expansion<T>): void {
  const { search, source, options } = tree.view;
  if (search) return tree.update({ filterExpansion: { search, expansion: next } });
  // Listing the ids can be slow, so it is skipped without a handler.
  if (!options.onExpandedChange) return tree.update({ expansion: { value: next } });
  const ids = next.ids(source);
  const value = options.expandedIds ? next.limitedTo(ids) : next;
  tree.update({ expansion: { value, ids } });
  options.onExpandedChange(ids);
}

export function setOpen<T>(tree: Tree<T>, node: TreeNode<T>, isOpen: boolean): void {
  if (isBranch(node)) setExpansion(tree, tree.view.expansion.with([node], isOpen));
}

export function openAll<T>(tree: Tree<T>, nodes: readonly TreeNode<T>[]): void {
  const { expansion } = tree.view;
  const closed = nodes.filter((node) => isBranch(node) && !expansion.isOpen(node));
  if (closed.length > 0) setExpansion(tree, expansion.with(closed, true));
}

/** Opens a folder that is about to get children. Unlike `openAll`, it also opens an empty one. */
export function openForNewChildren<T>(tree: Tree<T>, node: TreeNode<T>): void {
  const { expansion } = tree.view;
  if (!expansion.isOpen(node)) setExpansion(tree, expansion.with([node], true));
}

export function openSiblings<T>(tree: Tree<T>, row: Row<T>): void {
  const node = row.node.parent!;
  const indexes = row.branch.shown ?? [...node.children.keys()];
  const siblings = indexes.map((index) => node.source.child(node, index));
  openAll(tree, siblings);
}
