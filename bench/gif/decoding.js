import { geometricMean, interleave } from '../support/statistics.js';
import { printMeanAgainstEarlier, printTarget, roundAll } from './report.js';

/** How many times as fast as each peer pixbind is meant to be. */
const TARGETS = { omggif: 3.5, 'gifuct-js': 8, ImageDecoder: 1.2 };

export async function measureDecoding({ browser, versions, urlOf, names, rounds }) {
  const pages = {};
  // The peers have their own page, so that their garbage slows down neither version.
  for (const name of [...versions, 'peers']) {
    pages[name] = await browser.newPage();
    await pages[name].goto(`${urlOf(name)}decode.html`);
  }
  const contenders = ['pixbind', ...Object.keys(TARGETS)];
  const time = (contender) =>
    contender in pages
      ? pages[contender].evaluate(() => window.time('pixbind'))
      : pages.peers.evaluate((peer) => window.time(peer), contender);
  async function compare(group) {
    const medians = await interleave(group, rounds, time);
    return roundAll(
      Object.fromEntries(group.map((contender) => [contender, medians[contender].ms])),
    );
  }

  const table = {};
  const versionTable = {};
  for (const name of names) {
    for (const page of Object.values(pages)) await page.evaluate((name) => window.load(name), name);
    // The versions are compared separately, or one of them would always run right after a peer.
    if (versions.length > 1) versionTable[name] = await compare(versions);
    table[name] = await compare(contenders);
  }
  for (const page of Object.values(pages)) await page.close();

  console.log('\nAll composited frames, ms');
  console.table(table);
  for (const [peer, atLeast] of Object.entries(TARGETS)) {
    const ratio = geometricMean(Object.values(table).map((ms) => ms[peer] / ms.pixbind));
    printTarget(`As fast as ${peer}, geometric mean`, ratio, 'x', { atLeast });
  }
  if (versions.length > 1) console.table(versionTable);
  printMeanAgainstEarlier('Decoding time', versionTable);
}
