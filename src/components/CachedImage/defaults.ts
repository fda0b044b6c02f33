import type { CSSProperties } from 'react';
import type { Defaults } from '../../core/styles/defaults.ts';

const FIT: CSSProperties = { objectFit: 'contain' };

export const IMAGE: Defaults = { selector: '.pixbind-image', style: FIT };

/** Without a `src`, an inline `<img>` is laid out as its alt text and ignores its size. */
export const EMPTY_IMAGE: Defaults = {
  selector: '.pixbind-image:not([src])',
  style: { ...FIT, display: 'inline-block' },
};

/** Hides the alt text and the broken-image icon that browsers draw while there is no `src`. */
export const PENDING_IMAGE: Defaults = {
  selector: ".pixbind-image:not([src], [data-status='error'])",
  style: { color: 'transparent', contentVisibility: 'hidden' },
};
