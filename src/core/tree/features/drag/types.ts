import type { TreeId } from '../../model/accessors.ts';
import type { TreeNode } from '../../model/source.ts';

/** The items that are cut or being dragged. */
export interface DraggedItems<T> {
  nodes: TreeNode<T>[];
  ids: ReadonlySet<TreeId>;
}

export type DropPosition = 'before' | 'after' | 'inside';

/** What the user asks to move, and where to. */
export interface TreeMove<T, Id extends TreeId = TreeId> {
  /** In tree order, without those that move along with an ancestor. */
  ids: Id[];
  items: T[];
  /** The row that was dropped on, and where on it. */
  targetId: Id;
  target: T;
  position: DropPosition;
  /** The new parent; null among the roots. */
  parentId: Id | null;
  parent: T | null;
  /** Where the items go among the parent's children, once they have been taken out. */
  index: number;
}

/** What a drag brings. */
export interface TreeDragPayload {
  /** The items of rows dragged from a tree on this page; empty for anything else. */
  items: unknown[];
  /** Empty until the drop, as browsers hide them. `dataTransfer.types` has 'Files' all along. */
  files: File[];
  /** Read it before the first `await`: the browser empties it after the event. */
  dataTransfer: DataTransfer;
  /** 'move' where the source is to lose what was dragged. */
  effect: 'copy' | 'move' | 'link';
}

/** What is dropped on a tree from outside it, and where. */
export interface TreeReceive<T, Id extends TreeId = TreeId> extends TreeDragPayload {
  /** The row that was dropped on, and where on it. Null and 'inside' for a tree without rows. */
  targetId: Id | null;
  target: T | null;
  position: DropPosition;
  /** Null among the roots. */
  parentId: Id | null;
  parent: T | null;
  /** Where it goes among the parent's children. */
  index: number;
}

/** Where the dragged items would land. */
export interface DropIndicator {
  /** The row that shows the marker; -1 where there are none. */
  index: number;
  position: DropPosition;
  /** That of the row which they would land before, after or in. */
  depth: number;
  isAllowed: boolean;
}
