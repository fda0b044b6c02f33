import { createRoot } from 'react-dom/client';
import { CachedImage, createImageCache } from 'pixbind';

const urlsOf = (set, count) => Array.from({ length: count }, (_, at) => `/images/${set}/${at}`);

/** Renders the images, and returns the ms until the first and the last of them is decoded. */
function show({ contender, set, count, side }) {
  return new Promise((resolve, reject) => {
    let first;
    let decoded = 0;
    const onLoad = async ({ currentTarget }) => {
      await currentTarget.decode().catch(reject);
      const elapsed = performance.now() - start;
      first ??= elapsed;
      if (++decoded === count) resolve({ first, all: elapsed });
    };
    const onError = () => reject(new Error('An image failed.'));

    // The clock covers opening the database, which an app may have done earlier.
    const start = performance.now();
    const Image = ['img', 'workbox'].includes(contender) ? 'img' : CachedImage;
    const images = urlsOf(set, count).map((src) => (
      <Image key={src} src={src} alt="" width={side} height={side} {...{ onLoad, onError }} />
    ));
    createRoot(document.getElementById('root')).render(images);
  });
}

/** Mounts `perStep` new photos every `stepMs` and unmounts the oldest. Ends when all have loaded. */
async function feed({ contender, count, perStep, stepMs, shown, width, height }) {
  const Image = contender === 'img' ? 'img' : CachedImage;
  const root = createRoot(document.getElementById('root'));
  const urls = urlsOf('feed', count);
  const pause = () => new Promise((resolve) => setTimeout(resolve, stepMs));
  let loaded = 0;
  const onLoad = () => loaded++;
  for (let end = perStep; end <= count; end += perStep) {
    const visible = urls.slice(Math.max(0, end - shown), end);
    root.render(
      visible.map((src) => <Image key={src} src={src} alt="" {...{ width, height, onLoad }} />),
    );
    await pause();
  }
  // The last writes to the disk belong to the cost.
  for (let steps = 0; steps < 10; steps++) await pause();
  if (loaded !== count) throw new Error(`${contender} showed ${loaded} of ${count} photos.`);
}

/** Waits until the images are where the next visit looks for them. */
async function settle({ contender, count }) {
  const inCache = async () => (await createImageCache().stats()).count;
  const inWorkbox = async () => (await (await caches.open('images')).keys()).length;
  const stored = { img: async () => count, workbox: inWorkbox }[contender] ?? inCache;
  for (let tries = 0; (await stored()) < count; tries++) {
    if (tries === 100) throw new Error(`${contender} did not store every image.`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

async function installWorkbox() {
  await navigator.serviceWorker.register('/workbox.js');
  await navigator.serviceWorker.ready;
}

async function fill(entries) {
  const cache = createImageCache({ name: `${entries}`, maxMemoryBytes: 0 });
  const blob = await (await fetch('/images/png/0')).blob();
  const urls = urlsOf('png', entries);
  while (urls.length > 0) await Promise.all(urls.splice(0, 500).map((url) => cache.put(url, blob)));
}

/** The mean ms of 200 disk hits, one after another, spread over the store. Opening it counts. */
async function timeHits(entries) {
  const start = performance.now();
  const cache = createImageCache({ name: `${entries}` });
  for (let hit = 0; hit < 200; hit++) {
    const { origin } = await cache.load(`/images/png/${(hit * entries) / 200}`);
    if (origin !== 'disk') throw new Error(`Expected a disk hit, got ${origin}.`);
  }
  return { hit: (performance.now() - start) / 200 };
}

/**
 * The ms until `count` images that are asked for at once have come from `origin` and are on disk.
 * The page answers the requests itself, so that the browser's own queue hides nothing.
 */
async function loadAll({ count, origin }) {
  const file = await (await fetch('/images/png/0')).arrayBuffer();
  const start = performance.now();
  const cache = createImageCache({ fetch: async () => new Response(file) });
  const images = await Promise.all(urlsOf('png', count).map((url) => cache.load(url)));
  const stored = (await cache.stats()).count;
  const elapsed = performance.now() - start;
  if (stored !== count) throw new Error(`Only ${stored} of ${count} images were stored.`);
  if (images.some((image) => image.origin !== origin)) throw new Error(`Not all from ${origin}.`);
  // Kept for the heap's measurement.
  window.held = { cache, images };
  return elapsed;
}

window.bench = { show, feed, settle, installWorkbox, fill, timeHits, loadAll };
