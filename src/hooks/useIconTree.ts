'use client';
import type { CSSProperties, HTMLAttributes, RefCallback } from 'react';
import { useEffect, useState } from 'react';
import { handleContextMenu } from '../core/tree/dom/contextMenu.ts';
import { handleKeyDown, handleKeyUp } from '../core/tree/dom/keyboard.ts';
import { handleClick, handleDoubleClick, stopDisabledLink } from '../core/tree/dom/mouse.ts';
import { describeNewRow } from '../core/tree/features/editing/create.ts';
import { endRename } from '../core/tree/features/editing/rename.ts';
import type { NameField, TreeNewRow } from '../core/tree/features/editing/types.ts';
import { createHandle, type IconTreeHandle } from '../core/tree/handle.ts';
import type { TreeMessages } from '../core/tree/messages.ts';
import type { TreeId } from '../core/tree/model/accessors.ts';
import { warnOfRepeatedIds } from '../core/tree/model/validate.ts';
import type { IconTreeOptions, IdOf, Options } from '../core/tree/options.ts';
import { describeRows, getRowProps, rowsToDraw, type TreeRow } from '../core/tree/rows.ts';
import type { TreeView } from '../core/tree/types.ts';
import { MAX_CONTENT_HEIGHT } from '../core/tree/virtualizer/scroller.ts';
import { useDrag } from './tree/useDrag.ts';
import { useEditing, useGap } from './tree/useEditing.ts';
import { useEscape } from './tree/useEscape.ts';
import { useRowFocus, useScrollToNode } from './tree/useRowFocus.ts';
import { useTabOrder } from './tree/useTabOrder.ts';
import { useCommit, useTreeStore } from './tree/useTreeStore.ts';
import { useViewport } from './tree/useViewport.ts';

/** An unsized tree with more rows than this is limited to the window's height, and scrolls. */
const MAX_ROWS_UNSIZED = 1000;

export interface UseIconTreeResult<T, Id extends TreeId = IdOf<T>> {
  /** The rows to render: the visible ones, plus the focused and pinned ones. */
  rows: TreeRow<T, Id>[];
  /** The total number of rows, including those that are not rendered. */
  rowCount: number;
  /** Props for the scroll container. Also give it an accessible name. */
  treeProps: HTMLAttributes<HTMLElement> & { ref: RefCallback<HTMLElement> };
  /** Props for the scroll container's only child, which holds the rows. */
  contentProps: HTMLAttributes<HTMLElement>;
  /** Props for a row. Mark its parts with `data-tree-part`: 'toggle', 'checkbox' or 'retry'. */
  getRowProps(row: TreeRow<T, Id>): HTMLAttributes<HTMLElement>;
  /** The same methods as the `ref` of `<IconTree>`. Its identity is stable. */
  handle: IconTreeHandle<T, Id>;
  /** The extra row to render after `handle.create`, while the new item is being named. */
  newRow: TreeNewRow<Id> | undefined;
  /** The state of the input in `newRow`, or in the row whose `isRenaming` is true. */
  field: NameField | undefined;
  /** Closes the rename input of the row with this id. */
  endRename(id: Id): void;
  /** The message to show when there are no rows. */
  emptyMessage: string | undefined;
  /** The text to put in a live region, such as the result of a move. */
  announcement: string;
  messages: TreeMessages;
}

/**
 * The state and behaviour of `<IconTree>`, for use with your own markup. On large trees, memoize
 * `items`, the accessors and `filter`: this hook re-renders your component as the tree scrolls.
 */
export function useIconTree<T, Id extends TreeId = IdOf<T>>(
  options: IconTreeOptions<T, Id>,
): UseIconTreeResult<T, Id> {
  const binding = useTreeStore(options as unknown as Options<T>);
  const { tree, view } = binding;
  const { layout, messages } = view;
  const gap = useGap(view);
  const viewport = useViewport(tree, view, gap);
  const { element, heights, pageFrom, topRow, scrollRowToTop } = viewport;
  const focus = useRowFocus(tree, view, viewport);
  const show = useScrollToNode(tree, view, viewport);
  const field = useEditing(tree, view, viewport, gap, focus);
  const drag = useDrag(tree, view, element);
  useEscape(tree, view, element);
  useTabOrder(element);
  useCommit(binding, { focus: focus.request, show, pageFrom, topRow, scrollRowToTop });
  const [handle] = useState(() => createHandle(tree));

  const toDraw = rowsToDraw(view, viewport.range);
  const drawn = binding.verify(toDraw.drawn);
  const rows = describeRows(view, viewport, { ...toDraw, drawn }, drag.drop);

  useEffect(() => {
    if (process.env.NODE_ENV !== 'production') {
      const ids = rows.map(({ id }) => id);
      const repeated = ids.filter((id, at) => ids.indexOf(id) < at);
      if (repeated.length > 0) warnOfRepeatedIds(new Set(repeated));
    }
  });

  const isEmpty = layout.count === 0 && !gap && !view.isBusy && options.items != null;
  return {
    rows: rows as TreeRow<T, Id>[],
    rowCount: layout.count,
    treeProps: {
      ref: viewport.setElement,
      role: 'tree',
      // Without this, Firefox makes every scroll container a tab stop.
      tabIndex: -1,
      'aria-multiselectable': isMultiselectable(view) || undefined,
      'aria-busy': view.isBusy || undefined,
      ...(drag.drop?.index === -1 && { 'data-drop': drag.drop.position }),
      style: scrollerStyle(view),
      onKeyDown: (event) => handleKeyDown(tree, event, viewport.showRow),
      onKeyUp: (event) => handleKeyUp(tree, event, viewport.showRow),
      onClickCapture: stopDisabledLink,
      onClick: (event) => handleClick(tree, event),
      onDoubleClick: (event) => handleDoubleClick(tree, event),
      onContextMenuCapture:
        options.onItemContextMenu && ((event) => handleContextMenu(tree, event)),
      ...focus.handlers,
      ...drag.handlers,
    },
    contentProps: {
      role: 'none',
      style: {
        position: 'relative',
        margin: 0,
        padding: 0,
        whiteSpace: 'nowrap',
        userSelect: 'none',
        WebkitUserSelect: 'none',
        height: Math.min(heights.total, MAX_CONTENT_HEIGHT),
        overflowY: heights.total > MAX_CONTENT_HEIGHT ? 'clip' : undefined,
      },
    },
    getRowProps,
    handle,
    newRow: gap && (describeNewRow(gap, viewport.shift) as TreeNewRow<Id>),
    field,
    endRename: (id) => endRename(tree, id),
    emptyMessage: isEmpty ? (view.search ? messages.noMatches : messages.empty) : undefined,
    announcement: view.state.announcement,
    messages,
  };
}

function isMultiselectable<T>({ selectionMode, options }: TreeView<T>): boolean {
  return selectionMode === 'multiple' || (selectionMode === 'none' && !!options.checkable);
}

function scrollerStyle<T>({ options: { height }, layout }: TreeView<T>): CSSProperties {
  return {
    height: height ?? '100%',
    maxHeight: height == null && layout.count > MAX_ROWS_UNSIZED ? '100vh' : undefined,
    overflow: 'auto',
    // The tree does its own scroll anchoring, and needs writes to `scrollTop` to apply immediately.
    overflowAnchor: 'none',
    scrollBehavior: 'auto',
    isolation: 'isolate',
  };
}
