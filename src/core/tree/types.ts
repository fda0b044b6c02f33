import type { Controllable } from './controlled.ts';
import type { Checks } from './features/checks/state.ts';
import type { DraggedItems } from './features/drag/types.ts';
import type { CreatedItem, NewItemDraft } from './features/editing/types.ts';
import type { Expansion } from './features/expansion/state.ts';
import type { FilterExpansion, Search } from './features/filter/search.ts';
import type { Load, Loader } from './features/lazy/loader.ts';
import type { Typeahead } from './features/navigation/typeahead.ts';
import type { Selection } from './features/selection/state.ts';
import type { TreeMessages } from './messages.ts';
import type { TreeId } from './model/accessors.ts';
import type { Source, TreeNode } from './model/source.ts';
import type { Options } from './options.ts';
import type { Heights } from './virtualizer/heights.ts';
import type { Layout, Row } from './virtualizer/layout.ts';
import type { Alignment } from './virtualizer/viewport.ts';

/** The state that commands change. Immutable. */
export interface TreeState<T> {
  expansion: Controllable<Expansion<T>>;
  selection: Controllable<Selection<T>>;
  checks: Controllable<Checks<T>>;
  /** The expansion while filtering. Clearing the filter returns to `expansion`. */
  filterExpansion?: FilterExpansion<T>;
  /** The last focused node. It may belong to an older data version. */
  focused?: TreeNode<T>;
  renaming?: TreeNode<T>;
  creating?: NewItemDraft<T>;
  dragged?: DraggedItems<T>;
  /** The current text of the live region. */
  announcement: string;
}

/** Everything that one render shows, derived from the options, data and state. Immutable. */
export interface TreeView<T> {
  options: Options<T>;
  messages: Required<TreeMessages>;
  selectionMode: 'none' | 'single' | 'multiple';
  source: Source<T>;
  /** Changes whenever items may have been mutated and must be rendered again. */
  revision: number;
  /** Pending and failed loads. */
  loads: ReadonlyMap<TreeId, Load<T>>;
  /** The filter's result. While `isBusy` is set, it is still the previous result. */
  search: Search<T> | undefined;
  isBusy: boolean;
  /** The expansion that is shown, which is the filter's while there is one. */
  expansion: Expansion<T>;
  selection: Selection<T>;
  checks: Checks<T>;
  layout: Layout<T>;
  heights: Heights<T>;
  /** The row of the focused node, or of its replacement if it is hidden or removed. */
  focusedRow: Row<T> | undefined;
  state: TreeState<T>;
}

/** The rendering functions that React provides to the store. */
export interface TreeHost {
  rerender(): void;
  /** Requests a render that is batched with the app's updates from the same event. */
  requestRender(renderId: number): void;
  /** Runs `change` and renders synchronously. */
  flush(change: () => void): void;
}

/** The focus and scroll operations that the hooks provide to commands. */
export interface TreeDom<T> {
  /** Focuses a node's row. Resolves to whether the row was rendered in time. */
  focus(node: TreeNode<T>, scrolls: boolean): Promise<boolean>;
  /** Scrolls a node's row into view. Resolves to whether the row was rendered in time. */
  show(node: TreeNode<T>, align?: Alignment): Promise<boolean>;
  /** The row at the top edge, and how many of its pixels are scrolled out of view. */
  topRow(): { node: TreeNode<T>; offset: number } | undefined;
  scrollRowToTop(row: Row<T>, offset: number): void;
  /** The index of the row that lies a screen above or below row `index`. */
  pageFrom(index: number, direction: -1 | 1): number;
}

/** Mutable values that commands keep between events. They do not affect rendering. */
export interface TreeRefs<T> {
  typeahead: Typeahead;
  /** The node whose new name has been passed to `onRename`. */
  saving?: TreeNode<T>;
  created?: CreatedItem<T>;
  /** Called after any scroll except `scrollRowToTop`. */
  onScroll?: () => void;
  /** The start and end of the Shift range, and the selection before it began. */
  range?: { start: TreeNode<T>; end?: TreeId; base?: Selection<T> };
  /** By folder: the checked ids that were not loaded when the user unchecked it. */
  uncheckedBeforeLoad: Map<TreeId, ReadonlySet<TreeId>>;
  /** Identifies the latest `reveal` call, so that an earlier one can stop. */
  revealing?: object;
}

/** The interface of the store that commands, key bindings and the ref use. */
export interface Tree<T> {
  /** The last rendered view plus the state set since, so that commands build on each other. */
  readonly view: TreeView<T>;
  readonly host: TreeHost;
  readonly dom: TreeDom<T>;
  readonly loader: Loader<T>;
  readonly refs: TreeRefs<T>;
  readonly isMounted: boolean;
  /** Changes the state, and asks for a render. */
  update(changes: Partial<TreeState<T>>): void;
  /** Announces `text` to screen readers. */
  announce(text: string): void;
  /** Makes the next render start a new data version. */
  reread(): void;
  /** Runs `action` after the app's updates from this event have rendered, in call order. */
  afterRender(action: () => void): void;
  /** Whether an `afterRender` action is waiting. */
  readonly isAwaitingRender: boolean;
  /** Calls `listener` after each render. Returns a function that unsubscribes. */
  onRender(listener: () => void): () => void;
}

/** A key press, with what the keymap needs to know about the DOM. */
export interface KeyPress {
  key: string;
  code: string;
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
  repeat?: boolean;
  isRtl?: boolean;
  /** Whether a link in the row has the focus, rather than the row. */
  isOnLink?: boolean;
  /** The row's first link. */
  link?: Pick<HTMLElement, 'textContent' | 'click'>;
}

/** Handles a key on the focused row. Returns false to leave the key to the browser. */
export type KeyAction = <T>(tree: Tree<T>, row: Row<T>, press: KeyPress) => void | false;

/** Actions by `event.key`. Shortcuts are written as `Mod+a`, where Mod is Ctrl or Cmd. */
export type KeyBindings = Partial<Record<string, KeyAction>>;
