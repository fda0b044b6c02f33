import { setTimeout as sleep } from 'node:timers/promises';
import { countPicturesWhileBlocked } from '../../test/support/blockedPage.js';
import { interleave } from '../support/statistics.js';
import { printAgainstEarlier, printTarget, roundAll } from './report.js';

const COUNT = 50;
/** Ten by five of these fill the viewport, so that all are on screen. */
const BOX = { width: 128, height: 128 };
const VIEWPORT = { width: 1280, height: 720 };
const SETTLE_MS = 3000;
const SAMPLE_MS = 4000;

async function measure({ browser, urlOf }, contender, show) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const system = await browser.newBrowserCDPSession();
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Performance.enable');
  await page.goto(`${urlOf(contender)}play.html`);
  await show(page);
  await sleep(SETTLE_MS);

  const read = async () => {
    const { metrics } = await cdp.send('Performance.getMetrics');
    const { processInfo } = await system.send('SystemInfo.getProcessInfo');
    const metric = (wanted) => metrics.find(({ name }) => name === wanted).value;
    return { time: metric('Timestamp'), main: metric('TaskDuration'), processInfo };
  };
  const before = await read();
  await sleep(SAMPLE_MS);
  const after = await read();
  const percent = (seconds) => (100 * seconds) / (after.time - before.time);
  const cpuBefore = new Map(before.processInfo.map(({ id, cpuTime }) => [id, cpuTime]));
  const cpuOf = (processes) =>
    percent(
      processes.reduce((sum, { id, cpuTime }) => sum + cpuTime - (cpuBefore.get(id) ?? 0), 0),
    );
  const cpu = cpuOf(after.processInfo);
  const renderer = cpuOf(after.processInfo.filter(({ type }) => type === 'renderer'));
  const blocked = await countPicturesWhileBlocked(page, 500);
  await system.detach();
  await page.close();
  return { main: percent(after.main - before.main), cpu, renderer, blocked };
}

export async function measurePlaying(context) {
  const { names, rounds, versions } = context;
  const copies = Array.from(
    { length: COUNT },
    (_, index) => `files/${names[index % names.length]}`,
  );
  const scenes = {
    [`${names.length} files in turn`]: copies,
    'the same, each under a URL of its own': copies.map((src, index) => `${src}?${index}`),
  };
  for (const [scene, sources] of Object.entries(scenes)) {
    const { pixbind, earlier, img } = await interleave([...versions, 'img'], rounds, (contender) =>
      measure(context, contender, (page) =>
        page.evaluate((args) => window.show(...args), [contender, sources, BOX]),
      ),
    );
    console.log(`\n${COUNT} GIFs playing: ${scene}`);
    console.log(
      'main: % of the time busy; cpu: % of a core, all processes; blocked: pictures in 500 ms',
    );
    console.table({
      pixbind: roundAll(pixbind),
      ...(earlier && { earlier: roundAll(earlier) }),
      img: roundAll(img),
    });
    printTarget('Main thread busy', pixbind.main, '%', { atMost: 2 });
    printTarget('Browser CPU against <img>', pixbind.cpu / img.cpu, 'x', { atMost: 1 });
    printTarget('Pictures while the main thread is blocked', pixbind.blocked, '', { atLeast: 2 });
    printAgainstEarlier('Main thread time', pixbind.main, earlier?.main);
    printAgainstEarlier('Browser CPU', pixbind.cpu, earlier?.cpu);
  }
}

const ICON_COUNT = 500;
const ICON_SIZE = 24;
export const EMOJI_COUNT = 20;

export async function measureIcons(context) {
  const sources = Array.from({ length: ICON_COUNT }, (_, at) => `files/emoji-${at % EMOJI_COUNT}`);
  const costs = await interleave([...context.versions, 'img'], context.rounds, (contender) =>
    measure(context, contender, (page) =>
      page.evaluate((args) => window.showIcons(...args), [contender, sources, ICON_SIZE]),
    ),
  );
  console.log(`\n${ICON_COUNT} animated icons of ${EMOJI_COUNT} files, % of a core`);
  console.table(
    Object.fromEntries(Object.entries(costs).map(([name, cost]) => [name, roundAll(cost)])),
  );
  const { pixbind, earlier, img } = costs;
  printTarget('Renderer CPU against <img>', pixbind.renderer / img.renderer, 'x', { atMost: 1.1 });
  printAgainstEarlier('Renderer CPU', pixbind.renderer, earlier?.renderer);
}
