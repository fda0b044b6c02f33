import { onlineManager } from '@tanstack/react-query';
import { createImageCache } from 'pixbind';

const LATENCY_MS = 500;

/** A slow network that the offline switch can cut. The cache hears of that from `onlineManager`. */
async function slowFetch(input: RequestInfo | URL, init?: RequestInit) {
  if (onlineManager.isOnline()) {
    await new Promise((resolve) => setTimeout(resolve, Math.random() * LATENCY_MS));
  }
  if (!onlineManager.isOnline()) throw new TypeError('The network is switched off.');
  return fetch(input, init);
}

export const mediaCache = createImageCache({ name: 'showcase', fetch: slowFetch, concurrency: 4 });
