import type { Defaults } from '../../core/styles/defaults.ts';

const GAP = { gap: 'var(--pixbind-button-gap, 6px)' };

/** The content inherits the gap, so that a class on the button can change it. */
export const BUTTON: Defaults = { selector: '.pixbind-button', style: GAP, ssrStyleWithClass: GAP };
