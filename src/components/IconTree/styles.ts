import type { CSSProperties } from 'react';
import type { Defaults } from '../../core/styles/defaults.ts';

// The tree fills its parent by shrinking to it, never by growing, which would pass a size that the
// app has set.
export const TREE: Defaults = {
  selector: '.pixbind-tree',
  style: {
    position: 'relative',
    display: 'flex',
    flexDirection: 'column',
    boxSizing: 'border-box',
    // Unlike 100%, this leaves room for margins.
    width: '-webkit-fill-available',
    height: '100%',
    minWidth: 0,
    minHeight: 0,
  },
};

export const TREE_IN_FIREFOX: Defaults = {
  selector: '.pixbind-tree',
  style: { width: '-moz-available' },
};

const PART_WIDTH = 24;
/** A deeper row is given room for its label, and the tree scrolls sideways. */
const MAX_DEPTH_FITTED = 5;

export const PART_STYLE: CSSProperties = {
  display: 'grid',
  placeItems: 'center',
  flex: 'none',
  width: PART_WIDTH,
  height: '100%',
};

export const ELLIPSIS: CSSProperties = { overflow: 'hidden', textOverflow: 'ellipsis' };

/** Inline, since a reset such as `* { padding: 0 }` would take the indent from a default. */
export function rowStyle(depth: number, hasToggle: boolean): CSSProperties {
  const indent = `${depth} * var(--pixbind-tree-indent, 16px)`;
  return {
    display: 'flex',
    alignItems: 'center',
    paddingInlineStart: `calc(${indent} + ${hasToggle ? 0 : PART_WIDTH}px)`,
    minWidth: depth > MAX_DEPTH_FITTED ? `calc(${indent} + 12em)` : undefined,
  };
}

/** Fits the element that scrolls to the outer box, whatever `display` and size a class gives that. */
export function scrollerStyle(own: CSSProperties | undefined, isEmpty: boolean): CSSProperties {
  const { maxHeight: limit, ...style } = own ?? {};
  // Over the message, where it takes the focus and drops.
  if (isEmpty) return { ...style, position: 'absolute', top: 0, width: '100%', height: '100%' };
  return {
    ...style,
    flexGrow: 1,
    height: '100%',
    minHeight: '100%',
    maxHeight: 'inherit',
    // As an intrinsic size, the limit for a long tree yields to any that the app sets.
    ...(limit && { contain: 'size', containIntrinsicHeight: limit }),
  };
}
