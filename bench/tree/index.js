// npm run bench -- tree [--rounds 3] [--only pixbind,pierre] [--nodes 100000] [--shape wide]
//                      [--part peers,features,operations] [--against COMMIT,COMMIT]
// --only takes the ids or modules of CONTENDERS. With --against, those commits take turns with
// today's source in every part. A quick comparison:
//   --only plain --nodes 100000 --shape bushy --rounds 5 --against a129273,c43372d
import { parseArgs } from 'node:util';
import { launchBrowser } from '../../scripts/browser.js';
import { serveSite } from '../support/site.js';
import { interleave } from '../support/statistics.js';
import { measureOperations } from './operations.js';
import { longestTask, repeat, STEP_LIMIT_MS, withPage } from './measure.js';

const CONTENDERS = {
  pixbind: { id: 'plain', module: 'pixbind' },
  'pixbind, URL icons': { id: 'urls', module: 'pixbind', props: { hasUrlIcons: true } },
  'pixbind, heights by item': {
    id: 'heights',
    module: 'pixbind',
    props: { hasOwnHeights: true },
    mountTarget: 5,
  },
  '@pierre/trees': { module: 'pierre' },
  'react-arborist': { module: 'arborist' },
  'headless-tree': { module: 'headless' },
};
const FAN_OUTS = { bushy: 10, wide: 1_000_000 };
/** How many times better than the best peer each figure should be. */
const TARGETS = {
  100_000: { mount: 3, toggle: 2, heap: 5 },
  1_000_000: { mount: 15, toggle: 2, heap: 50 },
};

async function measureBasics({ time, heapMb }) {
  const dataMb = await heapMb();
  const mount = await time('mount');
  const heap = (await heapMb()) - dataMb;
  return { mount, toggle: await repeat(() => time('toggle')), heap };
}

async function compare(sites, names, rounds, { count, fanOut }) {
  const failures = new Map();
  const runs = new Map(
    names.flatMap((name) =>
      (name.startsWith('pixbind') ? sites : [sites[0]]).map((site) => [
        name + site.suffix,
        { site, setup: { ...CONTENDERS[name], count, fanOut } },
      ]),
    ),
  );
  const results = await interleave([...runs.keys()], rounds, async (name) => {
    const { site, setup } = runs.get(name);
    try {
      if (!failures.has(name)) return await withPage(site, setup, measureBasics);
    } catch (error) {
      if (name.startsWith('pixbind') && !site.commit) throw error;
      failures.set(name, error.message.split('\n')[0]);
    }
    return { mount: Infinity, toggle: Infinity, heap: Infinity };
  });

  console.log('| | first render, ms | collapse + expand, ms | heap, MB |\n|---|---|---|---|');
  for (const [name, { mount, toggle, heap }] of Object.entries(results)) {
    const cells = failures.has(name)
      ? `crashed or took over ${STEP_LIMIT_MS / 1000} s: ${failures.get(name)} | |`
      : `${mount.toFixed(0)} | ${toggle.toFixed(1)} | ${heap.toFixed(2)}`;
    console.log(`| ${name} | ${cells} |`);
  }
  for (const [name, { site }] of runs) {
    if (!site.commit || failures.has(name)) continue;
    const today = results[name.replace(site.suffix, '')];
    const ratios = ['mount', 'toggle', 'heap'].map(
      (figure) => `${(today[figure] / results[name][figure]).toFixed(2)}x`,
    );
    console.log(`| today / ${name} | ${ratios.join(' | ')} |`);
  }
  const peers = names.filter((name) => !name.startsWith('pixbind'));
  for (const own of peers.length > 0 ? names.filter((name) => !peers.includes(name)) : []) {
    const { mountTarget } = CONTENDERS[own];
    const targets = mountTarget
      ? { mount: Math.min(mountTarget, TARGETS[count].mount) }
      : TARGETS[count];
    const cells = ['mount', 'toggle', 'heap'].map((figure) => {
      const target = targets[figure];
      const ratio = Math.min(...peers.map((peer) => results[peer][figure])) / results[own][figure];
      if (!target) return `${ratio.toFixed(1)}x`;
      return `${ratio.toFixed(1)}x (target ${target}x${ratio < target ? ', missed' : ''})`;
    });
    console.log(`| best peer / ${own} | ${cells.join(' | ')} |`);
  }
}

