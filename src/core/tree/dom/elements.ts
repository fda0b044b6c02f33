import type { SyntheticEvent } from 'react';
import type { Layout, Row } from '../virtualizer/layout.ts';

export const ROW = '[role=treeitem]';
export const LINK = 'a[href]';
export const FIELD = 'input,textarea,[contenteditable]:not([contenteditable=false])';
/** Links are not controls: a click on a link also acts on its row. */
const CONTROLS = `${FIELD},button,label,select,summary,[tabindex]:not([role^=tree],${LINK})`;

/** The nearest match of `selector` at or above an event's target, within the tree. */
export function closestIn(event: SyntheticEvent, selector: string): HTMLElement | undefined {
  const match = (event.target as Element).closest<HTMLElement>(selector);
  return match && event.currentTarget.contains(match) ? match : undefined;
}

/** React events also bubble out of portals, such as a row's menu. */
export function isFromPortal(event: SyntheticEvent): boolean {
  return !event.currentTarget.contains(event.target as Node);
}

export function rowOfEvent<T>(event: SyntheticEvent, layout: Layout<T>): Row<T> | undefined {
  const index = closestIn(event, ROW)?.dataset.index;
  return index === undefined ? undefined : layout.rowAt(Number(index));
}

export function elementOfRow(tree: Element, index: number): HTMLElement | null {
  return tree.querySelector(`${ROW}[data-index="${index}"]`);
}

/** Whether an event belongs to a field or button inside a row. */
export function isOnControl(event: SyntheticEvent): boolean {
  return !!closestIn(event, CONTROLS);
}

/** The focused element in the document or shadow root that contains `element`. */
export function activeElementNear(element: Element): Element | null {
  return (element.getRootNode() as Document | ShadowRoot).activeElement;
}

export function isRtl(element: Element): boolean {
  return getComputedStyle(element).direction === 'rtl';
}

/** The bounding box of a row's content, without its indent. */
export function contentBoxOf(row: Element): DOMRect {
  const range = row.ownerDocument.createRange();
  range.selectNodeContents(row);
  // jsdom cannot measure ranges.
  return range.getBoundingClientRect?.() ?? row.getBoundingClientRect();
}

const MARGIN = 8;

/** Scrolls the tree horizontally to a row's content, or to its start if it does not fit. */
export function scrollSideways(tree: HTMLElement, row: HTMLElement): void {
  if (tree.scrollWidth <= tree.clientWidth) return;
  const { left, right } = contentBoxOf(row);
  const leftEdge = tree.getBoundingClientRect().left + tree.clientLeft;
  const box = row.getBoundingClientRect();
  const toShowLeft = Math.max(box.left, left - MARGIN) - leftEdge;
  const toShowRight = Math.min(box.right, right + MARGIN) - (leftEdge + tree.clientWidth);
  tree.scrollLeft += isRtl(tree)
    ? Math.max(toShowRight, Math.min(0, toShowLeft))
    : Math.min(toShowLeft, Math.max(0, toShowRight));
}

/** Scrolls the page and the tree's other scrollable ancestors to a row. */
export function scrollPage(tree: HTMLElement, row: HTMLElement): void {
  const { scrollTop } = tree;
  row.scrollIntoView?.({ block: 'nearest', inline: 'nearest' });
  // Keeps the tree's own scroll position, which allows for pinned rows.
  if (tree.scrollTop !== scrollTop) tree.scrollTop = scrollTop;
}
