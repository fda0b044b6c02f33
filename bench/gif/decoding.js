import { geometricMean, interleave } from '../support/statistics.js';
import { printTarget, roundAll } from './report.js';

/** How many times as fast as each peer pixbind is meant to be. */
const TARGETS = { omggif: 3.5, 'gifuct-js': 8, ImageDecoder: 1.2 };
const DECODERS = ['pixbind', ...Object.keys(TARGETS)];

export async function measureDecoding({ browser, url, names, rounds }) {
  const page = await browser.newPage();
  await page.goto(`${url}decode.html`);
  const table = {};
  for (const name of names) {
    await page.evaluate((name) => window.load(name), name);
    const medians = await interleave(DECODERS, rounds, (decoder) =>
      page.evaluate((decoder) => window.time(decoder), decoder),
    );
    table[name] = roundAll(
      Object.fromEntries(DECODERS.map((decoder) => [decoder, medians[decoder].ms])),
    );
  }
  await page.close();

  console.log('\nAll composited frames, ms');
  console.table(table);
  for (const [peer, atLeast] of Object.entries(TARGETS)) {
    const ratio = geometricMean(Object.values(table).map((ms) => ms[peer] / ms.pixbind));
    printTarget(`As fast as ${peer}, geometric mean`, ratio, 'x', { atLeast });
  }
}
