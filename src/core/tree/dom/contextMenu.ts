import type { KeyboardEvent, MouseEvent as ReactMouseEvent } from 'react';
import { targetNodes } from '../features/selection/commands.ts';
import type { Tree } from '../types.ts';
import type { Row } from '../virtualizer/layout.ts';
import { closestIn, contentBoxOf, FIELD, isRtl, ROW, rowOfEvent } from './elements.ts';

/** Runs in the capture phase, so that the app has the ids before a menu trigger opens its menu. */
export function handleContextMenu<T>(tree: Tree<T>, event: ReactMouseEvent): void {
  const { view } = tree;
  const row = rowOfEvent(event, view.layout);
  // A text field keeps the browser's menu, for pasting.
  if (!row || closestIn(event, FIELD)) return;
  const nodes = targetNodes(tree, row.node);
  preventLast(event.nativeEvent);
  view.options.onItemContextMenu?.(row.node.item, {
    ids: nodes.map(({ id }) => id),
    items: nodes.map(({ item }) => item),
    event: event.nativeEvent,
    x: event.clientX,
    y: event.clientY,
  });
}

/** Prevents the default after all other handlers, because menu triggers ignore prevented events. */
function preventLast(event: MouseEvent): void {
  const view = event.view ?? window;
  const prevent = (arrived: Event) => arrived === event && event.preventDefault();
  view.addEventListener(event.type, prevent);
  setTimeout(() => view.removeEventListener(event.type, prevent));
}

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === 'ContextMenu' || (key === 'F10' && shiftKey);
}

/** Dispatches `contextmenu`. macOS fires none for keys, and other systems misplace it. */
export function openMenuByKey<T>(
  tree: Tree<T>,
  row: Row<T>,
  event: KeyboardEvent,
  showRow: (row: Row<T>) => void,
): void {
  const element = closestIn(event, ROW)!;
  const view = element.ownerDocument.defaultView!;
  tree.host.flush(() => showRow(row));
  const { left, right } = contentBoxOf(element);
  const request = new MouseEvent('contextmenu', {
    bubbles: true,
    cancelable: true,
    composed: true,
    clientX: isRtl(element) ? right : left,
    clientY: element.getBoundingClientRect().bottom,
  });
  if (element.dispatchEvent(request)) return;
  event.preventDefault();
  if (event.key === 'ContextMenu') swallowRelease(view);
}

/** Windows opens the browser's menu on keyup, after the focus has left the tree. This blocks it. */
function swallowRelease(view: Window): void {
  const controller = new AbortController();
  const options = { capture: true, signal: controller.signal };
  const swallow = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
  };
  view.addEventListener('contextmenu', swallow, options);
  view.addEventListener('pointerdown', () => controller.abort(), options);
  view.addEventListener('keydown', ({ repeat }) => repeat || controller.abort(), options);
}
