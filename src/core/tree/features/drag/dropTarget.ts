import { isFolder, pathTo, type TreeNode } from '../../model/source.ts';
import type { Layout, Row } from '../../virtualizer/layout.ts';
import type { DropPosition, TreeMove } from './types.ts';

/** Where a drag would drop. */
export interface DropTarget<T> {
  /** The virtual root if the tree has no rows. */
  target: TreeNode<T>;
  position: DropPosition;
  /** The row that shows the indicator. After an open folder, that is the folder's last row. */
  index: number;
}

/**
 * The drop target for a pointer on `row`. `fraction` is its vertical position in the row, from 0 to
 * 1, and `depth` is the indent level under it.
 */
export function dropTargetOnRow<T>(
  layout: Layout<T>,
  { node, index }: Row<T>,
  fraction: number,
  depth: number,
): DropTarget<T> {
  const edge = isFolder(node) ? 0.25 : 0.5;
  if (fraction < edge) return { target: node, position: 'before', index };
  // The lower edge of an open folder borders on its children, so it means "inside".
  const nextDepth = layout.rowAt(index + 1)?.node.depth ?? 0;
  if (fraction < 1 - edge || nextDepth > node.depth)
    return { target: node, position: 'inside', index };

  // Several folders may end at this row. The pointer's indent chooses among them.
  let target = node;
  while (target.depth > Math.max(depth, nextDepth)) target = target.parent!;
  return { target, position: 'after', index };
}

/** A drop below the last row goes after the last root. */
export function dropTargetAtEnd<T>(layout: Layout<T>): DropTarget<T> {
  const last = layout.rowAt(layout.count - 1);
  if (!last) return { target: layout.source.virtualRoot, position: 'inside', index: -1 };
  return { target: layout.rowsTo(last.node)[0]!.node, position: 'after', index: last.index };
}

/** Returns undefined if `nodes` is empty, or if the target is one of them or inside one. */
export function planMove<T>(
  nodes: readonly TreeNode<T>[],
  target: TreeNode<T>,
  position: DropPosition,
): TreeMove<T> | undefined {
  const ancestors = new Set(pathTo(target).map(({ id }) => id));
  if (nodes.length === 0 || nodes.some(({ id }) => ancestors.has(id))) return undefined;

  const parent = position === 'inside' ? target : target.parent!;
  const gap =
    position === 'inside' ? parent.children.length : target.index + (position === 'after' ? 1 : 0);
  const leaving = nodes.filter((node) => Object.is(node.parent!.id, parent.id) && node.index < gap);
  return {
    ids: nodes.map(({ id }) => id),
    items: nodes.map(({ item }) => item),
    targetId: target.id,
    target: target.item,
    position,
    parentId: parent.parent ? parent.id : null,
    parent: parent.parent ? parent.item : null,
    index: gap - leaving.length,
  };
}
