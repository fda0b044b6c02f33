import type { CSSProperties } from 'react';

const PART_WIDTH = 24;
/** A deeper row is given room for its label, and the tree scrolls sideways. */
const MAX_DEPTH_FITTED = 5;

export const PART: CSSProperties = {
  display: 'grid',
  placeItems: 'center',
  flex: 'none',
  width: PART_WIDTH,
  height: '100%',
};

export const CUT_SHORT: CSSProperties = { overflow: 'hidden', textOverflow: 'ellipsis' };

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
