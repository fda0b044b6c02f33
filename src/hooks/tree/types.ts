import type { TreeAccessors, TreeId } from '../../core/tree/accessors.ts';
import type { CheckState } from '../../core/tree/checks.ts';
import type { DropPosition, TreeMove } from '../../core/tree/move.ts';
import type { TreeMessages } from './messages.ts';

/** The type of `item.id`, where every item has one. */
export type IdOf<T> = [T] extends [{ id: infer Id extends TreeId }] ? Id : TreeId;

export interface IconTreeOptions<T, Id extends TreeId = IdOf<T>> extends TreeAccessors<T, Id> {
  /** The roots, as the app has them. Pass a new array when anything in the tree changes. */
  items: readonly T[] | null | undefined;
  /** In pixels or as a CSS length. Without it, the tree fills a sized parent or fits its rows. */
  height?: number | string;
  /**
   * The height of every row, in pixels.
   * @default 28
   */
  rowHeight?: number;
  /** The open items, to control them. `'all'` leaves out items whose children are not loaded. */
  expandedIds?: readonly NoInfer<Id>[] | 'all';
  /** The items that are open at first. */
  defaultExpandedIds?: readonly NoInfer<Id>[] | 'all';
  /** Gets the ids of all open items. Not called for what opens or closes under a filter. */
  onExpandedChange?: (ids: Id[]) => void;
  /** @default 'single', or 'none' in a checkable tree */
  selectionMode?: 'none' | 'single' | 'multiple';
  /** The selected items, to control them. */
  selectedIds?: readonly NoInfer<Id>[];
  /** The items that are selected at first. */
  defaultSelectedIds?: readonly NoInfer<Id>[];
  /** Gets the selected ids and their items. Ids that are not loaded yet come last, with no item. */
  onSelectionChange?: (ids: Id[], items: NoInfer<T>[]) => void;
  /** Called on Enter and on a double click. Without it, they open or close the row. */
  onActivate?: (item: NoInfer<T>, id: NoInfer<Id>) => void;
  /**
   * Gives each row a three-state checkbox.
   * @default false
   */
  checkable?: boolean;
  /** The checked items, to control them. An id also checks everything below it. */
  checkedIds?: readonly NoInfer<Id>[];
  /** The items that are checked at first. */
  defaultCheckedIds?: readonly NoInfer<Id>[];
  /** Gets the id of every checked item, parents and children alike, but not the mixed ones. */
  onCheckedChange?: (ids: Id[]) => void;
  /** Shows only the items whose label contains this text, or that pass this test, in their places. */
  filter?: string | ((item: NoInfer<T>) => boolean) | null;
  /**
   * Pins the ancestors of the top row, over at most 40% of the height.
   * @default false
   */
  stickyParents?: boolean;
  /** Lets F2 edit a label. Throw or reject to show the error's message and keep the text. */
  onRename?: (item: NoInfer<T>, name: string, id: NoInfer<Id>) => unknown;
  /** Return false for an item that keeps its name. */
  canRename?: (item: NoInfer<T>) => boolean;
  /** Lets rows be dragged, or cut and pasted. `applyMove` gives the new `items`. */
  onMove?: (move: TreeMove<NoInfer<T>, NoInfer<Id>>) => unknown;
  /** Return false to refuse a move. One into the moved items themselves is never offered. */
  canDrop?: (move: TreeMove<NoInfer<T>, NoInfer<Id>>) => boolean;
  /** Replaces the English text that the tree shows and announces. */
  messages?: Partial<TreeMessages>;
}

export interface IconTreeHandle<T = unknown, Id extends TreeId = IdOf<T>> {
  /**
   * Loads and opens each level of a path of ids from a root, then scrolls to the last and focuses it.
   * Resolves to false if an id is missing, a load fails or another `reveal` takes over.
   */
  reveal(idPath: readonly Id[]): Promise<boolean>;
  expand(id: Id): void;
  collapse(id: Id): void;
  /** Opens every item whose children are loaded. */
  expandAll(): void;
  collapseAll(): void;
  /** Reads the data again, and reloads the children of `id`, or else all that were loaded. */
  refresh(id?: Id): Promise<void>;
  /** Opens the ancestors of a loaded item, scrolls to it and focuses it. */
  focus(id: Id): void;
  /** Focuses an item and edits its label, as F2 does. */
  rename(id: Id): void;
  /** Finds an item, be it one that `loadChildren` returned. */
  getItem(id: Id): T | undefined;
}

/** What a row shows. */
export interface TreeItemState<T, Id extends TreeId = IdOf<T>> {
  id: Id;
  label: string;
  /** Roots have 0. */
  depth: number;
  parent: T | undefined;
  /** It has no children, and none to load. */
  isLeaf: boolean;
  isExpanded: boolean;
  isSelected: boolean;
  isLoading: boolean;
  /** Undefined unless the tree is checkable. */
  checked: CheckState | undefined;
}

/** A row to draw. Its values stay the same for as long as it looks the same. */
export interface TreeRow<T, Id extends TreeId = IdOf<T>> extends TreeItemState<T, Id> {
  /** A React key: unique even where ids are not. */
  key: string;
  item: T;
  /** Among all rows. */
  index: number;
  /** Among the shown siblings, from 1. */
  position: number;
  siblingCount: number;
  /** In pixels. */
  top: number;
  height: number;
  /** The text of the filter, without case and accents. */
  query: string;
  /** Why its children failed to load. */
  error: string | undefined;
  isSelectable: boolean;
  isTabStop: boolean;
  /** 'last' for the lowest of the pinned rows, once it covers others. */
  pinned: boolean | 'last';
  isRenaming: boolean;
  isDraggable: boolean;
  /** It is cut or being dragged. */
  isMoving: boolean;
  /** Where on this row the dragged items would land. */
  drop: DropPosition | undefined;
}
