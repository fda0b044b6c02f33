import type { Defaults } from '../../core/styles/defaults.ts';

export const GIF: Defaults = { selector: '.pixbind-gif', style: { objectFit: 'contain' } };

/**
 * On an `<img>`, `width` and `height` act as rules that yield to any other. On a canvas they count
 * pixels, so these rules take their place. The page's own rules for `img` take precedence.
 */
export const CANVAS_SIZE: Defaults = {
  selector: 'canvas.pixbind-gif',
  style: {
    width: 'var(--pixbind-img-width, var(--pixbind-gif-width))',
    height: 'var(--pixbind-img-height, var(--pixbind-gif-height))',
    aspectRatio: 'var(--pixbind-gif-ratio)',
  },
};

/** The other styles that GifCanvas.tsx copies from the page's rules for `img`. */
export const CANVAS_AS_IMG: Defaults = {
  selector: 'canvas.pixbind-gif',
  style: {
    display: 'var(--pixbind-img-display)',
    verticalAlign: 'var(--pixbind-img-vertical-align)',
    maxWidth: 'var(--pixbind-img-max-width)',
    maxHeight: 'var(--pixbind-img-max-height)',
    margin: 'var(--pixbind-img-margin)',
  },
};
