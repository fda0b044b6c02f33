import type { HTMLAttributes } from 'react';
import type { IconTreeOptions } from '../../core/tree/options.ts';
import { mergeAppProps } from '../shared/mergeProps.ts';
import type { TreeRowOptions } from './Row.tsx';

type Attributes = HTMLAttributes<HTMLElement>;
type OwnProp = keyof IconTreeOptions<unknown> | keyof TreeRowOptions<unknown, string>;

const NOT_FORWARDED: Record<OwnProp | 'className' | 'style' | 'dir' | 'hidden', 0> = {
  items: 0,
  getId: 0,
  getLabel: 0,
  getChildren: 0,
  hasChildren: 0,
  isFolder: 0,
  loadChildren: 0,
  childrenFeed: 0,
  isDisabled: 0,
  canDrag: 0,
  checkMode: 0,
  persistKey: 0,
  height: 0,
  rowHeight: 0,
  expandedIds: 0,
  defaultExpandedIds: 0,
  onExpandedChange: 0,
  selectionMode: 0,
  selectedIds: 0,
  defaultSelectedIds: 0,
  onSelectionChange: 0,
  onActivate: 0,
  checkable: 0,
  checkedIds: 0,
  defaultCheckedIds: 0,
  onCheckedChange: 0,
  filter: 0,
  stickyParents: 0,
  onRename: 0,
  canRename: 0,
  onRenameCancel: 0,
  onCreate: 0,
  onDelete: 0,
  expandOnClick: 0,
  onItemContextMenu: 0,
  dragData: 0,
  onReceive: 0,
  canReceive: 0,
  rowProps: 0,
  renderRow: 0,
  onMove: 0,
  canDrop: 0,
  messages: 0,
  iconConverter: 0,
  converterParameter: 0,
  renderItem: 0,
  className: 0,
  style: 0,
  dir: 0,
  hidden: 0,
};

/** Adds the app's attributes to those of the element with the `tree` role. */
export function mergeTreeProps<Own extends Attributes>(own: Own, props: object): Own {
  return mergeAppProps(own, props, NOT_FORWARDED);
}
