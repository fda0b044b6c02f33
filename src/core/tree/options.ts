import type { TreeMove, TreeReceive } from './features/drag/types.ts';
import type { TreeCreate } from './features/editing/types.ts';
import type { ChildrenFeed } from './features/lazy/loader.ts';
import type { TreeMessages } from './messages.ts';
import type { TreeAccessors, TreeId } from './model/accessors.ts';

/** The type of `item.id`, where every item has one. */
export type IdOf<T> = [T] extends [{ id: infer Id extends TreeId }] ? Id : TreeId;

export interface IconTreeOptions<T, Id extends TreeId = IdOf<T>> extends TreeAccessors<T, Id> {
  /** The roots, as the app has them. Pass a new array when anything changes, also in place. */
  items: readonly T[] | null | undefined;
  /** In pixels or as a CSS length. Without it, the tree fills a sized parent or fits its rows. */
  height?: number | string;
  /**
   * The height of every row, or of an item's, in pixels.
   * @default 28
   */
  rowHeight?: number | ((item: NoInfer<T>) => number);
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
  /** A disabled item takes the focus and opens, but is not selected, checked, activated or edited. */
  isDisabled?: (item: NoInfer<T>) => boolean;
  /** Called on Enter and on a double click. Without it, they open or close the row. */
  onActivate?: (item: NoInfer<T>, id: NoInfer<Id>) => void;
  /**
   * Whether a click anywhere on a row opens or closes it.
   * @default true where a click neither selects nor checks
   */
  expandOnClick?: boolean;
  /** Called on a right click, the Menu key and Shift+F10, in place of the browser's menu. */
  onItemContextMenu?: (item: NoInfer<T>, menu: TreeContextMenu<NoInfer<T>, NoInfer<Id>>) => void;
  /**
   * Gives each row a three-state checkbox.
   * @default false
   */
  checkable?: boolean;
  /**
   * What checking an item also checks: all below it, what of that passes the filter, or nothing.
   * @default 'cascade'
   */
  checkMode?: 'cascade' | 'shown' | 'independent';
  /** The checked items, to control them. Unless checks are independent, an id checks all below it. */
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
  /** Called when the editing ends with no new name. */
  onRenameCancel?: (item: NoInfer<T>, id: NoInfer<Id>) => void;
  /** Gets the name typed after `ref.create`. Throw or reject to show why and keep the text. */
  onCreate?: (request: TreeCreate<NoInfer<T>, NoInfer<Id>>) => unknown;
  /** Called on Delete, for the selection or the focused row, less what lies inside the others. */
  onDelete?: (ids: Id[], items: NoInfer<T>[]) => unknown;
  /** Lets rows be dragged, or cut and pasted. `applyMove` gives the new `items`. */
  onMove?: (move: TreeMove<NoInfer<T>, NoInfer<Id>>) => unknown;
  /** Return false for an item that cannot be dragged or cut. */
  canDrag?: (item: NoInfer<T>) => boolean;
  /** Return false to refuse a move. One into the moved items themselves is never offered. */
  canDrop?: (move: TreeMove<NoInfer<T>, NoInfer<Id>>) => boolean;
  /** Lets rows be dragged out of the tree, as a copy too. Gives their data by MIME type. */
  dragData?: (items: NoInfer<T>[]) => Record<string, string>;
  /** Takes what is dropped from outside: files, the rows of another tree, text. */
  onReceive?: (drop: TreeReceive<NoInfer<T>, NoInfer<Id>>) => unknown;
  /** Return false to refuse a drop from outside. Asked while it hovers, and again as it lands. */
  canReceive?: (drop: TreeReceive<NoInfer<T>, NoInfer<Id>>) => boolean;
  /** Keeps the loaded children up to date. `useQueryChildren` gives it along with `loadChildren`. */
  childrenFeed?: ChildrenFeed<NoInfer<T>>;
  /** Keeps expansion, selection, checks and scroll position in IndexedDB under this name. */
  persistKey?: string;
  /** Replaces the English text that the tree shows and announces. */
  messages?: Partial<TreeMessages>;
}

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

export type Options<T> = IconTreeOptions<T, TreeId>;
