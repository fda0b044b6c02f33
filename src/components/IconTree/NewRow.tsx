'use client';
import type { TreeId } from '../../core/tree/data/accessors.ts';
import type { NameField } from '../../core/tree/types.ts';
import type { TreeNewRow } from '../../hooks/tree/types.ts';
import { Icon } from '../Icon/Icon.tsx';
import { folder, leaf } from './glyphs.tsx';
import { NameInput } from './NameInput.tsx';
import { PART, rowStyle } from './rowStyle.ts';

interface NewRowProps {
  row: TreeNewRow<TreeId>;
  field: NameField;
  checkable: boolean | undefined;
}

/** The row in which a new item is named. There is no item yet to ask a converter about. */
export function NewRow({ row: { props, depth, isFolder }, field, checkable }: NewRowProps) {
  return (
    <div
      {...props}
      className="pixbind-tree-row"
      style={{ ...props.style, ...rowStyle(depth, false) }}
    >
      {checkable && <span className="pixbind-tree-checkbox" style={PART} />}
      <Icon className="pixbind-tree-icon" icon={isFolder ? folder() : leaf()} />
      <NameInput field={field} />
    </div>
  );
}
