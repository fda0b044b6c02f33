import { interleave } from '../support/statistics.js';
import { Profile } from './profile.js';
import { EARLIER, report } from './report.js';
import { SETS } from './server.js';

const RESTART_TARGETS = { jpeg: 0.7, png: 0.4 };

export async function warmVisits(site, set, contenders, rounds) {
  const profiles = Object.fromEntries(
    contenders.map((name) => [name, new Profile(site.urlOf(name))]),
  );
  try {
    for (const contender of contenders) {
      await profiles[contender].visit(async (page) => {
        if (contender === 'workbox') await page.call('installWorkbox').then(page.reload);
        await page.call('show', { contender, set, ...SETS[set] });
        await page.call('settle', { contender, ...SETS[set] });
      });
    }
    const requestsBefore = site.requests();
    const times = await interleave(contenders, rounds, (contender) =>
      profiles[contender].visit(async (page) => {
        const restart = await page.call('show', { contender, set, ...SETS[set] });
        await page.reload();
        const reload = await page.call('show', { contender, set, ...SETS[set] });
        return {
          restart: restart.all,
          restartFirst: restart.first,
          reload: reload.all,
          reloadFirst: reload.first,
        };
      }),
    );
    if (site.requests() > requestsBefore) throw new Error('A warm visit used the network.');

    const target = 1.25;
    compare('after restart, against <img>', times, 'restart', 'img', RESTART_TARGETS[set]);
    compare('  first image', times, 'restartFirst', 'img', target);
    // For the PNGs the time is mostly the browser's own work, so they have no target.
    compare('after reload, against <img>', times, 'reload', 'img', set === 'jpeg' && target);
    compare('  first image', times, 'reloadFirst', 'img', target);
    if (times.workbox) compare('after restart, against Workbox', times, 'restart', 'workbox');
    if (times.workbox) compare('after reload, against Workbox', times, 'reload', 'workbox');
  } finally {
    for (const profile of Object.values(profiles)) profile.remove();
  }
}

/** Without latency the processor alone is the limit, as on no real network: that has no target. */
export async function firstVisits(site, set, latency, rounds) {
  site.delayAnswers(latency);
  const times = await interleave([...site.versions, 'img'], rounds, (contender) => {
    const profile = new Profile(site.urlOf(contender));
    return profile
      .visit((page) => page.call('show', { contender, set, ...SETS[set] }))
      .finally(() => profile.remove());
  }).finally(() => site.delayAnswers(0));
  if (latency === 0) compare('first visit, on loopback', times, 'all', 'img');
  else compare(`first visit, answers ${latency} ms away`, times, 'all', 'img', 1.1);
}

/** Reports one figure against a peer's, and below it that of the earlier commit, if one ran. */
function compare(label, times, figure, peer, target) {
  report(label, times.pixbind[figure], times[peer][figure], { target });
  if (times.earlier) report(EARLIER, times.earlier[figure], times[peer][figure]);
}
