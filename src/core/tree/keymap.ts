import { toggleCheck } from './features/checks/commands.ts';
import { describe, pickUp, putDown, release } from './features/drag/commands.ts';
import { endCreate } from './features/editing/create.ts';
import { remove } from './features/editing/keys.ts';
import { cancelRename, startRename } from './features/editing/rename.ts';
import { openSiblings, setOpen } from './features/expansion/commands.ts';
import { retry } from './features/lazy/commands.ts';
import { activate, moveFocus, showFocused } from './features/navigation/commands.ts';
import { extendSelection, select, selectAll } from './features/selection/commands.ts';
import { readLabel } from './model/accessors.ts';
import { isFolder } from './model/source.ts';
import type { Tree } from './types.ts';
import type { Row } from './virtualizer/layout.ts';

/** A key as the browser reports it. */
export interface KeyPress {
  key: string;
  code: string;
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
  /** The key is being held down. */
  repeat?: boolean;
  /** The tree runs from right to left. */
  isMirrored: boolean;
}

/** Returns false where the key means nothing to this tree, and is left to the page. */
type Action = <T>(tree: Tree<T>, row: Row<T>, press: KeyPress) => void | false;

const hasCommand = ({ ctrlKey, metaKey }: KeyPress) => ctrlKey || metaKey;

/** Moves the focus to the row at `index`. Given a press with Shift, it selects on the way. */
function goTo<T>(tree: Tree<T>, from: Row<T>, index: number, press?: KeyPress): void {
  const { layout, selectionMode } = tree.view;
  const next = layout.rowAt(Math.max(0, Math.min(index, layout.count - 1))) ?? from;
  if (press?.shiftKey && selectionMode === 'multiple') extendSelection(tree, from, next);
  void moveFocus(tree, next.node);
}

const goInward: Action = (tree, row) => {
  const { node, index, isOpen } = row;
  if (!isOpen) setOpen(tree, node, true);
  else if (node.isLazy) retry(tree, node);
  goTo(tree, row, isOpen && node.children.length > 0 ? index + 1 : index);
};

const goOutward: Action = (tree, row) => {
  if (row.isOpen) setOpen(tree, row.node, false);
  const parent = row.isOpen ? undefined : tree.view.layout.rowOf(row.node.parent!);
  goTo(tree, row, (parent ?? row).index);
};

const deleteItems: Action = (tree, row, press) => {
  if (!tree.view.options.onDelete) return false;
  // The focus moves on to the next row, which a key held down would delete too.
  if (!press.repeat) void remove(tree, row.node);
};

/** The keys of the WAI-ARIA tree pattern, and those of file managers. */
const KEYS: Partial<Record<string, Action>> = {
  ArrowDown: (tree, row, press) => goTo(tree, row, row.index + 1, press),
  ArrowUp: (tree, row, press) => goTo(tree, row, row.index - 1, press),
  PageDown: (tree, row, press) => goTo(tree, row, tree.surface.pageFrom(row.index, 1), press),
  PageUp: (tree, row, press) => goTo(tree, row, tree.surface.pageFrom(row.index, -1), press),
  Home: (tree, row, press) => goTo(tree, row, 0, press),
  End: (tree, row, press) => goTo(tree, row, Infinity, press),
  ArrowRight: (tree, row, press) => (press.isMirrored ? goOutward : goInward)(tree, row, press),
  ArrowLeft: (tree, row, press) => (press.isMirrored ? goInward : goOutward)(tree, row, press),
  '*'(tree, row) {
    openSiblings(tree, row);
    goTo(tree, row, row.index);
  },
  Enter(tree, row) {
    if (retry(tree, row.node)) return;
    select(tree, row);
    activate(tree, row);
  },
  ' '(tree, row, press) {
    const { options, selectionMode } = tree.view;
    const adds = selectionMode === 'multiple' || hasCommand(press);
    if (options.checkable && !hasCommand(press) && !press.shiftKey) toggleCheck(tree, row.node);
    else select(tree, row, { extends: press.shiftKey, adds });
  },
  F2(tree, row) {
    if (!tree.view.options.onRename) return false;
    goTo(tree, row, row.index);
    startRename(tree, row.node);
  },
  Delete: deleteItems,
  Backspace: (tree, row, press) => press.metaKey && deleteItems(tree, row, press),
  Escape(tree) {
    const { renaming, creating, held } = tree.view.state;
    // A field whose name was refused stays open when the focus leaves it.
    if (renaming) return cancelRename(tree);
    if (creating) return endCreate(tree, creating);
    if (!held) return false;
    release(tree);
    tree.announce(tree.view.messages.cutCancelled);
  },
};

/** Letters with Ctrl or Cmd. */
const SHORTCUTS: Partial<Record<string, Action>> = {
  a(tree) {
    if (tree.view.selectionMode !== 'multiple') return false;
    selectAll(tree);
  },
  x(tree, { node }) {
    if (!tree.view.options.onMove) return false;
    const items = pickUp(tree, node).map(({ item }) => item);
    if (items.length > 0) tree.announce(tree.view.messages.cut(describe(tree, items)));
  },
  v(tree, { node }, { shiftKey }) {
    if (!tree.view.state.held) return false;
    const position = isFolder(node) ? 'inside' : 'after';
    void putDown(tree, node, shiftKey ? 'before' : position).then(() => showFocused(tree));
  },
};

/** The Latin letter of a key, on any keyboard layout. */
function letterOf({ key, code }: KeyPress): string {
  return (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** Returns whether the key was taken for a letter of a label. */
function typeAhead<T>(tree: Tree<T>, row: Row<T>, key: string): boolean {
  const { layout, options } = tree.view;
  const { typeahead } = tree.memory;
  if (key === '*' || (key === ' ' && !typeahead.isTyping)) return false;
  const labels = {
    layout,
    labelOf: (item: T) => readLabel(options, item),
    version: [layout.top, options.getLabel],
  };
  const mayMatch = typeahead.find(key, labels, row.index, (index) => {
    // A long search ends in a later task, when the data or the focus may have changed.
    const { layout: current, focusedRow = row } = tree.view;
    const match = layout.rowAt(index);
    const target = match && current.rowOf(match.node);
    if (target && focusedRow.node.id === row.node.id) goTo(tree, focusedRow, target.index);
  });
  // A space that continues no label selects, however soon it follows the letters.
  return mayMatch || key !== ' ';
}

/** Does what a key pressed on `row` stands for. Returns whether it stands for anything. */
export function handleKey<T>(tree: Tree<T>, row: Row<T>, press: KeyPress): boolean {
  const { key, ctrlKey, metaKey, altKey } = press;
  // AltGr, which types letters, arrives as Ctrl and Alt together.
  const isText = [...key].length === 1 && !metaKey && ctrlKey === altKey;
  if (isText && typeAhead(tree, row, key)) return true;
  if (key !== 'Shift') tree.memory.typeahead.reset();
  if (altKey && !isText) return false;

  const action = KEYS[key] ?? (hasCommand(press) ? SHORTCUTS[letterOf(press)] : undefined);
  return !!action && action(tree, row, press) !== false;
}
