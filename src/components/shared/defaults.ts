import type { Defaults } from '../../core/styles/defaults.ts';

/** The variables do for the box what `width` and `height` do for an `<img>`: any class beats them. */
export const PLACEHOLDER_BOX: Defaults = {
  selector: '[data-pixbind-box]',
  style: {
    display: 'inline-block',
    overflow: 'clip',
    minHeight: 0,
    width: 'var(--pixbind-box-width)',
    height: 'var(--pixbind-box-auto-height)',
    aspectRatio: 'var(--pixbind-box-ratio)',
  },
  ssrStyleWithClass: { display: 'inline-block', overflow: 'clip' },
};
