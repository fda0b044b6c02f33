'use client';
import { useEffect, useRef, useState, type DragEvent } from 'react';
import { closestIn, FIELD, isFromPortal } from '../../core/tree/dom/elements.ts';
import {
  dropItems,
  planDrop,
  planReceive,
  receive,
} from '../../core/tree/features/drag/commands.ts';
import {
  asksForCopy,
  draggedRows,
  dropTargetOf,
  payloadOf,
  scrollAtEdges,
  startDrag,
  whenDragEnds,
} from '../../core/tree/features/drag/dom.ts';
import type { DropIndicator } from '../../core/tree/features/drag/types.ts';
import { openAll } from '../../core/tree/features/expansion/commands.ts';
import { isShallowEqual } from '../../core/tree/memo.ts';
import type { Tree, TreeView } from '../../core/tree/types.ts';
import { useLatest } from '../utils/useLatest.ts';

const HOVER_MS = 600;

/** Whether a drag is a move within the tree or comes from outside. Undefined to ignore it. */
function kindOf<T>(tree: Tree<T>, event: DragEvent): 'move' | 'receive' | undefined {
  const { onMove, onReceive } = tree.view.options;
  const rows = draggedRows();
  if (isFromPortal(event)) return undefined;
  if (rows?.from === tree) {
    if (onReceive && asksForCopy(event)) return 'receive';
    return onMove && 'move';
  }
  const isForField = !rows && !!closestIn(event, FIELD);
  return onReceive && !isForField ? 'receive' : undefined;
}

/** Handles drags over the tree: the drop indicator, opening on hover and scrolling at the edges. */
export function useDrag<T>(tree: Tree<T>, view: TreeView<T>, element: HTMLElement | null) {
  const { layout, options } = view;
  const [hover, setHover] = useState<DropIndicator>();
  const pointerY = useRef(0);
  const stopListening = useRef<() => void>(undefined);

  const hovered = hover?.position === 'inside' ? layout.rowAt(hover.index)?.node : undefined;
  const latestHovered = useLatest(hovered);
  const idToOpen = hovered && !view.state.dragged?.ids.has(hovered.id) ? hovered.id : undefined;
  useEffect(() => {
    if (idToOpen === undefined) return undefined;
    const timer = setTimeout(() => openAll(tree, [latestHovered.current!]), HOVER_MS);
    return () => clearTimeout(timer);
  }, [idToOpen, tree, latestHovered]);

  const scrolled = hover && element;
  useEffect(() => (scrolled ? scrollAtEdges(scrolled, pointerY) : undefined), [scrolled]);

  function leave() {
    stopListening.current?.();
    setHover(undefined);
  }

  function onDragOver(event: DragEvent) {
    const kind = kindOf(tree, event);
    const dropTarget = kind && dropTargetOf(event, layout);
    if (!dropTarget) return leave();
    // `dragenter` fires before the last element's `dragleave`, so listen only to the latest.
    stopListening.current?.();
    stopListening.current = whenDragEnds(event.nativeEvent.target as Node, 'dragleave', leave);
    pointerY.current = event.clientY;

    const { target, position, index } = dropTarget;
    const payload = kind === 'receive' ? payloadOf(event) : undefined;
    const plan = payload
      ? planReceive(tree, dropTarget, payload)
      : planDrop(tree, target, position);
    const next = { index, position, depth: target.depth, isAllowed: !!plan };
    setHover((last) => (isShallowEqual(next, last) ? last : next));
    // By default, the browser would navigate to a refused file.
    if (plan || payload) event.preventDefault();
    event.dataTransfer.dropEffect = plan ? (payload?.effect ?? 'move') : 'none';
  }

  function onDrop(event: DragEvent) {
    const kind = kindOf(tree, event);
    const dropTarget = kind && dropTargetOf(event, layout);
    const rows = draggedRows();
    leave();
    if (!dropTarget) return;
    event.preventDefault();
    if (kind === 'move') void dropItems(tree, dropTarget.target, dropTarget.position);
    else void receive(tree, dropTarget, payloadOf(event));
    rows?.end();
  }

  const isSource = !!(options.onMove ?? options.dragData);
  const handlers = {
    ...(isSource && { onDragStart: (event: DragEvent) => startDrag(tree, event) }),
    ...((options.onMove ?? options.onReceive) && { onDragEnter: onDragOver, onDragOver, onDrop }),
  };
  return { drop: hover?.isAllowed ? hover : undefined, handlers };
}
