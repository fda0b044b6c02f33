// npm run bench -- cache [jpeg] [png] [warm] [cold] [loopback] [feed] [scale] [growth]
//                        [--rounds 5] [--no-workbox] [--against COMMIT]
import { parseArgs } from 'node:util';
import { scrollFeed } from './feed.js';
import { serve, SETS } from './server.js';
import { growth, hitsAtScale } from './scale.js';
import { firstVisits, warmVisits } from './visits.js';

const LATENCY_MS = 20;

export async function run(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      'no-workbox': { type: 'boolean' },
      against: { type: 'string' },
    },
  });
  const rounds = Number(values.rounds);
  const ofEachSet = {
    warm(site, set) {
      const peers = set === 'jpeg' && !values['no-workbox'] ? ['img', 'workbox'] : ['img'];
      return warmVisits(site, set, [...site.versions, ...peers], rounds);
    },
    cold: (site, set) => firstVisits(site, set, LATENCY_MS, rounds),
    loopback: (site, set) => firstVisits(site, set, 0, rounds),
  };
  const ofOwnFiles = { feed: scrollFeed, scale: hitsAtScale, growth };

  const scenarios = Object.keys({ ...ofEachSet, ...ofOwnFiles });
  const known = [...Object.keys(SETS), ...scenarios];
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no "${unknown}". Choose from ${known.join(', ')}.`);
  if (!(rounds >= 1)) throw new Error(`--rounds must be 1 or more, not ${values.rounds}.`);
  const chosen = (all) => {
    const named = all.filter((name) => positionals.includes(name));
    return named.length > 0 ? named : all;
  };
  const visits = chosen(scenarios).filter((name) => name in ofEachSet);
  const sets = visits.length > 0 ? chosen(Object.keys(SETS)) : [];

  const site = await serve([...sets, 'feed'], values.against);
  try {
    for (const set of sets) {
      const size = (site.files[set][0].length / 1000).toFixed(1);
      console.log(`\n${SETS[set].title} of ${size} KB, medians of ${rounds} rounds`);
      for (const name of visits) await ofEachSet[name](site, set);
    }
    for (const name of chosen(scenarios)) await ofOwnFiles[name]?.(site, rounds);
  } finally {
    await site.close();
  }
}
