import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { screencast } from './files.js';
import { printTarget, round } from './report.js';

const SIZE = { width: 1280, height: 720 };
const FRAMES = 600;
const BUDGET_MB = 64;
const CANVAS_MB = (SIZE.width * SIZE.height * 4) / 1e6;
const CHANGES = 200;

/** Calls a DevTools method in each of the page's workers. */
async function inWorkers(system, method) {
  const { targetInfos } = await system.send('Target.getTargets');
  const results = [];
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await system.send('Target.attachToTarget', { targetId, flatten: false });
    const reply = new Promise((resolve) =>
      system.on('Target.receivedMessageFromTarget', (event) => {
        const { id, result, error } = JSON.parse(event.message);
        if (event.sessionId === sessionId && id)
          resolve(result ?? Promise.reject(new Error(error.message)));
      }),
    );
    await system.send('Target.sendMessageToTarget', {
      sessionId,
      message: JSON.stringify({ id: 1, method }),
    });
    results.push(await reply);
    await system.send('Target.detachFromTarget', { sessionId });
  }
  return results;
}

/** Heaps and array buffers of the page and its workers, and all that the renderers have resident. */
async function memoryMb(system, cdp) {
  await cdp.send('HeapProfiler.collectGarbage');
  await inWorkers(system, 'HeapProfiler.collectGarbage');
  const heaps = [
    await cdp.send('Runtime.getHeapUsage'),
    ...(await inWorkers(system, 'Runtime.getHeapUsage')),
  ];
  const heap = heaps.reduce(
    (sum, { usedSize, backingStorageSize }) => sum + usedSize + backingStorageSize,
    0,
  );
  const { processInfo } = await system.send('SystemInfo.getProcessInfo');
  const residentKb = ({ id }) =>
    Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  const renderers =
    process.platform === 'linux' ? processInfo.filter(({ type }) => type === 'renderer') : [];
  return {
    heap: heap / 1e6,
    resident: renderers.reduce((sum, each) => sum + residentKb(each), 0) / 1000,
  };
}

export async function measureLargeFile({ browser, urlOf, files }) {
  const url = urlOf('pixbind');
  const bytes = screencast(SIZE.width, SIZE.height, FRAMES);
  files.set('large.gif', bytes);
  const fileMb = bytes.length / 1e6;
  console.log(`\n${SIZE.width} x ${SIZE.height}, ${FRAMES} frames, ${round(fileMb)} MB`);

  const page = await browser.newPage({ viewport: SIZE });
  const system = await browser.newBrowserCDPSession();
  const cdp = await page.context().newCDPSession(page);
  const show = (src, props) =>
    page.evaluate((args) => window.show(...args), ['pixbind', [src], SIZE, props]);

  await page.goto(`${url}decode.html`);
  await page.evaluate(() => window.load('large.gif'));
  const time = async (decoder) => (await page.evaluate((name) => window.time(name), decoder)).ms;
  console.log(
    `decodeGif: first frame ${round(await time('firstFrame'))} ms, all ${round(await time('pixbind'))} ms`,
  );

  await page.goto(`${url}play.html`);
  await show(`files/${[...files.keys()][0]}`);
  const before = await memoryMb(system, cdp);
  await show('files/large.gif', { speed: 4 });
  // A whole play, so that every checkpoint is there.
  await sleep((FRAMES * 20) / 4 + 1000);
  const playing = await memoryMb(system, cdp);
  const atMost = BUDGET_MB + fileMb + 3 * CANVAS_MB;
  printTarget('Heaps and buffers added by playing', playing.heap - before.heap, ' MB', { atMost });
  printTarget('Resident memory added by playing', playing.resident - before.resident, ' MB', {
    atMost,
  });

  const table = {};
  for (let change = 1; change <= CHANGES; change++) {
    await show(`files/large.gif?${change}`);
    if (change % 50 > 0) continue;
    const { heap, resident } = await memoryMb(system, cdp);
    table[`after ${change} changes of src`] = {
      'heaps, MB': round(heap),
      'resident, MB': round(resident),
    };
  }
  console.table(table);
  await page.close();
}
