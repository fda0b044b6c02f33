import { interleave } from '../support/statistics.js';
import { printAgainstEarlier, printTarget, roundAll } from './report.js';

const COUNTS = [50, 500];
/** All 500 are on screen. */
const BOX = { width: 32, height: 32 };

function countMessages() {
  window.messageCount = 0;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    window.messageCount++;
    postMessage.apply(this, args);
  };
}

/** Mounts `count` GIFs that each want a fifth of the frame budget, and unmounts them. */
async function measure({ browser, urlOf }, version, count) {
  const page = await browser.newPage();
  await page.addInitScript(countMessages);
  await page.goto(`${urlOf(version)}play.html`);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Performance.enable');
  const sources = Array.from({ length: count }, (_, index) => `files/long?${index}`);
  await page.evaluate(
    (args) => window.show(...args),
    ['pixbind', sources, BOX, { playing: false }],
  );
  await page.evaluate(() => window.show('pixbind', []));
  await page.waitForFunction(() => !document.querySelector('canvas'));

  const { metrics } = await cdp.send('Performance.getMetrics');
  const scriptMs = metrics.find(({ name }) => name === 'ScriptDuration').value * 1000;
  const messages = await page.evaluate(() => window.messageCount);
  await page.close();
  return { messages, scriptMs };
}

export async function measureGrowth(context) {
  const cases = context.versions.flatMap((version) => COUNTS.map((count) => `${version} ${count}`));
  const results = await interleave(cases, context.rounds, (name) => {
    const [version, count] = name.split(' ');
    return measure(context, version, Number(count));
  });
  console.log(
    '\nMounting and unmounting GIFs past the frame budget: messages to workers, script time',
  );
  console.table(Object.fromEntries(cases.map((name) => [name, roundAll(results[name])])));
  const [few, many] = COUNTS;
  for (const figure of ['messages', 'scriptMs']) {
    const result = (count, version = 'pixbind') => results[`${version} ${count}`]?.[figure];
    const ratio = result(many) / many / (result(few) / few);
    printTarget(`${figure} for each GIF, ${many} against ${few}`, ratio, 'x', { atMost: 1.25 });
    printAgainstEarlier(`${figure} for ${many} GIFs`, result(many), result(many, 'earlier'));
  }
}
