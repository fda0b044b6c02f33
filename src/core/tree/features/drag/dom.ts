import type { DragEvent } from 'react';
import { closestIn, isRtl, LINK, ROW, rowOfEvent } from '../../dom/elements.ts';
import { callSafely, readLabel } from '../../model/accessors.ts';
import type { Tree } from '../../types.ts';
import type { Layout } from '../../virtualizer/layout.ts';
import { moveFocus } from '../navigation/commands.ts';
import { endMove, startMove } from './commands.ts';
import { dropTargetAtEnd, dropTargetOnRow, type DropTarget } from './dropTarget.ts';
import type { TreeDragPayload } from './types.ts';

/** Rows that are being dragged. */
interface RowDrag {
  from: object;
  items: unknown[];
  /** Whether the source tree has `onMove`, so that items can be moved out of it. */
  isMovable: boolean;
  end(): void;
}

/** Shared by all trees on the page, because a DataTransfer cannot carry objects. */
let current: RowDrag | undefined;

export const draggedRows = (): RowDrag | undefined => current;

/** Starts a native drag, so the browser provides the drag image, Escape and touch support. */
export function startDrag<T>(tree: Tree<T>, event: DragEvent): void {
  const { layout, options } = tree.view;
  const row = rowOfEvent(event, layout);
  const element = closestIn(event, ROW);
  const handle = event.target as Element;
  // Ignores text that is dragged out of an input in the row.
  const isByRow = handle.matches?.(`${ROW},img,${LINK}`);
  if (!row || !element?.draggable || !isByRow || event.defaultPrevented) return;

  current?.end();
  const items = startMove(tree, row.node).map(({ item }) => item);
  const { dataTransfer } = event;
  if (handle !== element) {
    const { left, top } = element.getBoundingClientRect();
    dataTransfer.setDragImage?.(element, event.clientX - left, event.clientY - top);
    dataTransfer.items?.clear();
  }
  const labels = items.map((item) => readLabel(options, item)).join('\n');
  const data = {
    'text/plain': labels,
    ...(options.dragData && callSafely(options.dragData, items)),
  };
  for (const [type, text] of Object.entries(data)) dataTransfer.setData(type, text);
  dataTransfer.effectAllowed = options.dragData ? 'copyMove' : 'move';

  const { dragged } = tree.view.state;
  const stopListening = whenDragEnds(handle, 'dragend', end);
  function end() {
    stopListening();
    current = undefined;
    if (tree.view.state.dragged === dragged) endMove(tree);
  }
  current = { from: tree, items, isMovable: !!options.onMove, end };
  // A focused row stays mounted while the tree scrolls.
  void moveFocus(tree, row.node, false);
}

const DEFAULT_INDENT = 16;
/** The width of the toggle, after which a row's icon and the drop marker start. */
const TOGGLE_WIDTH = 24;

function indentOf(row: HTMLElement): number {
  const style = getComputedStyle(row);
  const indent = style.getPropertyValue('--pixbind-tree-indent').trim();
  const unit = indent.endsWith('rem') ? getComputedStyle(row.ownerDocument.documentElement) : style;
  const scale = indent.endsWith('em') ? parseFloat(unit.fontSize) : 1;
  return parseFloat(indent) * scale || DEFAULT_INDENT;
}

export function dropTargetOf<T>(event: DragEvent, layout: Layout<T>): DropTarget<T> | undefined {
  const row = rowOfEvent(event, layout);
  const element = closestIn(event, ROW);
  if (!row || !element) {
    const content = event.currentTarget.firstElementChild?.getBoundingClientRect();
    const isBelow = layout.count === 0 || (content && event.clientY >= content.bottom);
    return isBelow ? dropTargetAtEnd(layout) : undefined;
  }
  const box = element.getBoundingClientRect();
  const inset = isRtl(element) ? box.right - event.clientX : event.clientX - box.left;
  const depth = Math.floor((inset - TOGGLE_WIDTH) / indentOf(element));
  return dropTargetOnRow(layout, row, (event.clientY - box.top) / box.height, depth);
}

/** Ctrl on Windows and Linux, Option on macOS. */
export function asksForCopy({ ctrlKey, altKey, dataTransfer }: DragEvent): boolean {
  return (ctrlKey || altKey) && dataTransfer.effectAllowed !== 'move';
}

function effectOf(event: DragEvent): TreeDragPayload['effect'] {
  const rows = draggedRows();
  if (rows) return rows.isMovable && !asksForCopy(event) ? 'move' : 'copy';
  const allowed = event.dataTransfer.effectAllowed;
  if (allowed === 'move' || allowed === 'linkMove') return 'move';
  return allowed === 'link' ? 'link' : 'copy';
}

export function payloadOf(event: DragEvent): TreeDragPayload {
  const { dataTransfer } = event;
  const rows = draggedRows();
  // When a row is dragged by its image, the browser adds the image as a file.
  const files = rows ? [] : Array.from(dataTransfer.files ?? []);
  return { items: rows?.items ?? [], files, dataTransfer, effect: effectOf(event) };
}

/**
 * Calls `end` when `node` gets the event `type`, or when pointer events show that the drag is over.
 * React does not report events of a removed node, and the browser may fire none. Returns a cleanup
 * function.
 */
export function whenDragEnds(
  node: Node,
  type: 'dragend' | 'dragleave',
  end: () => void,
): () => void {
  const page = node.ownerDocument!;
  const onOwnEvent = ({ target }: Event) => target === node && end();
  // Browsers fire no pointer events during a drag, except a few at its start.
  const onMove = ({ buttons }: PointerEvent) => buttons === 0 && end();
  node.addEventListener(type, onOwnEvent);
  page.addEventListener('pointermove', onMove, true);
  page.addEventListener('pointerdown', end, true);
  page.addEventListener('dragend', end, true);
  return () => {
    node.removeEventListener(type, onOwnEvent);
    page.removeEventListener('pointermove', onMove, true);
    page.removeEventListener('pointerdown', end, true);
    page.removeEventListener('dragend', end, true);
  };
}

const EDGE_PX = 32;
/** In pixels per millisecond, reached at the edge itself. */
const MAX_SPEED = 0.8;

/** Scrolls while the pointer is near the top or bottom edge. Returns a function that stops it. */
export function scrollAtEdges(element: HTMLElement, pointerY: { current: number }): () => void {
  let last = performance.now();
  let frame = requestAnimationFrame(function step() {
    const { top, bottom } = element.getBoundingClientRect();
    const proximity = (distance: number) => Math.max(0, 1 - distance / EDGE_PX);
    const direction = proximity(bottom - pointerY.current) - proximity(pointerY.current - top);
    const now = performance.now();
    if (direction) element.scrollTop += direction * MAX_SPEED * Math.min(now - last, 100);
    last = now;
    frame = requestAnimationFrame(step);
  });
  return () => cancelAnimationFrame(frame);
}
