import { sniff } from '../cache/formats/sniff.ts';
import type { PartialFile } from '../cache/types.ts';
import type { LoadSubscription } from './loadSubscription.ts';

/** A download that ends within this time is not painted in part. */
const FIRST_PAUSE_MS = 80;
/** Each part is decoded from the start, so the pauses grow, up to the pace that browsers use. */
const PAUSE_GROWTH = 2;
const LONGEST_PAUSE_MS = 1000;
/** Decoding a part this shortly before the end would only delay the whole picture. */
const NEAR_END_MS = 400;

/**
 * Calls `paint` with the URL of as much of a slow download as has arrived, whenever a browser can
 * draw more. Returns a function that stops, and frees the URLs.
 */
export function paintProgressively(
  subscription: LoadSubscription,
  paint: (url: string) => void,
): () => void {
  const urls: string[] = [];
  const probe = new Image();
  let download: PartialFile | undefined;
  const stopObserving = subscription.observeDownload((latest) => (download = latest));
  let last = { loaded: download?.loaded ?? 0, at: performance.now() };
  let triedBytes = 0;
  let pause = FIRST_PAUSE_MS;
  let timer = setTimeout(tryPainting, pause);

  function tryPainting() {
    const file =
      download && download.loaded > triedBytes && !endsSoon(download) && toBlob(download);
    last = { loaded: download?.loaded ?? 0, at: performance.now() };
    if (!file) return tryLater();
    triedBytes = last.loaded;
    pause = Math.min(pause * PAUSE_GROWTH, LONGEST_PAUSE_MS);
    // An element that gets too few bytes shows as broken, so a hidden one tries them first.
    probe.src = URL.createObjectURL(file);
    urls.push(probe.src);
  }
  function tryLater() {
    timer = setTimeout(tryPainting, pause);
  }
  function endsSoon({ loaded, total = Infinity }: PartialFile) {
    const bytesPerMs = (loaded - last.loaded) / (performance.now() - last.at);
    return total - loaded < bytesPerMs * NEAR_END_MS;
  }
  probe.onload = () => {
    paint(probe.src);
    // The element may still be showing the previous URL.
    for (const url of urls.splice(0, urls.length - 2)) URL.revokeObjectURL(url);
    tryLater();
  };
  probe.onerror = () => {
    URL.revokeObjectURL(urls.pop()!);
    tryLater();
  };

  return () => {
    stopObserving();
    clearTimeout(timer);
    probe.onload = probe.onerror = null;
    for (const url of urls) URL.revokeObjectURL(url);
  };
}

/** Only a raster file can be drawn in part, and only such a file is safe behind a `blob:` URL. */
function toBlob({ chunks }: PartialFile) {
  const type = chunks[0] && sniff(chunks[0]);
  return type && !type.includes('svg') ? new Blob([...chunks], { type }) : undefined;
}
