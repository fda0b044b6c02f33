'use client';
import type { CSSProperties, HTMLAttributes, ReactElement, Ref } from 'react';
import { forwardRef, useImperativeHandle, useRef } from 'react';
import type { IconTreeHandle } from '../../core/tree/handle.ts';
import type { TreeId } from '../../core/tree/model/accessors.ts';
import type { IconTreeOptions, IdOf } from '../../core/tree/options.ts';
import { useIconTree } from '../../hooks/useIconTree.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';
import { classNames } from '../shared/classNames.ts';
import { NewRow } from './NameInput.tsx';
import { Row, type TreeRowOptions } from './Row.tsx';
import { mergeTreeProps } from './mergeTreeProps.ts';
import { TREE, TREE_IN_FIREFOX } from './defaults.ts';
import { scrollerStyle } from './styles.ts';

export interface IconTreeProps<T, Id extends TreeId = IdOf<T>>
  extends
    IconTreeOptions<T, Id>,
    TreeRowOptions<T, Id>,
    Omit<HTMLAttributes<HTMLDivElement>, 'children'> {}

const VISUALLY_HIDDEN: CSSProperties = {
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
};

/**
 * A virtualized tree of your own objects, with icons from a converter. `className`, `style`, `dir`
 * and `hidden` go to the outer element. Other HTML props go to the element with the `tree` role.
 */
export const IconTree = /* @__PURE__ */ forwardRef(function IconTree<T>(
  props: IconTreeProps<T, TreeId>,
  ref: Ref<IconTreeHandle<T, TreeId>>,
) {
  const { height, className, style, dir, hidden } = props;
  const box = useRef<HTMLDivElement>(null);
  const ssrStyle = useDefaults(TREE, box, props);
  useDefaults(TREE_IN_FIREFOX, box, props);
  const tree = useIconTree<T, TreeId>(props);
  const { emptyMessage, newRow, field } = tree;
  useImperativeHandle(ref, () => tree.handle, [tree.handle]);
  const treeProps = mergeTreeProps(tree.treeProps, props);

  const rows = tree.rows.map((row) => (
    <Row
      key={row.key}
      row={row}
      iconConverter={props.iconConverter}
      converterParameter={props.converterParameter}
      renderItem={props.renderItem}
      rowProps={props.rowProps}
      renderRow={props.renderRow}
      retryText={tree.messages.retry}
      field={row.isRenaming ? field : undefined}
    />
  ));
  if (newRow && field) {
    const above = tree.rows.filter(({ index }) => index < newRow.index).length;
    const row = <NewRow key={newRow.key} row={newRow} field={field} checkable={props.checkable} />;
    rows.splice(above, 0, row);
  }

  return (
    <div
      ref={box}
      className={classNames('pixbind-tree', className)}
      dir={dir}
      hidden={hidden}
      style={{ ...ssrStyle, ...(height != null && { height }), ...style }}
    >
      <div
        {...treeProps}
        className="pixbind-tree-scroller"
        style={scrollerStyle(treeProps.style, !!emptyMessage)}
      >
        <div {...tree.contentProps}>{rows}</div>
      </div>
      <div
        aria-live="polite"
        className={emptyMessage && 'pixbind-tree-empty'}
        style={emptyMessage ? undefined : VISUALLY_HIDDEN}
      >
        {emptyMessage ?? tree.announcement}
      </div>
    </div>
  );
}) as <T, Id extends TreeId = IdOf<T>>(
  props: IconTreeProps<T, Id> & { ref?: Ref<IconTreeHandle<NoInfer<T>, NoInfer<Id>>> },
) => ReactElement;
