import { createRoot } from 'react-dom/client';
import { CachedImage, createImageCache } from 'pixbind';

/** All 24 fit the window. The thumbnails have the pixels for a screen of 1.6 times the density. */
const BOX = { width: 200, height: 150 };
const THUMBNAIL_WIDTH = 320;

/**
 * When what the page holds now has been drawn. A frame that changes something cannot pass the one
 * before it, so the fourth begins only after the first. Element Timing would be exact, but headless
 * Chromium at times reports none for a whole visit.
 */
async function nextPaint() {
  const counter = document.body.appendChild(document.createElement('p'));
  for (let frame = 1; frame <= 4; frame++) {
    await new Promise(requestAnimationFrame);
    counter.textContent = frame;
  }
  return performance.now();
}

/**
 * Renders the photos, and returns the ms until all are on the screen. `decode()` would make a plain
 * `<img>` decode at full size, which painting it need not.
 */
async function show({ contender, count }) {
  const start = performance.now();
  await new Promise((resolve, reject) => {
    let loaded = 0;
    const onLoad = () => ++loaded === count && resolve();
    const onError = () => reject(new Error('A photo failed.'));
    const photos = Array.from({ length: count }, (_, at) => {
      const props = { src: `/photos/${at}`, onLoad, onError, ...BOX };
      if (contender === 'img') return <img key={at} alt="" {...props} />;
      return <CachedImage key={at} alt="" {...props} decodePixelWidth={THUMBNAIL_WIDTH} />;
    });
    createRoot(document.getElementById('root')).render(photos);
  });
  const paintedAt = await nextPaint();
  const isShrunk = [...document.images].every((image) => image.naturalWidth === THUMBNAIL_WIDTH);
  if (contender !== 'img' && !isShrunk) throw new Error('A photo was not shrunk.');
  return paintedAt - start;
}

/** Waits for the writes under way. */
const settle = () => createImageCache().stats();

window.bench = { show, settle };
