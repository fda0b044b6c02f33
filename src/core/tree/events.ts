import type { TreeId } from './data/accessors.ts';
import type { DropPosition } from './data/move.ts';

/** A request for an item's menu. */
export interface TreeContextMenu<T, Id extends TreeId = TreeId> {
  /** What the menu applies to: the selection if the row is in it, and else the row. */
  ids: Id[];
  items: T[];
  /** A `contextmenu` event, for a key too. */
  event: MouseEvent;
  /** Where the menu belongs in the viewport: at the pointer, or under the row for a key. */
  x: number;
  y: number;
}

/** What the user asks to create. */
export interface TreeCreate<T, Id extends TreeId = TreeId> {
  /** Null among the roots. */
  parentId: Id | null;
  parent: T | null;
  /** Trimmed, and never empty. */
  name: string;
  isFolder: boolean;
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
