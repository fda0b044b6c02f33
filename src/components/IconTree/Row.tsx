'use client';
import { memo, useMemo, type HTMLAttributes, type ReactElement, type ReactNode } from 'react';
import type { IconConverter } from '../../converters/types.ts';
import type { NameField } from '../../core/tree/features/editing/types.ts';
import { isShallowEqual } from '../../core/tree/memo.ts';
import type { TreeId } from '../../core/tree/model/accessors.ts';
import type { IdOf } from '../../core/tree/options.ts';
import { getRowProps, type TreeItemState, type TreeRow } from '../../core/tree/rows.ts';
import { useItemState } from '../../hooks/tree/useItemState.ts';
import { useIcon } from '../../hooks/useIcon.ts';
import { Icon } from '../Icon/Icon.tsx';
import { Spinner } from '../shared/Spinner.tsx';
import { classNames } from '../shared/classNames.ts';
import { mergeAppProps } from '../shared/mergeProps.ts';
import { highlight, Label } from './Label.tsx';
import { NameInput } from './NameInput.tsx';
import { checkbox, chevron, folder, leaf } from './glyphs.tsx';
import { ELLIPSIS, PART_STYLE, rowStyle } from './styles.ts';

export interface RenderItemState<T, Id extends TreeId = IdOf<T>> extends TreeItemState<T, Id> {
  /** The default label, with filter matches highlighted. */
  content: ReactNode;
}

export type TreeRowAttributes = HTMLAttributes<HTMLDivElement> & {
  [data: `data-${string}`]: unknown;
};

export interface TreeRowOptions<T, Id extends TreeId> {
  /** Returns an item's icon. If it returns none, a default folder or file icon is shown. */
  iconConverter?: IconConverter<NoInfer<T>>;
  /** Passed to the converter as `context.parameter`. */
  converterParameter?: unknown;
  /** Renders the content after the icon. Controls in it get their own keys and clicks. */
  renderItem?: (item: NoInfer<T>, state: RenderItemState<NoInfer<T>, NoInfer<Id>>) => ReactNode;
  /**
   * Returns extra props for a row's element. Their handlers run before the tree's, and can skip
   * those with `preventDefault()`.
   */
  rowProps?: (
    item: NoInfer<T>,
    state: TreeItemState<NoInfer<T>, NoInfer<Id>>,
  ) => HTMLAttributes<HTMLDivElement> | TreeRowAttributes | undefined;
  /** Wraps a row's element, for example in a menu trigger. The wrapper should add no CSS box. */
  renderRow?: (
    element: ReactElement,
    item: NoInfer<T>,
    state: TreeItemState<NoInfer<T>, NoInfer<Id>>,
  ) => ReactNode;
}

interface RowProps<T> extends TreeRowOptions<T, TreeId> {
  row: TreeRow<T, TreeId>;
  retryText: string;
  /** Defined while the row is being renamed. */
  field: NameField | undefined;
}

/** These are merged separately, or the tree needs its own values to find and focus rows. */
const NOT_MERGED = { className: 0, style: 0, children: 0, role: 0, tabIndex: 0, 'data-index': 0 };

function RowView<T>(props: RowProps<T>) {
  const { row, renderItem, rowProps, renderRow, retryText, field, ...iconOptions } = props;
  const { item, label, query, depth, checked, isLeaf, isExpanded, isLoading } = row;
  const own = getRowProps(row);
  const state = useItemState(row);
  const content = useMemo(
    () => <Content item={item} state={state} query={query} renderItem={renderItem} />,
    [item, state, query, renderItem],
  );

  const appProps = useMemo(() => rowProps?.(item, state), [item, state, rowProps]);

  const hasToggle = !isLeaf || isLoading;
  const element = (
    <div
      {...(appProps ? mergeAppProps(own, appProps, NOT_MERGED) : own)}
      className={classNames('pixbind-tree-row', appProps?.className)}
      style={{ ...rowStyle(depth, hasToggle), ...appProps?.style, ...own.style }}
    >
      {hasToggle && (
        <span className="pixbind-tree-toggle" data-tree-part="toggle" style={PART_STYLE}>
          {isLoading ? <Spinner /> : chevron(isExpanded)}
        </span>
      )}
      {checked !== undefined && (
        <span className="pixbind-tree-checkbox" data-tree-part="checkbox" style={PART_STYLE}>
          {checkbox(checked)}
        </span>
      )}
      <RowIcon item={item} state={state} {...iconOptions} />
      {field ? (
        <NameInput field={field} />
      ) : (
        <Label text={label} isPlain={!renderItem}>
          {content}
        </Label>
      )}
      {row.error !== undefined && (
        <>
          <span role="alert" className="pixbind-tree-error" title={row.error} style={ELLIPSIS}>
            {row.error}
          </span>
          <button type="button" className="pixbind-tree-retry" data-tree-part="retry">
            {retryText}
          </button>
        </>
      )}
    </div>
  );
  return renderRow ? renderRow(element, item, state) : element;
}

interface ContentProps<T> extends Pick<TreeRowOptions<T, TreeId>, 'renderItem'> {
  item: T;
  state: TreeItemState<T, TreeId>;
  query: string;
}

function Content<T>({ item, state, query, renderItem }: ContentProps<T>) {
  const content = highlight(state.label, query);
  return renderItem ? renderItem(item, { ...state, content: <bdi>{content}</bdi> }) : content;
}

export const Row = /* @__PURE__ */ memo(
  RowView,
  (before, after) =>
    isShallowEqual(before.row, after.row) &&
    isShallowEqual({ ...before, row: 0 }, { ...after, row: 0 }),
) as <T>(props: RowProps<T>) => ReactElement;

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

const RowIcon = /* @__PURE__ */ memo(RowIconView) as <T>(props: RowIconProps<T>) => ReactElement;
