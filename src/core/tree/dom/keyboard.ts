import type { KeyboardEvent as ReactKeyboardEvent } from 'react';
import { handleKey } from '../keymap.ts';
import type { KeyPress, Tree } from '../types.ts';
import type { Row } from '../virtualizer/layout.ts';
import { isMenuKey, openMenuByKey } from './contextMenu.ts';
import {
  activeElementNear,
  closestIn,
  isOnControl,
  isRtl,
  LINK,
  ROW,
  rowOfEvent,
} from './elements.ts';

type ShowRow<T> = (row: Row<T>) => void;

function toKeyPress(event: KeyboardEvent | ReactKeyboardEvent): KeyPress {
  const { key, code, shiftKey, ctrlKey, metaKey, altKey, repeat } = event;
  return { key, code, shiftKey, ctrlKey, metaKey, altKey, repeat };
}

export function handleKeyDown<T>(
  tree: Tree<T>,
  event: ReactKeyboardEvent,
  showRow: ShowRow<T>,
): void {
  const row = rowOfEvent(event, tree.view.layout);
  if (!row || event.defaultPrevented || isOnControl(event)) return;
  if (isMenuKey(event)) return openMenuByKey(tree, row, event, showRow);
  const press = {
    ...toKeyPress(event),
    isRtl: isRtl(event.currentTarget),
    isOnLink: (event.target as Element).matches(LINK),
    link: closestIn(event, ROW)!.querySelector<HTMLElement>(LINK) ?? closestIn(event, LINK),
  };
  if (handleKey(tree, row, press)) event.preventDefault();
}

/** The browser scrolls to a row that is reached by Tab, but may leave it under the pinned rows. */
export function handleKeyUp<T>(
  tree: Tree<T>,
  event: ReactKeyboardEvent,
  showRow: ShowRow<T>,
): void {
  const isTab = event.key === 'Tab' && !event.altKey && !event.metaKey;
  const row = isTab && rowOfEvent(event, tree.view.layout);
  if (row) showRow(row);
}

/**
 * Passes Escape to the keymap before a dialog around the tree can close on it. Dialogs listen on
 * the document in the capture phase, so this listens on the window. Returns a cleanup function.
 */
export function captureEscape<T>(tree: Tree<T>, element: HTMLElement): () => void {
  function onKeyDown(event: KeyboardEvent) {
    const active = activeElementNear(element);
    if (event.key !== 'Escape' || event.isComposing || !element.contains(active)) return;
    if (active!.matches(`${ROW},${LINK}`)) {
      const row = tree.view.focusedRow;
      if (!row || !handleKey(tree, row, { ...toKeyPress(event), altKey: false })) return;
      event.preventDefault();
      event.stopPropagation();
    } else if (active!.closest('[data-renaming],[data-creating]')) {
      // Dialogs ignore a prevented event, and the field still receives it.
      event.preventDefault();
    }
  }
  const view = element.ownerDocument.defaultView;
  view?.addEventListener('keydown', onKeyDown, true);
  return () => view?.removeEventListener('keydown', onKeyDown, true);
}
