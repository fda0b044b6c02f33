import type { KeyboardEvent } from 'react';
import { activate } from '../features/navigation/commands.ts';
import { select } from '../features/selection/commands.ts';
import { handleKey } from '../keymap.ts';
import { isDisabled, readLabel } from '../model/accessors.ts';
import type { Tree } from '../types.ts';
import type { Row } from '../virtualizer/layout.ts';
import { isMenuKey, openMenuByKey } from './contextMenu.ts';
import { closestIn, isMirrored, isOnControl, LINK, ROW, rowOfEvent } from './elements.ts';

/** The link that Enter on a row stands for. */
function linkOf<T>({ view }: Tree<T>, { node }: Row<T>, event: KeyboardEvent) {
  if (isDisabled(view, node) || view.loads.get(node.id)?.failure) return undefined;
  const link = closestIn(event, ROW)!.querySelector<HTMLElement>(LINK) ?? closestIn(event, LINK);
  // Beside `onActivate`, a link other than the label is a side door.
  const isMain =
    !view.options.onActivate || link?.textContent?.includes(readLabel(view.options, node.item));
  return isMain ? link : undefined;
}

export function handleKeyDown<T>(
  tree: Tree<T>,
  event: KeyboardEvent,
  showRow: (row: Row<T>) => void,
): void {
  const row = rowOfEvent(event, tree.view.layout);
  if (!row || event.defaultPrevented || isOnControl(event)) return;
  if (isMenuKey(event)) return openMenuByKey(tree, row, event, showRow);

  if (event.key === 'Enter' && !event.altKey) {
    // The browser follows a link that has the focus.
    if ((event.target as Element).matches(LINK)) return;
    const link = linkOf(tree, row, event);
    if (link) {
      event.preventDefault();
      select(tree, row);
      link.click();
      if (tree.view.options.onActivate) activate(tree, row);
      return;
    }
  }
  const press = { ...event, isMirrored: isMirrored(event.currentTarget) };
  if (handleKey(tree, row, press)) event.preventDefault();
}
