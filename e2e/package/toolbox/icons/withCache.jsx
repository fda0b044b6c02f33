// An app that has the cache in its bundle, and fills it before it renders.
import { createImageCache, ImageCacheProvider } from 'pixbind';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './App.jsx';

const cache = createImageCache();
await cache.load('/photo.jpg');
flushSync(() =>
  createRoot(document.getElementById('root')).render(
    <ImageCacheProvider cache={cache}>
      <App initialIcon="/photo.jpg" />
    </ImageCacheProvider>,
  ),
);
window.firstSrc = document.querySelector('img')?.src ?? 'none';
