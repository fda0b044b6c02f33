'use client';
import { useEffect, useState } from 'react';
import type { TreeId } from '../../core/tree/accessors.ts';
import { Checks } from '../../core/tree/checks.ts';
import { Expansion } from '../../core/tree/expansion.ts';
import { Selection } from '../../core/tree/selection.ts';
import type { TreeNode } from '../../core/tree/source.ts';
import { Typeahead } from '../../core/tree/typeahead.ts';
import { warn } from '../../core/warn.ts';
import { ENGLISH } from './messages.ts';
import type { IconTreeOptions } from './types.ts';
import { useCell, type Ids } from './useCell.ts';
import { useFilter } from './useFilter.ts';
import { useRerender } from './useRerender.ts';
import { useRowFocus } from './useRowFocus.ts';
import { useSource } from './useSource.ts';
import { useViewport } from './useViewport.ts';

const DEFAULT_ROW_HEIGHT = 28;

const listed = (ids: Ids) => (ids === 'all' ? [] : ids);
const toExpansion = <T>(ids: Ids) => new Expansion<T>(ids === 'all' ? ids : new Set(ids));
const toSelection = <T>(ids: Ids) => new Selection<T>(new Map(listed(ids).map((id) => [id, true])));
const toChecks = <T>(ids: Ids) => new Checks<T>(() => listed(ids));

/** What the handlers remember between events, and nothing draws. */
interface Memory<T> {
  typeahead: Typeahead;
  /** Where a range made with Shift starts. */
  rangeStart?: TreeNode<T>;
  /** The path of the `reveal` under way. */
  revealing?: object;
}

export type TreeModel<T> = ReturnType<typeof useTreeModel<T>>;

/** All the state of a tree, as of one render. */
export function useTreeModel<T>(options: IconTreeOptions<T, TreeId>) {
  const data = useSource(options);
  const { source, loader } = data;
  const ownExpansion = useCell(options.expandedIds, options.defaultExpandedIds, toExpansion<T>);
  const selection = useCell(options.selectedIds, options.defaultSelectedIds, toSelection<T>);
  const checks = useCell(options.checkedIds, options.defaultCheckedIds, toChecks<T>);
  const { search, isBusy, expansion = ownExpansion } = useFilter(source, options.filter);
  const layout = expansion.value.layout(search?.source ?? source);

  // A filter hides rows without closing them, so their loads go on.
  const unfiltered = options.loadChildren && ownExpansion.value.layout(source);
  useEffect(() => {
    const layouts = unfiltered ? [layout, unfiltered] : [];
    const isOpen = (node: TreeNode<T>) => layouts.some((shown) => shown.rowOf(node)?.isOpen);
    const waiting = layouts.flatMap((shown) => [...shown.waiting.values()]);
    loader.sync(waiting, isOpen, options);
  });

  const rowHeight = validRowHeight(options.rowHeight);
  const viewport = useViewport({
    layout,
    rowHeight,
    height: options.height,
    isSticky: options.stickyParents,
    query: search?.query,
  });
  const focus = useRowFocus(layout, viewport.element, viewport.scrollIntoView);
  const [renaming, setRenaming] = useState<TreeNode<T>>();
  const [memory] = useState<Memory<T>>(() => ({ typeahead: new Typeahead() }));

  return {
    ...data,
    options,
    messages: { ...ENGLISH, ...options.messages },
    selectionMode: options.selectionMode ?? (options.checkable ? 'none' : 'single'),
    rowHeight,
    layout,
    search,
    isBusy,
    expansion,
    selection,
    checks,
    viewport,
    focus,
    renaming,
    setRenaming,
    memory,
    rerender: useRerender(),
  };
}

function validRowHeight(rowHeight = DEFAULT_ROW_HEIGHT): number {
  if (rowHeight >= 1 && rowHeight < Infinity) return Number(rowHeight);
  if (process.env.NODE_ENV !== 'production') {
    warn(`IconTree: rowHeight must be a number of pixels from 1 up, not ${rowHeight}.`);
  }
  return DEFAULT_ROW_HEIGHT;
}
