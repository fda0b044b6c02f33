import type { DragEvent } from 'react';
import type { TreeDragPayload } from '../../../core/tree/events.ts';
import { placeAtEnd, placeOnRow, type DropPlace } from '../../../core/tree/layout/dropPlace.ts';
import type { Layout } from '../../../core/tree/layout/layout.ts';
import { closestIn, isMirrored, ROW, rowOfEvent } from '../rowElements.ts';
import { draggedRows } from './source.ts';

// What a drag event says: where it points, and what it brings.

const DEFAULT_INDENT = 16;
/** The width of the toggle, after which a row's icon and the drop marker start. */
const LEAD = 24;

function indentOf(row: HTMLElement): number {
  const style = getComputedStyle(row);
  const indent = style.getPropertyValue('--pixbind-tree-indent').trim();
  const unit = indent.endsWith('rem') ? getComputedStyle(row.ownerDocument.documentElement) : style;
  const scale = indent.endsWith('em') ? parseFloat(unit.fontSize) : 1;
  return parseFloat(indent) * scale || DEFAULT_INDENT;
}

export function placeOf<T>(event: DragEvent, layout: Layout<T>): DropPlace<T> | undefined {
  const row = rowOfEvent(event, layout);
  const element = closestIn(event, ROW);
  if (!row || !element) {
    const content = event.currentTarget.firstElementChild?.getBoundingClientRect();
    const isBelow = layout.count === 0 || (content && event.clientY >= content.bottom);
    return isBelow ? placeAtEnd(layout) : undefined;
  }
  const box = element.getBoundingClientRect();
  const inset = isMirrored(element) ? box.right - event.clientX : event.clientX - box.left;
  const depth = Math.floor((inset - LEAD) / indentOf(element));
  return placeOnRow(layout, row, (event.clientY - box.top) / box.height, depth);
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

export function cargoOf(event: DragEvent): TreeDragPayload {
  const { dataTransfer } = event;
  const rows = draggedRows();
  // A row that is dragged by its picture comes with that as a file.
  const files = rows ? [] : Array.from(dataTransfer.files ?? []);
  return { items: rows?.items ?? [], files, dataTransfer, effect: effectOf(event) };
}
