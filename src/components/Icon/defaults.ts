import type { CSSProperties } from 'react';
import type { Defaults } from '../../core/styles/defaults.ts';

const SIZE = 'var(--pixbind-icon-size, 16px)';
const IN_TEXT: CSSProperties = { flexShrink: 0, lineHeight: 1, verticalAlign: 'middle' };

export const ICON: Defaults = {
  selector: '.pixbind-icon',
  style: {
    ...IN_TEXT,
    position: 'relative',
    display: 'inline-flex',
    alignItems: 'center',
    justifyContent: 'center',
    // The size is a font size, so that icon fonts follow it as well.
    fontSize: SIZE,
    width: '1em',
    height: '1em',
  },
  // An intrinsic size yields to a class. A grid's cell lets the content fill it all the same, and
  // layout containment holds the badge as `position` does.
  besideClass: {
    ...IN_TEXT,
    display: 'inline-grid',
    gridTemplate: '100% / 100%',
    contain: 'size layout',
    containIntrinsicSize: SIZE,
  },
};
