// npm run bench -- gif [decode] [first] [growth] [play] [icons] [large]
//                       [--rounds N] [--file NAME] [--against COMMIT]
import { parseArgs } from 'node:util';
import { launchBrowser } from '../../scripts/browser.js';
import { counterGif } from '../../test/support/gifFixtures.js';
import { serveSite } from '../support/site.js';
import { measureDecoding } from './decoding.js';
import { loadFiles } from './files.js';
import { measureFirstPixels } from './firstPixels.js';
import { measureGrowth } from './growth.js';
import { measureLargeFile } from './largeFile.js';
import { EMOJI_COUNT, measureIcons, measurePlaying } from './playing.js';

const PARTS = {
  decode: measureDecoding,
  first: measureFirstPixels,
  growth: measureGrowth,
  play: measurePlaying,
  icons: measureIcons,
  large: measureLargeFile,
};

export async function run(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      file: { type: 'string', default: '' },
      against: { type: 'string' },
    },
  });
  const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown)
    throw new Error(`No part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);

  const files = loadFiles();
  const names = [...files.keys()].filter((name) => name.includes(values.file));
  // A small file whose frames take 13 MB.
  files.set('long', counterGif({ frames: 200, size: 128 }));
  // No two are alike, or the browser would decode equal data: URLs once.
  for (let at = 0; at < EMOJI_COUNT; at++)
    files.set(`emoji-${at}`, counterGif({ frames: 10 + at, size: 32 }));
  const options = {
    pages: ['decode.html', 'play.html'],
    middleware(request, response, next) {
      const bytes = files.get(/^\/files\/([^?]+)/.exec(request.url)?.[1]);
      if (!bytes) return next();
      response.writeHead(200, { 'Content-Type': 'image/gif', 'Cache-Control': 'max-age=3600' });
      response.end(bytes);
    },
  };
  const sites = { pixbind: await serveSite('gif', options) };
  if (values.against)
    sites.earlier = await serveSite('gif', { ...options, commit: values.against });
  const context = {
    browser: await launchBrowser(),
    /** The builds of pixbind that take turns: `pixbind`, and with `--against` also `earlier`. */
    versions: Object.keys(sites),
    urlOf: (contender) => (sites[contender] ?? sites.pixbind).url,
    files,
    names,
    rounds: Number(values.rounds),
  };
  const { browser } = context;
  try {
    console.log(`Chromium ${browser.version()}, medians of ${values.rounds} rounds`);
    for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
      await PARTS[part](context);
    }
  } finally {
    await browser.close();
    for (const site of Object.values(sites)) await site.close();
  }
}
