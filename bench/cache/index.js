// npm run bench -- cache [jpeg] [png] [warm] [cold] [scale] [--rounds 5] [--no-workbox]
import { parseArgs } from 'node:util';
import { interleave } from '../support/statistics.js';
import { Profile } from './profile.js';
import { serve, SETS } from './server.js';

const RESTART_TARGETS = { jpeg: 0.8, png: 0.4 };
const LATENCY_MS = 20;

export async function run(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { rounds: { type: 'string', default: '5' }, 'no-workbox': { type: 'boolean' } },
  });
  const chosen = (all) => {
    const named = all.filter((name) => positionals.includes(name));
    return named.length > 0 ? named : all;
  };
  const rounds = Number(values.rounds);
  const sets = chosen(Object.keys(SETS));
  const parts = chosen(['warm', 'cold', 'scale']);

  const site = await serve([...new Set([...sets, 'png'])]);
  try {
    const timesVisits = parts.includes('warm') || parts.includes('cold');
    for (const set of timesVisits ? sets : []) {
      const size = (site.files[set][0].length / 1000).toFixed(1);
      console.log(`\n${SETS[set].title} of ${size} KB, medians of ${rounds} rounds`);
      const peers = set === 'jpeg' && !values['no-workbox'] ? ['img', 'workbox'] : ['img'];
      if (parts.includes('warm')) await warmVisits(site, set, ['pixbind', ...peers], rounds);
      if (parts.includes('cold')) await coldVisits(site, set, rounds);
    }
    if (parts.includes('scale')) await hitsAtScale(site, rounds);
  } finally {
    await site.close();
  }
}

function report(label, ours, theirs, target) {
  const ratio = ours / theirs;
  const times = [ours, theirs].map((ms) => ms.toFixed(ms < 10 ? 2 : 0).padStart(6)).join(' /');
  const verdict = target
    ? `target ${target.toFixed(2)}x  ${ratio <= target ? 'met' : 'MISSED'}`
    : '';
  console.log(`${label.padEnd(36)}${times} ms  ${ratio.toFixed(2)}x  ${verdict}`);
}

async function warmVisits(site, set, contenders, rounds) {
  const profiles = Object.fromEntries(contenders.map((name) => [name, new Profile(site.url)]));
  try {
    for (const contender of contenders) {
      await profiles[contender].visit(async (page) => {
        if (contender === 'workbox') await page.call('installWorkbox').then(page.reload);
        await page.call('show', { contender, set, ...SETS[set] });
        await page.call('settle', { contender, ...SETS[set] });
      });
    }
    const requestsBefore = site.requests();
    const { pixbind, img, workbox } = await interleave(contenders, rounds, (contender) =>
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

    report('after restart, against <img>', pixbind.restart, img.restart, RESTART_TARGETS[set]);
    report('  first image', pixbind.restartFirst, img.restartFirst, 1.25);
    report('after reload, against <img>', pixbind.reload, img.reload, 1.25);
    report('  first image', pixbind.reloadFirst, img.reloadFirst, 1.25);
    if (workbox) report('after restart, against Workbox', pixbind.restart, workbox.restart);
    if (workbox) report('after reload, against Workbox', pixbind.reload, workbox.reload, 1 / 2.5);
  } finally {
    for (const profile of Object.values(profiles)) profile.remove();
  }
}

async function coldVisits(site, set, rounds) {
  const measure = () =>
    interleave(['pixbind', 'img'], rounds, (contender) => {
      const profile = new Profile(site.url);
      return profile
        .visit((page) => page.call('show', { contender, set, ...SETS[set] }))
        .finally(() => profile.remove());
    });
  const near = await measure();
  report('first visit, against <img>', near.pixbind.all, near.img.all, 1.3);

  // On loopback the processor is the limit. This shows what is left of that on a network.
  site.delayAnswers(LATENCY_MS);
  const far = await measure().finally(() => site.delayAnswers(0));
  report(`  with answers ${LATENCY_MS} ms away`, far.pixbind.all, far.img.all);
}

async function hitsAtScale(site, rounds) {
  const profile = new Profile(site.url);
  const sizes = [20_000, 200];
  try {
    await profile.visit(async (page) => {
      for (const entries of sizes) await page.call('fill', entries);
    });
    const times = await profile.visit((page) =>
      interleave(sizes, rounds, (entries) =>
        page.reload().then(() => page.call('timeHits', entries)),
      ),
    );
    console.log();
    report('a hit among 20,000, against 200', times[20_000].hit, times[200].hit, 1.5);
  } finally {
    profile.remove();
  }
}
