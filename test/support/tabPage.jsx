import { CachedImage, createImageCache, ImageCacheProvider } from 'pixbind';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.body.appendChild(document.createElement('div')));

/** Shows images from the cache of that name, which stays available as `cache`. */
window.show = ([name, ...sources]) => {
  window.cache = createImageCache({ name });
  root.render(
    <ImageCacheProvider cache={window.cache}>
      {sources.map((src) => (
        <CachedImage key={src} src={src} alt="" />
      ))}
    </ImageCacheProvider>,
  );
};

window.shown = () =>
  [...document.querySelectorAll('.pixbind-image')].map(
    ({ dataset, naturalWidth }) => `${dataset.origin ?? dataset.status} ${naturalWidth}`,
  );
