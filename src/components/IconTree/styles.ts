import type { CSSProperties } from 'react';

const PART_WIDTH = 24;
/** Deeper rows get a minimum width for their label, and the tree scrolls horizontally. */
const MAX_DEPTH_FITTED = 5;

export const PART_STYLE: CSSProperties = {
  display: 'grid',
  placeItems: 'center',
  flex: 'none',
  width: PART_WIDTH,
  height: '100%',
};

export const ELLIPSIS: CSSProperties = { overflow: 'hidden', textOverflow: 'ellipsis' };

/** These styles are inline, because a reset such as `* { padding: 0 }` would remove the indent. */
export function rowStyle(depth: number, hasToggle: boolean): CSSProperties {
  const indent = `${depth} * var(--pixbind-tree-indent, 16px)`;
  return {
    display: 'flex',
    alignItems: 'center',
    paddingInlineStart: `calc(${indent} + ${hasToggle ? 0 : PART_WIDTH}px)`,
    minWidth: depth > MAX_DEPTH_FITTED ? `calc(${indent} + 12em)` : undefined,
  };
}

/** Fits the scroll container to the outer element, whatever `display` and size that has. */
export function scrollerStyle(own: CSSProperties | undefined, isEmpty: boolean): CSSProperties {
  const { maxHeight: limit, ...style } = own ?? {};
  // An empty tree covers its message, so that it can still receive the focus and drops.
  if (isEmpty) return { ...style, position: 'absolute', top: 0, width: '100%', height: '100%' };
  return {
    ...style,
    flexGrow: 1,
    height: '100%',
    minHeight: '100%',
    maxHeight: 'inherit',
    // As an intrinsic size, a long tree's height limit is overridden by the app's height.
    ...(limit && { contain: 'size', containIntrinsicHeight: limit }),
  };
}
