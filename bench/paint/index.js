// npm run bench -- paint [hero] [progressive] [--rounds 7] [--against COMMIT]
import { parseArgs } from 'node:util';
import sharp from 'sharp';
import { launchBrowser } from '../../scripts/browser.js';
import { interleave } from '../support/statistics.js';
import { SCRIPT_DELAY_MS, serve } from './server.js';

const MEGABITS = 10;
const NETWORK = {
  offline: false,
  latency: 20,
  downloadThroughput: (MEGABITS * 1e6) / 8,
  uploadThroughput: -1,
};
/** Time for a later, larger paint or a second download to show up. */
const SETTLE_MS = 500;

export async function run(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { rounds: { type: 'string', default: '7' }, against: { type: 'string' } },
  });
  const scenarios = { hero, progressive };
  const names = positionals.length > 0 ? positionals : Object.keys(scenarios);
  const unknown = names.find((name) => !Object.hasOwn(scenarios, name));
  if (unknown) throw new Error(`There is no "${unknown}". Choose from hero, progressive.`);
  const rounds = Number(values.rounds);
  if (!(rounds >= 1)) throw new Error(`--rounds must be 1 or more, not ${values.rounds}.`);

  const [site, browser] = await Promise.all([serve(), launchBrowser()]);
  const sites = { img: site, pixbind: site };
  if (values.against) sites.earlier = await serve(values.against);
  try {
    console.log(`${MEGABITS} Mbit/s, ${NETWORK.latency} ms away, medians of ${rounds} rounds`);
    for (const name of names) await scenarios[name](sites, browser, rounds);
  } finally {
    await Promise.all([browser.close(), site.close(), sites.earlier?.close()]);
  }
}

/** Runs `work` in a page that has never been here, on the slow network. */
async function inNewPage(browser, work) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  try {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', NETWORK);
    return await work(page, session);
  } finally {
    await page.context().close();
  }
}

async function hero(sites, browser, rounds) {
  const src = '/hero.jpg';
  const renderer = await browser.newPage();

  const figures = await interleave(Object.keys(sites), rounds, async (contender) => {
    const site = sites[contender];
    const shell = await (await fetch(site.url)).text();
    await renderer.goto(`${site.url}markup.html`);
    const markup = await renderer.evaluate((props) => window.markupOf(props), { contender, src });
    site.html = shell.replace('<div id="root">', (tag) => tag + markup);
    site.imageRequests = 0;
    return inNewPage(browser, async (page) => {
      await page.goto(`${site.url}rendered?${new URLSearchParams({ contender, src })}`);
      await page.waitForFunction(() => window.isHydrated && document.images[0].naturalWidth);
      await page.waitForTimeout(SETTLE_MS);
      return { paint: await page.evaluate(largestPaint), requests: site.imageRequests };
    });
  });
  await renderer.context().close();
  console.log(
    `\nA server-rendered hero of ${sizeOf(sites.pixbind, src)}, script after ${SCRIPT_DELAY_MS} ms`,
  );
  report(figures, { paint: 'largest contentful paint, ms', requests: 'requests for the image' });
}

function largestPaint() {
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: 'largest-contentful-paint', buffered: true });
  const entry = observer.takeRecords().at(-1);
  if (entry?.element?.localName !== 'img') throw new Error('The hero was not painted.');
  return entry.startTime;
}

async function progressive(sites, browser, rounds) {
  const src = '/progressive.jpg';
  const figures = await interleave(Object.keys(sites), rounds, (contender) =>
    inNewPage(browser, async (page, session) => {
      await page.goto(`${sites[contender].url}?${new URLSearchParams({ contender, src })}`);
      const frames = await film(session);
      const { mountedAt, whole } = await page.evaluate(() => window.mount());
      await page.waitForTimeout(SETTLE_MS);
      return { first: (await firstPixelsAt(frames)) - mountedAt, whole };
    }),
  );
  console.log(`\nA progressive JPEG of ${sizeOf(sites.pixbind, src)}, mounted by a script`);
  report(figures, { first: 'first pixels on screen, ms', whole: 'load event, ms' });
}

/** Returns a list that gets each frame of the screen from now on. */
async function film(session) {
  const frames = [];
  session.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
    frames.push({ data, at: metadata.timestamp * 1000 });
    session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await session.send('Page.startScreencast', { format: 'png', maxWidth: 160, maxHeight: 90 });
  return frames;
}

/** When a tenth of the screen first was not white, which alt text and borders do not reach. */
async function firstPixelsAt(frames) {
  for (const { data, at } of frames) {
    const pixels = await sharp(Buffer.from(data, 'base64'))
      .greyscale()
      .removeAlpha()
      .raw()
      .toBuffer();
    if (pixels.filter((value) => value < 200).length > pixels.length / 10) return at;
  }
  throw new Error('The image was not painted.');
}

const sizeOf = (site, src) => `${Math.round(site.files[src].length / 1000)} kB`;

function report({ img, pixbind, earlier }, labels) {
  const rows = Object.entries(labels).map(([name, label]) => [
    label,
    {
      '<img>': Math.round(img[name]),
      pixbind: Math.round(pixbind[name]),
      ...(earlier && { earlier: Math.round(earlier[name]) }),
      ratio: Number((pixbind[name] / img[name]).toFixed(2)),
    },
  ]);
  console.table(Object.fromEntries(rows));
}
