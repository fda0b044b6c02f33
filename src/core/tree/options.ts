import type { TreeMove, TreeReceive } from './features/drag/types.ts';
import type { TreeCreate } from './features/editing/types.ts';
import type { ChildrenFeed } from './features/lazy/loader.ts';
import type { TreeMessages } from './messages.ts';
import type { TreeAccessors, TreeId } from './model/accessors.ts';

/** The type of `item.id`, where every item has one. */
export type IdOf<T> = [T] extends [{ id: infer Id extends TreeId }] ? Id : TreeId;

export interface IconTreeOptions<T, Id extends TreeId = IdOf<T>> extends TreeAccessors<T, Id> {
  /**
   * The root items. Pass a new array whenever anything changes, including after a mutation. Every
   * new array is read again, so memoize it on large trees.
   */
  items: readonly T[] | null | undefined;
  /** In pixels or as a CSS length. By default the tree fills a sized parent or fits its rows. */
  height?: number | string;
  /**
   * The row height in pixels, or a function that returns it for an item. Memoize the function on
   * large trees.
   * @default 28
   */
  rowHeight?: number | ((item: NoInfer<T>) => number);
  /** The ids of the open items (controlled). `'all'` excludes unloaded folders. */
  expandedIds?: readonly NoInfer<Id>[] | 'all';
  /** The ids of the initially open items (uncontrolled). */
  defaultExpandedIds?: readonly NoInfer<Id>[] | 'all';
  /** Called with the ids of all open items. Not called while a filter is active. */
  onExpandedChange?: (ids: Id[]) => void;
  /** @default 'single', or 'none' in a checkable tree */
  selectionMode?: 'none' | 'single' | 'multiple';
  /** The ids of the selected items (controlled). */
  selectedIds?: readonly NoInfer<Id>[];
  /** The ids of the initially selected items (uncontrolled). */
  defaultSelectedIds?: readonly NoInfer<Id>[];
  /**
   * Called with the selected ids and their items. Ids that are not loaded yet come last and have no
   * item.
   */
  onSelectionChange?: (ids: Id[], items: NoInfer<T>[]) => void;
  /** A disabled item can be focused and opened, but not selected, checked, activated or edited. */
  isDisabled?: (item: NoInfer<T>) => boolean;
  /** Called on Enter and on a double click. Without this handler, both open or close the row. */
  onActivate?: (item: NoInfer<T>, id: NoInfer<Id>) => void;
  /**
   * Whether a click anywhere on a row opens or closes it.
   * @default true if a click neither selects nor checks
   */
  expandOnClick?: boolean;
  /** Called on a right click, the Menu key and Shift+F10. The browser's menu is suppressed. */
  onItemContextMenu?: (item: NoInfer<T>, menu: TreeContextMenu<NoInfer<T>, NoInfer<Id>>) => void;
  /**
   * Gives each row a three-state checkbox.
   * @default false
   */
  checkable?: boolean;
  /**
   * Which descendants a checkbox also checks: all of them ('cascade'), those that pass the filter
   * ('shown'), or none ('independent').
   * @default 'cascade'
   */
  checkMode?: 'cascade' | 'shown' | 'independent';
  /**
   * The ids of the checked items (controlled). An id also checks its descendants, unless
   * `checkMode` is 'independent'.
   */
  checkedIds?: readonly NoInfer<Id>[];
  /** The ids of the initially checked items (uncontrolled). */
  defaultCheckedIds?: readonly NoInfer<Id>[];
  /** Called with the ids of all checked parents and leaves, without the partly checked ones. */
  onCheckedChange?: (ids: Id[]) => void;
  /**
   * Shows only the items whose label contains this text, or that pass this predicate, with their
   * ancestors. Every new predicate filters again, so memoize it on large trees.
   */
  filter?: string | ((item: NoInfer<T>) => boolean) | null;
  /**
   * Pins the ancestors of the top row, over at most 40% of the height.
   * @default false
   */
  stickyParents?: boolean;
  /**
   * Enables renaming with F2. Throw or reject to show the error's message and keep the input open.
   */
  onRename?: (item: NoInfer<T>, name: string, id: NoInfer<Id>) => unknown;
  /** Return false to prevent an item from being renamed. */
  canRename?: (item: NoInfer<T>) => boolean;
  /** Called when renaming ends without a new name. */
  onRenameCancel?: (item: NoInfer<T>, id: NoInfer<Id>) => void;
  /**
   * Called with the name typed after `ref.create`. Throw or reject to show the error's message and
   * keep the input open.
   */
  onCreate?: (request: TreeCreate<NoInfer<T>, NoInfer<Id>>) => unknown;
  /**
   * Called on the Delete key with the selection or the focused item. Descendants of a listed item
   * are not listed.
   */
  onDelete?: (ids: Id[], items: NoInfer<T>[]) => unknown;
  /** Enables moving rows by drag or by cut and paste. `applyMove` computes the new `items`. */
  onMove?: (move: TreeMove<NoInfer<T>, NoInfer<Id>>) => unknown;
  /** Return false for an item that cannot be dragged or cut. */
  canDrag?: (item: NoInfer<T>) => boolean;
  /** Return false to refuse a move. Moving items into themselves is always refused. */
  canDrop?: (move: TreeMove<NoInfer<T>, NoInfer<Id>>) => boolean;
  /** Enables dragging rows out of the tree, also as a copy. Returns the drag data by MIME type. */
  dragData?: (items: NoInfer<T>[]) => Record<string, string>;
  /** Called when files, text or the rows of another tree are dropped on the tree. */
  onReceive?: (drop: TreeReceive<NoInfer<T>, NoInfer<Id>>) => unknown;
  /** Return false to refuse a drop from outside. Called while hovering and again on the drop. */
  canReceive?: (drop: TreeReceive<NoInfer<T>, NoInfer<Id>>) => boolean;
  /** Keeps loaded children in sync with an external cache. `useQueryChildren` provides it. */
  childrenFeed?: ChildrenFeed<NoInfer<T>>;
  /** Persists the expansion, selection, checks and scroll position in IndexedDB under this key. */
  persistKey?: string;
  /** Replaces the English text that the tree shows and announces. */
  messages?: Partial<TreeMessages>;
}

/** Describes the context menu that the user has requested. */
export interface TreeContextMenu<T, Id extends TreeId = TreeId> {
  /** The ids that the menu applies to: the selection if it includes the row, or else the row. */
  ids: Id[];
  items: T[];
  /** The `contextmenu` event. The menu keys dispatch one too. */
  event: MouseEvent;
  /** The menu's position in the viewport: at the pointer, or under the row if opened by key. */
  x: number;
  y: number;
}

export type Options<T> = IconTreeOptions<T, TreeId>;
