import { interleave } from '../support/statistics.js';
import { withPage } from './measure.js';

const OPERATIONS = {
  select: 'Ctrl-click, with restored and sorted ids',
  check: 'a check, with restored and sorted ids',
  typeahead: 'type-ahead near the end',
  focus: 'focus(id), far off',
  collapse: 'collapse(id), near the end',
  load: 'a lazy load with everything open',
};

const TARGET_MS = 16;

/** Times the first two uses of each operation, until its result is painted. */
export async function measureOperations(sites, rounds, { count, fanOut }) {
  const runs = new Map(
    Object.entries(OPERATIONS).flatMap(([operation, title]) =>
      sites.map((site) => [title + site.suffix, { site, operation }]),
    ),
  );
  const results = await interleave([...runs.keys()], rounds, (title) => {
    const { site, operation } = runs.get(title);
    const setup = { module: 'app', props: { operation }, count, fanOut };
    return withPage(site, setup, async ({ step, time, heapMb }) => {
      await heapMb();
      await step('mount');
      await step('getReady');
      return { first: await time('use'), second: await time('use') };
    });
  });
  console.log(`\n| ms | first use | second use (target: under ${TARGET_MS}) |\n|---|---|---|`);
  for (const [title, { first, second }] of Object.entries(results)) {
    const verdict = second < TARGET_MS ? '' : ', missed';
    console.log(`| ${title} | ${first.toFixed(0)} | ${second.toFixed(1)}${verdict} |`);
  }
}
