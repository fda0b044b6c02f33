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

/** Times the first two uses of each step, until its result is painted. */
export async function measureOperations(site, rounds, { count, fanOut }) {
  const results = await interleave(Object.keys(OPERATIONS), rounds, (operation) =>
    withPage(site, { module: 'app', props: { operation }, count, fanOut }, async (tools) => {
      const { step, time, heapMb } = tools;
      await heapMb();
      await step('mount');
      await step('getReady');
      return { first: await time('use'), second: await time('use') };
    }),
  );
  console.log(`\n| ms | first use | second use (target: under ${TARGET_MS}) |`);
  console.log('|---|---|---|');
  for (const [operation, { first, second }] of Object.entries(results)) {
    const verdict = second < TARGET_MS ? '' : ', missed';

    console.log(
      `| ${OPERATIONS[operation]} | ${first.toFixed(0)} | ${second.toFixed(1)}${verdict} |`,
    );
  }
}
