'use client';
import { memo, type ReactElement } from 'react';
import type { IconConverter } from '../../converters/types.ts';
import type { TreeId } from '../../core/tree/data/accessors.ts';
import type { TreeItemState } from '../../hooks/tree/types.ts';
import { useIcon } from '../../hooks/useIcon.ts';
import { Icon } from '../Icon/Icon.tsx';
import { folder, leaf } from './glyphs.tsx';

interface RowIconProps<T> {
  item: T;
  state: TreeItemState<T, TreeId>;
  iconConverter?: IconConverter<T>;
  converterParameter?: unknown;
}

function RowIconView<T>({ item, state, iconConverter, converterParameter }: RowIconProps<T>) {
  const { depth, parent, isLeaf, isFolder, isExpanded, isSelected, isLoading } = state;
  const icon = useIcon(item, iconConverter, {
    parameter: converterParameter,
    depth,
    parent,
    isRoot: depth === 0,
    isLeaf,
    isFolder,
    isExpanded,
    isSelected,
    isLoading,
  });
  return <Icon className="pixbind-tree-icon" icon={icon ?? (isFolder ? folder() : leaf())} />;
}

export const RowIcon = /* @__PURE__ */ memo(RowIconView) as <T>(
  props: RowIconProps<T>,
) => ReactElement;
