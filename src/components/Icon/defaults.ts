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
  // These avoid `width`, `height` and `position`, which the class may set. An intrinsic size gives
  // the default size, a grid cell lets the content fill it, and layout containment anchors the badge.
  ssrStyleWithClass: {
    ...IN_TEXT,
    display: 'inline-grid',
    gridTemplate: '100% / 100%',
    contain: 'size layout',
    containIntrinsicSize: SIZE,
  },
};
