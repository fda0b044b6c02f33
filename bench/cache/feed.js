import { interleave } from '../support/statistics.js';
import { Profile } from './profile.js';
import { EARLIER, report } from './report.js';
import { FEED } from './server.js';

/** The work of the main thread while a feed mounts new photos, on a first visit. */
export async function scrollFeed(site, rounds) {
  const size = (site.files.feed[0].length / 1000).toFixed(1);
  const { perStep, stepMs, count } = FEED;
  console.log(
    `\nA feed mounts ${perStep} photos of ${size} KB every ${stepMs} ms, ${count} in all`,
  );
  const costs = await interleave([...site.versions, 'img'], rounds, (contender) => {
    const profile = new Profile(site.urlOf(contender));
    return profile
      .visit(async (page) => {
        const before = await page.metrics();
        await page.call('feed', { contender, ...FEED });
        const after = await page.metrics();
        await page.call('settle', { contender, ...FEED });
        const change = (name) => after[name] - before[name];
        return { main: change('ThreadTime') * 1000, layouts: change('LayoutCount') };
      })
      .finally(() => profile.remove());
  });
  for (const [figure, label, options] of [
    ['main', 'main-thread time, against <img>', { target: 1.8 }],
    ['layouts', 'layouts, against <img>', { unit: '' }],
  ]) {
    report(label, costs.pixbind[figure], costs.img[figure], options);
    if (costs.earlier) report(EARLIER, costs.earlier[figure], costs.img[figure], options);
  }
}
