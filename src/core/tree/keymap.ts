import { cancelCut } from './features/drag/commands.ts';
import { CUT_AND_PASTE_KEYS } from './features/drag/keys.ts';
import { endCreate } from './features/editing/create.ts';
import { EDITING_KEYS } from './features/editing/keys.ts';
import { cancelRename } from './features/editing/rename.ts';
import { retry } from './features/lazy/commands.ts';
import { activate } from './features/navigation/commands.ts';
import { handleTypeahead, NAVIGATION_KEYS } from './features/navigation/keys.ts';
import { select } from './features/selection/commands.ts';
import { SELECTION_KEYS } from './features/selection/keys.ts';
import { isDisabled, readLabel } from './model/accessors.ts';
import type { KeyAction, KeyBindings, KeyPress, Tree, TreeState } from './types.ts';
import type { Row } from './virtualizer/layout.ts';

// Every key has one binding. Enter and Escape involve several features, so they are defined here.
// The exception is the context menu key, which only dispatches a DOM event: see dom/contextMenu.ts.

const onEnter: KeyAction = (tree, row, { link, isOnLink }) => {
  // The browser follows a focused link itself.
  if (isOnLink) return false;
  if (retry(tree, row.node)) return;
  const { options } = tree.view;
  // With `onActivate`, Enter ignores links outside the label.
  const followsLink =
    link &&
    !isDisabled(tree.view, row.node) &&
    (!options.onActivate || link.textContent?.includes(readLabel(options, row.node.item)));
  select(tree, row);
  if (followsLink) link.click();
  if (!followsLink || options.onActivate) activate(tree, row);
};

const onEscape: KeyAction = (tree) => {
  const { renaming, creating, dragged } = tree.view.state;
  // A field whose name was rejected stays open while a row has the focus.
  if (renaming) cancelRename(tree);
  else if (creating) endCreate(tree, creating);
  else if (dragged) cancelCut(tree);
  else return false;
};

/** Whether Escape has anything to cancel. */
export function canEscape<T>({ renaming, creating, dragged }: TreeState<T>): boolean {
  return !!(renaming ?? creating ?? dragged);
}

/** What keys do in the name field. All other keys edit its text. */
export const FIELD_KEYS: Partial<Record<string, 'submit' | 'cancel'>> = {
  Enter: 'submit',
  Escape: 'cancel',
};

/** What keys do on a row: those of the WAI-ARIA tree pattern, and those of file managers. */
const ROW_KEYS: KeyBindings[] = [
  { Enter: onEnter, Escape: onEscape },
  NAVIGATION_KEYS,
  SELECTION_KEYS,
  EDITING_KEYS,
  CUT_AND_PASTE_KEYS,
];

const actionFor = (name: string) => ROW_KEYS.find((bindings) => bindings[name])?.[name];

/** The Latin letter of a key, on any keyboard layout. */
function letterOf({ key, code }: KeyPress): string {
  return (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** Runs the action for a key pressed on `row`. Returns whether the tree handled the key. */
export function handleKey<T>(tree: Tree<T>, row: Row<T>, press: KeyPress): boolean {
  const { key, ctrlKey, metaKey, altKey } = press;
  // AltGr, which types letters, is reported as Ctrl and Alt together.
  const isText = [...key].length === 1 && !metaKey && ctrlKey === altKey;
  if (isText && handleTypeahead(tree, row, key)) return true;
  if (key !== 'Shift') tree.refs.typeahead.reset();
  if (altKey && !isText) return false;
  const action = actionFor(key) ?? ((ctrlKey || metaKey) && actionFor(`Mod+${letterOf(press)}`));
  return !!action && action(tree, row, press) !== false;
}
