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

/** What the user and the ref have done to a tree. Immutable. */
export interface TreeState<T> {
  expansion: Controllable<Expansion<T>>;
  selection: Controllable<Selection<T>>;
  checks: Controllable<Checks<T>>;
  /** A filter has an expansion of its own, so the tree's is untouched when the filter goes. */
  filterExpansion?: FilterExpansion<T>;
  /** The node that was last given the focus, in the data of that time. */
  focused?: TreeNode<T>;
  renaming?: TreeNode<T>;
  creating?: NewItemDraft<T>;
  dragged?: DraggedItems<T>;
  /** The latest news for a live region. */
  announcement: string;
}

/** The options, the data and the state taken together: all that one render shows. Immutable. */
export interface TreeView<T> {
  options: Options<T>;
  messages: Required<TreeMessages>;
  selectionMode: 'none' | 'single' | 'multiple';
  source: Source<T>;
  /** Changes whenever items may have changed in place, and so must be drawn again. */
  revision: number;
  /** The loads under way, and those that failed. */
  loads: ReadonlyMap<TreeId, Load<T>>;
  /** The filter's result. It lags behind while a large tree is searched, and `isBusy` is set. */
  search: Search<T> | undefined;
  isBusy: boolean;
  /** The filter's, while there is one. */
  expansion: Expansion<T>;
  selection: Selection<T>;
  checks: Checks<T>;
  layout: Layout<T>;
  heights: Heights<T>;
  /** The row of the focused node, or else of what stands in for it. */
  focusedRow: Row<T> | undefined;
  state: TreeState<T>;
}

/** What a tree needs from whatever renders it. */
export interface TreeHost {
  rerender(): void;
  /** Asks for a render along with whatever the app has set in the same event, and names it. */
  requestRender(renderId: number): void;
  /** Runs `change`, and renders what it sets before returning. */
  flush(change: () => void): void;
}

/** What a tree needs from the element that shows it. */
export interface TreeDom<T> {
  /** Gives a node's row the browser's focus. Resolves to whether it got a row in time. */
  focus(node: TreeNode<T>, scrolls: boolean): Promise<boolean>;
  /** Scrolls a node's row into view, without the focus. Resolves to whether it got a row in time. */
  show(node: TreeNode<T>, align?: Alignment): Promise<boolean>;
  /** The row at the top edge, and how many of its pixels lie above that. */
  topRow(): { node: TreeNode<T>; offset: number } | undefined;
  scrollRowToTop(row: Row<T>, offset: number): void;
  /** The index of the row that lies a screen above or below row `index`. */
  pageFrom(index: number, direction: -1 | 1): number;
}

/** What commands remember between events, and nothing draws. */
export interface TreeRefs<T> {
  typeahead: Typeahead;
  /** The node whose new name has gone to the app. */
  saving?: TreeNode<T>;
  created?: CreatedItem<T>;
  /** Called when the rows have scrolled, other than by `putAtTop`. */
  onScroll?: () => void;
  /** Where a range made with Shift starts, where it has got to, and what was selected before it. */
  range?: { start: TreeNode<T>; end?: TreeId; base?: Selection<T> };
  /** By folder: the checked ids that were not loaded when the user unchecked it. */
  uncheckedBeforeLoad: Map<TreeId, ReadonlySet<TreeId>>;
  /** The key under which the state was last kept. */
  persistKey?: string;
  /** Stands for the `reveal` under way. */
  revealing?: object;
}

/** A tree as its commands, keys and ref see it. */
export interface Tree<T> {
  /** As last rendered, but with the state as set since, so that commands build on each other. */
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
  /** Has the next render read the data again. */
  reread(): void;
  /** Runs `action` once what the app has set in this event is rendered, in the order of the calls. */
  afterRender(action: () => void): void;
  /** Whether any such action is waiting. */
  readonly isAwaitingRender: boolean;
  /** Calls `listener` after each render, until the function returned is called. */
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
