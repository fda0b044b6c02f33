import { join } from 'node:path';
import sharp from 'sharp';
import { build } from 'vite';
import { serveSite } from '../support/site.js';

/** `side` is the size on the page in CSS pixels, at which all of a set fit the window. */
export const SETS = {
  jpeg: { title: '500 JPEG', count: 500, side: 36, width: 320, height: 240, grain: 33 },
  png: { title: '2,000 PNG', count: 2000, side: 16, width: 18, height: 18, grain: 255 },
};

/** The feed keeps `shown` photos mounted, as a virtualized list does. */
export const FEED = {
  count: 210,
  perStep: 3,
  stepMs: 130,
  shown: 12,
  width: 320,
  height: 240,
  grain: 42,
};

const formatOf = (set) => (set === 'png' ? 'png' : 'jpeg');

/** Noise over a gradient. No two are alike, or the browser would decode equal data: URLs once. */
function draw(set, seed) {
  const { width, height, grain } = SETS[set] ?? FEED;
  const pixels = Buffer.alloc(width * height * 3);
  let random = seed + 1;
  for (let at = 0; at < pixels.length; at++) {
    random = (Math.imul(random, 1664525) + 1013904223) >>> 0;
    pixels[at] = (at / pixels.length) * 128 + (random / 2 ** 32) * grain * 2;
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .toFormat(formatOf(set))
    .toBuffer();
}

async function bundleWorkbox() {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: join(import.meta.dirname, 'workbox.js') } },
  });
  return output[0].code;
}

/**
 * Serves the page and the images. `requests()` counts the images that have been asked for. The
 * source of `commit`, if there is one, runs as the contender `earlier`.
 */
export async function serve(sets, commit) {
  // The scenarios of size need one small file.
  const files = { png: [await draw('png', 0)] };
  for (const set of sets) {
    const seeds = Array.from({ length: (SETS[set] ?? FEED).count }, (_, seed) => seed);
    files[set] = await Promise.all(seeds.map((seed) => draw(set, seed)));
  }
  const workbox = await bundleWorkbox();
  let requests = 0;
  let latency = 0;

  function middleware(request, response, next) {
    const [, folder, set, index] = request.url.split('/');
    if (folder === 'workbox.js') {
      response.setHeader('Content-Type', 'text/javascript');
      return response.end(workbox);
    }
    if (folder !== 'images') return next();
    requests++;
    response.setHeader('Content-Type', `image/${formatOf(set)}`);
    response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    if (latency) setTimeout(() => response.end(files[set][index]), latency);
    else response.end(files[set][index]);
  }
  const sites = { pixbind: await serveSite('cache', { middleware }) };
  if (commit) sites.earlier = await serveSite('cache', { middleware, commit });
  return {
    /** The contenders that are this library. */
    versions: Object.keys(sites),
    urlOf: (contender) => (sites[contender] ?? sites.pixbind).url,
    close: () => Promise.all(Object.values(sites).map((site) => site.close())),
    files,
    requests: () => requests,
    delayAnswers: (ms) => (latency = ms),
  };
}
