import { createRoot } from 'react-dom/client';
// Not the whole package, of which a new page would have to load every module.
import { CachedImage } from '../../src/components/CachedImage/CachedImage.tsx';

// Vitest rewrites each import() into a call of its runner, which this page lacks.
window.__vitest_browser_runner__ = { wrapDynamicImport: (load) => load() };

// The page was opened as a picture.
document.body.replaceWith(document.createElement('body'));
document.documentElement.removeAttribute('style');

const root = createRoot(document.body.appendChild(document.createElement('div')));

/** Shows images by their props. One with `isPlain` is an `<img>`. */
window.show = (images) =>
  root.render(
    images.map(({ isPlain, ...props }, key) => {
      const Image = isPlain ? 'img' : CachedImage;
      return <Image key={key} alt="" {...props} />;
    }),
  );
