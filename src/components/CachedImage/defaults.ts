import type { CSSProperties } from 'react';
import type { Defaults } from '../../core/styles/defaults.ts';

const FIT: CSSProperties = { objectFit: 'contain' };

export const IMAGE: Defaults = { selector: '.pixbind-image', style: FIT };

/** Without a `src`, an inline `<img>` is laid out as its alt text and ignores its size. */
export const EMPTY_IMAGE: Defaults = {
  selector: '.pixbind-image:not([src])',
  style: { ...FIT, display: 'inline-block' },
};

/** Hides the alt text and the broken-image icon that browsers draw meanwhile. */
export const PENDING_IMAGE: Defaults = {
  selector: ".pixbind-image:not([src], [data-status='error'])",
  style: { color: 'transparent', contentVisibility: 'hidden' },
};

/** The variables are to a stand-in what the attributes are to an `<img>`: any class beats them. */
export const STAND_IN: Defaults = {
  selector: '[data-pixbind-stand-in]',
  style: {
    display: 'inline-block',
    overflow: 'clip',
    minHeight: 0,
    width: 'var(--pixbind-stand-in-width)',
    height: 'var(--pixbind-stand-in-auto-height)',
    aspectRatio: 'var(--pixbind-stand-in-ratio)',
  },
  besideClass: { display: 'inline-block', overflow: 'clip' },
};