async function measureFeatures(sites, rounds, { count, fanOut }) {
  const props = { checkable: true, stickyParents: true };
  const measure = async ({ page, step, time, heapMb }) => {
    await heapMb();
    await step('mount');
    const toggle = await repeat(() => time('toggle'));
    const check = await repeat(() => time('check'));
    await step('listenToField');
    // The first letter matches every node, and each digit a tenth as many.
    const longest = await longestTask(sites[0].browser, page, async () => {
      await page.locator('input').pressSequentially('n0');
      await step('filtered');
      await page.locator('input').pressSequentially('01234', { delay: 80 });
      await step('filtered');
      await page.locator('input').clear();
      await step('filtered');
    });
    const start = performance.now();
    await page.locator('input').fill('99');
    await step('filtered');
    return { toggle, check, longest, search: performance.now() - start };
  };
  const results = await interleave([...sites.keys()], rounds, (at) =>
    withPage(sites[at], { module: 'pixbind', props, count, fanOut }, measure),
  );
  for (const [at, { toggle, check, longest, search }] of Object.entries(results)) {
    console.log(
      `\nChecking the root${sites[at].suffix}: ${check.toFixed(1)} ms, ${(check / toggle).toFixed(2)}x a collapse and ` +
        `expand (target: at most 2x).\nLongest task while typing a filter: ${longest.toFixed(0)} ms ` +
        `(target: at most 50). From a key to its matches: ${search.toFixed(0)} ms.`,
    );
  }
}

export async function run(args) {
  const text = { type: 'string' };
  const options = {
    rounds: { ...text, default: '3' },
    only: text,
    nodes: text,
    shape: text,
    part: text,
    against: text,
  };
  const { values } = parseArgs({ args, options });
  const rounds = Number(values.rounds);
  const includes = (part) => values.part?.split(',').includes(part) ?? true;
  const isChosen = ({ id, module }) =>
    values.only?.split(',').some((only) => only === id || only === module) ?? true;
  const names = Object.keys(CONTENDERS).filter((name) => isChosen(CONTENDERS[name]));

  const servers = [];
  for (const commit of [undefined, ...(values.against?.split(',') ?? [])]) {
    servers.push({ ...(await serveSite('tree', { commit })), commit });
  }
  const browser = await launchBrowser();
  // Today's source comes first.
  const sites = servers.map(({ url, commit }) => ({
    browser,
    url,
    commit,
    suffix: commit ? ` at ${commit}` : '',
  }));
  try {
    console.log(`Chromium ${browser.version()}, main-thread CPU time, median of ${rounds} rounds`);
    for (const count of (values.nodes?.split(',') ?? Object.keys(TARGETS)).map(Number)) {
      for (const shape of values.shape ? [values.shape] : Object.keys(FAN_OUTS)) {
        const tree = { count, fanOut: FAN_OUTS[shape] };
        const title = shape === 'wide' ? 'one parent' : `fan-out ${tree.fanOut}`;
        console.log(`\n## ${count.toLocaleString('en')} nodes, ${title}\n`);

        if (includes('peers')) await compare(sites, names, rounds, tree);
        if (count < 1_000_000) continue;
        if (includes('features')) await measureFeatures(sites, rounds, tree);
        if (includes('operations') && shape === 'bushy')
          await measureOperations(sites, rounds, tree);
      }
    }
  } finally {
    await browser.close();
    for (const { close } of servers) await close();
  }
}
