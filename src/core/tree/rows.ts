import type { CSSProperties, HTMLAttributes } from 'react';
import type { CheckState } from './features/checks/state.ts';
import { isDraggable } from './features/drag/commands.ts';
import type { DropIndicator, DropPosition } from './features/drag/types.ts';
import { isDisabled, readLabel, type TreeId } from './model/accessors.ts';
import { isBranch, isFolder } from './model/source.ts';
import type { IdOf } from './options.ts';
import type { TreeView } from './types.ts';
import { childCount } from './virtualizer/branch.ts';
import type { Geometry } from './virtualizer/heights.ts';
import type { Row } from './virtualizer/layout.ts';
import type { VisibleRange } from './virtualizer/viewport.ts';

/** The state of an item's row. */
export interface TreeItemState<T, Id extends TreeId = IdOf<T>> {
  id: Id;
  label: string;
  /** The nesting level. Roots have 0. */
  depth: number;
  parent: T | undefined;
  /** Whether the item has no children and none to load. */
  isLeaf: boolean;
  /** Whether the item is a folder, even an empty one. */
  isFolder: boolean;
  isDisabled: boolean;
  isExpanded: boolean;
  isSelected: boolean;
  isLoading: boolean;
  /** Undefined unless the tree is checkable. */
  checked: CheckState | undefined;
}

/** A row to render. It stays shallowly equal between renders unless its appearance changes. */
export interface TreeRow<T, Id extends TreeId = IdOf<T>> extends TreeItemState<T, Id> {
  /** A React key. It is unique even if ids are repeated. */
  key: string;
  item: T;
  /** Changes whenever `item` may have been mutated. */
  revision: number;
  /** The index among all rows. */
  index: number;
  /** The position among the visible siblings, starting at 1. */
  position: number;
  siblingCount: number;
  /** The CSS `top` of the row, in pixels. */
  top: number;
  height: number;
  /** The filter text, lowercased and without accents. */
  query: string;
  /** The error message if its children failed to load. */
  error: string | undefined;
  isSelectable: boolean;
  isTabStop: boolean;
  /** Whether the row is pinned. It is 'last' for the lowest one while that covers other rows. */
  pinned: boolean | 'last';
  isRenaming: boolean;
  isDraggable: boolean;
  /** Whether the item is cut or being dragged. */
  isMoving: boolean;
  /** The position of the drop indicator, if this row shows it. */
  drop: DropPosition | undefined;
  /** The depth of the drop indicator. It is less than `depth` for a drop after an ancestor. */
  dropDepth: number | undefined;
}

/** Extra rows rendered beyond each edge, because scrolling can run ahead of the main thread. */
const OVERSCAN = 4;

/** The visible rows, plus the pinned, focused and renamed ones, in order. */
export function rowsToDraw<T>({ layout, focusedRow, state }: TreeView<T>, range: VisibleRange<T>) {
  const renamed = state.renaming && layout.rowOf(state.renaming);
  const byIndex = new Map<number, Row<T>>();
  const add = (row: Row<T> | undefined) => row && byIndex.set(row.index, row);
  for (let index = range.first - OVERSCAN; index < range.last + OVERSCAN; index++) {
    add(layout.rowAt(index));
  }
  [...range.pins.map(({ row }) => row), focusedRow, renamed].forEach(add);
  return { drawn: [...byIndex.values()].sort((a, b) => a.index - b.index), renamed };
}

export function describeRows<T>(
  view: TreeView<T>,
  viewport: { heights: Geometry; range: VisibleRange<T>; shift: number },
  { drawn, renamed }: ReturnType<typeof rowsToDraw<T>>,
  drop: DropIndicator | undefined,
): TreeRow<T, TreeId>[] {
  const { options } = view;
  const { heights, range, shift } = viewport;
  const isSelectable = view.selectionMode !== 'none';
  const isSelected = ({ node }: Row<T>) => isSelectable && view.selection.has(node);
  const tabStop =
    view.focusedRow ?? drawn.find(isSelected) ?? drawn.find(({ index }) => index >= range.first);
  const keys = new Set<string>();

  return drawn.map((row) => {
    const { node, index } = row;
    const { id, item, depth } = node;
    const load = view.loads.get(id);
    const pin = range.pins.find((pinned) => pinned.row.index === index);
    const isLastPinned = range.isCovering && pin === range.pins.at(-1);
    const indicator = index === drop?.index ? drop : undefined;
    const isRenaming = index === renamed?.index;
    let key = `${typeof id}:${String(id)}`;
    while (keys.has(key)) key += '+';
    keys.add(key);

    return {
      key,
      id,
      item,
      revision: view.revision,
      label: readLabel(options, item),
      query: view.search?.query ?? '',
      parent: node.parent!.item,
      depth,
      index,
      position: row.position + 1,
      siblingCount: childCount(row.branch),
      top: pin ? pin.top : heights.topOf(index) - shift,
      height: heights.heightOf(index),
      isLeaf: !isBranch(node),
      isFolder: isFolder(node),
      isDisabled: isDisabled(view, node),
      isExpanded: row.isOpen,
      isLoading: load ? !load.failure : row.isOpen && node.isLazy,
      error: load?.failure && view.messages.loadFailed(load.failure.error),
      isSelectable,
      isSelected: isSelected(row),
      checked: options.checkable ? view.checks.stateOf(node) : undefined,
      isTabStop: index === tabStop?.index,
      pinned: isLastPinned ? 'last' : !!pin,
      isRenaming,
      isDraggable: !!(options.onMove ?? options.dragData) && !isRenaming && isDraggable(view, node),
      isMoving: !!view.state.dragged?.ids.has(id),
      drop: indicator?.position,
      dropDepth: indicator?.depth,
    };
  });
}

const flag = (isSet: boolean) => (isSet ? '' : undefined);

/** The ARIA attributes, data attributes and position of a row's element. */
export function getRowProps<T>(row: TreeRow<T, TreeId>) {
  const style = {
    '--pixbind-tree-depth': row.depth,
    '--pixbind-tree-drop-depth': row.dropDepth,
    // Only pinned rows are in the normal flow, so they stack from the top.
    position: row.pinned ? 'sticky' : 'absolute',
    top: row.top,
    width: '100%',
    height: row.height,
    boxSizing: 'border-box',
    ...(row.pinned && { zIndex: 1, backgroundColor: 'var(--pixbind-tree-surface, Canvas)' }),
    ...(row.isRenaming && { zIndex: 2 }),
  } as CSSProperties;
  const props: HTMLAttributes<HTMLElement> & Record<`data-${string}`, unknown> = {
    role: 'treeitem',
    tabIndex: row.isTabStop ? 0 : -1,
    draggable: row.isDraggable || undefined,
    'aria-level': row.depth + 1,
    'aria-posinset': row.position,
    'aria-setsize': row.siblingCount,
    'aria-expanded': row.isLeaf ? undefined : row.isExpanded,
    'aria-selected': row.isSelectable ? row.isSelected : undefined,
    'aria-checked': row.checked,
    'aria-disabled': row.isDisabled || undefined,
    'aria-busy': row.isLoading || undefined,
    'data-index': row.index,
    'data-id': row.id,
    'data-expanded': flag(row.isExpanded),
    'data-selected': flag(row.isSelected),
    'data-pinned': row.pinned === 'last' ? 'last' : flag(row.pinned),
    'data-renaming': flag(row.isRenaming),
    'data-moving': flag(row.isMoving),
    'data-drop': row.drop,
    style,
  };
  return props;
}
