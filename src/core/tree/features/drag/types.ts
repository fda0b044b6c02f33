import type { TreeId } from '../../model/accessors.ts';
import type { TreeNode } from '../../model/source.ts';

/** The items that are cut or being dragged. */
export interface DraggedItems<T> {
  nodes: TreeNode<T>[];
  ids: ReadonlySet<TreeId>;
}

export type DropPosition = 'before' | 'after' | 'inside';

/** A move that the user has requested by dragging, or by cut and paste. */
export interface TreeMove<T, Id extends TreeId = TreeId> {
  /** The moved ids in tree order. Descendants of a moved item are not listed. */
  ids: Id[];
  items: T[];
  /** The id of the row that received the drop. `position` is relative to this row. */
  targetId: Id;
  target: T;
  position: DropPosition;
  /** The id of the new parent, or null for the top level. */
  parentId: Id | null;
  parent: T | null;
  /** The insertion index in the parent's children, after the moved items have been removed. */
  index: number;
}

/** The contents of a drag. */
export interface TreeDragPayload {
  /** The dragged items, if they come from a tree on this page. Otherwise empty. */
  items: unknown[];
  /** The dropped files. Empty while hovering: check `dataTransfer.types` for 'Files' instead. */
  files: File[];
  /** Read it before the first `await`: the browser empties it after the event. */
  dataTransfer: DataTransfer;
  /** The drop effect. After a 'move', the app should remove the items from their source. */
  effect: 'copy' | 'move' | 'link';
}

/** A drop from outside the tree, with its position. */
export interface TreeReceive<T, Id extends TreeId = TreeId> extends TreeDragPayload {
  /** The id of the target row. In an empty tree it is null, and `position` is 'inside'. */
  targetId: Id | null;
  target: T | null;
  position: DropPosition;
  /** The id of the new parent, or null for the top level. */
  parentId: Id | null;
  parent: T | null;
  /** The insertion index in the parent's children. */
  index: number;
}

/** Where the drop indicator is drawn. */
export interface DropIndicator {
  /** The index of its row, or -1 in an empty tree. */
  index: number;
  position: DropPosition;
  /** The depth of the target row. */
  depth: number;
  isAllowed: boolean;
}
