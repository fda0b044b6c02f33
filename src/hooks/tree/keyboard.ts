import type { KeyboardEvent } from 'react';
import { readLabel } from '../../core/tree/accessors.ts';
import type { Row } from '../../core/tree/layout.ts';
import { activate, openSiblings, retry, select, selectAll, setOpen } from './commands.ts';
import { startRename, toggleCheck } from './commands.ts';
import type { TreeModel } from './useTreeModel.ts';

/** The Latin letter of a Ctrl or Cmd shortcut, on any keyboard layout. */
export function shortcutOf({ ctrlKey, metaKey, altKey, key, code }: KeyboardEvent) {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  return (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** The keys of the WAI-ARIA tree pattern. Returns whether the key was one of them. */
export function handleKey<T>(tree: TreeModel<T>, row: Row<T>, event: KeyboardEvent): boolean {
  const { layout, memory, options } = tree;
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  const { node, index } = row;
  const hasCommand = ctrlKey || metaKey;
  const isMultiple = tree.selectionMode === 'multiple';

  function goTo(wanted: number, selects = shiftKey && isMultiple) {
    const next = layout.rowAt(Math.max(0, Math.min(wanted, layout.count - 1))) ?? row;
    if (selects) {
      // From an unselected row the range starts afresh, rather than at one selected long ago.
      if (!tree.selection.value.has(node)) memory.rangeStart = node;
      select(tree, next, { extends: true, adds: hasCommand });
    }
    void tree.focus.moveTo(next.node);
  }

  // AltGr, which types letters, arrives as Ctrl and Alt together.
  const isText = [...key].length === 1 && !metaKey && ctrlKey === altKey;
  const labelOf = (item: T) => readLabel(options, item);
  if (isText && key !== '*' && (key !== ' ' || memory.typeahead.isTyping)) {
    const found = memory.typeahead.find(key, layout, index, labelOf);
    if (found !== undefined) goTo(found, false);
    // A space that continues no label selects, however soon it follows the letters.
    if (found !== undefined || key !== ' ') return true;
  }
  if (key !== 'Shift') memory.typeahead.reset();
  if (altKey && !isText) return false;

  const page = Math.max(1, Math.floor(tree.viewport.rowsInView) - 1);
  const isMirrored = getComputedStyle(event.currentTarget).direction === 'rtl';
  switch (key) {
    case 'ArrowDown':
      goTo(index + 1);
      break;
    case 'ArrowUp':
      goTo(index - 1);
      break;
    case 'PageDown':
      goTo(index + page);
      break;
    case 'PageUp':
      goTo(index - page);
      break;
    case 'Home':
      goTo(0);
      break;
    case 'End':
      goTo(Infinity);
      break;
    case isMirrored ? 'ArrowLeft' : 'ArrowRight':
      if (!row.isOpen) setOpen(tree, node, true);
      else if (node.isLazy) retry(tree, node);
      goTo(row.isOpen && node.children.length > 0 ? index + 1 : index, false);
      break;
    case isMirrored ? 'ArrowRight' : 'ArrowLeft':
      if (row.isOpen) setOpen(tree, node, false);
      goTo(row.isOpen ? index : (layout.rowOf(node.parent!)?.index ?? index), false);
      break;
    case '*':
      openSiblings(tree, row);
      goTo(index, false);
      break;
    case 'Enter':
      if (retry(tree, node)) break;
      select(tree, row);
      activate(tree, row);
      break;
    case ' ':
      if (options.checkable && !hasCommand && !shiftKey) toggleCheck(tree, node);
      else select(tree, row, { extends: shiftKey, adds: isMultiple || hasCommand });
      break;
    case 'F2':
      if (!options.onRename) return false;
      goTo(index, false);
      startRename(tree, node);
      break;
    default:
      if (!isMultiple || shortcutOf(event) !== 'a') return false;
      selectAll(tree);
  }
  return true;
}
