import type { Defaults } from '../../core/styles/defaults.ts';

// The tree shrinks to fit its parent. It never grows, which would override a size set by the app.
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
