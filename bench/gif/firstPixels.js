import sharp from 'sharp';
import { geometricMean, interleave } from '../support/statistics.js';
import { printMeanAgainstEarlier, printTarget, roundAll } from './report.js';

/** The cache and the worker add a fixed time, so the ratio depends on how far the server is; ms. */
const LATENCIES = [40, 120];
const NETWORK = { offline: false, downloadThroughput: 10e6 / 8, uploadThroughput: -1 };
const BOX = { width: 400, height: 400 };
/** A colour that no picture has, so that any other pixel is the picture's. */
const PAGE = [255, 0, 255];
const FILE_COUNT = 3;

async function hasPicture(png) {
  const pixels = await sharp(Buffer.from(png, 'base64')).removeAlpha().raw().toBuffer();
  return pixels.some((value, at) => Math.abs(value - PAGE[at % 3]) > 40);
}

/** The ms from the first render until the screen shows any of the picture, in a new profile. */
async function measure({ browser, urlOf }, contender, name, latency) {
  const page = await browser.newPage({ viewport: BOX });
  await page.goto(`${urlOf(contender)}play.html`);
  await page.evaluate((color) => (document.body.style.background = `rgb(${color})`), PAGE);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Network.enable');
  await cdp.send('Network.emulateNetworkConditions', { ...NETWORK, latency });
  await page.waitForTimeout(300);

  // Screenshots are inspected afterwards, so that this does not slow the page down.
  const screens = [];
  cdp.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
    screens.push({ data, time: metadata.timestamp * 1000 });
    cdp.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await cdp.send('Page.startScreencast', { format: 'png', maxWidth: 200, maxHeight: 200 });
  await page.waitForTimeout(100);
  const start = await page.evaluate(
    (args) => {
      const now = Date.now();
      void window.show(...args);
      return now;
    },
    [contender, [`files/${name}`], BOX],
  );

  try {
    for (let seen = 0; Date.now() - start < 10_000;) {
      await page.waitForTimeout(400);
      for (; seen < screens.length; seen++) {
        if (await hasPicture(screens[seen].data)) return { ms: screens[seen].time - start };
      }
    }
    throw new Error(`${contender} showed nothing of ${name}.`);
  } finally {
    await page.close();
  }
}

export async function measureFirstPixels(context) {
  for (const latency of LATENCIES) await measureAt(context, latency);
}

async function measureAt(context, latency) {
  const { files, names, rounds, versions } = context;
  const largest = names.toSorted((a, b) => files.get(b).length - files.get(a).length);
  const table = {};
  for (const name of largest.slice(0, FILE_COUNT)) {
    const { pixbind, earlier, img } = await interleave([...versions, 'img'], rounds, (contender) =>
      measure(context, contender, name, latency),
    );
    const megabytes = files.get(name).length / 1e6;
    table[name] = roundAll({
      megabytes,
      pixbind: pixbind.ms,
      ...(earlier && { earlier: earlier.ms }),
      img: img.ms,
      ratio: pixbind.ms / img.ms,
    });
  }
  console.log(`\nFirst pixels on a first visit, at 10 Mbit/s and ${latency} ms away, ms`);
  console.table(table);
  const ratio = geometricMean(Object.values(table).map((row) => row.ratio));
  printTarget('First pixels against <img>, geometric mean', ratio, 'x', { atMost: 1.5 });
  printMeanAgainstEarlier('Time to first pixels', table);
}
