import { runnerImport } from 'vite';
import { interleave } from '../support/statistics.js';

const LOOKUPS = 200_000;
const ROUNDS = 15;

/** What an app would write without `byType`. */
const instanceofChain = (table) => (item) => table.find(([type]) => item instanceof type)?.[1];

function nanosecondsPerLookup(converter, items, lookups) {
  let found = 0;
  const start = performance.now();
  for (let index = 0; index < lookups; index++) if (converter(items[index % items.length])) found++;
  const elapsed = performance.now() - start;
  if (found !== lookups) throw new Error(`Only ${found} of ${lookups} lookups gave an icon.`);
  return (elapsed * 1e6) / lookups;
}

/** A table of `size` classes, and instances of subclasses of ten of them, evenly spread. */
function makeCase(size) {
  const table = Array.from({ length: size }, (_, index) => [class {}, `icon-${index}`]);
  const items = table
    .filter((_, index) => (index + 1) % (size / 10) === 0)
    .map(([Base]) => new (class extends Base {})());
  return { table, items };
}

export async function run() {
  const { module } = await runnerImport('/src/converters/byType.ts');
  const cases = { 10: makeCase(10), 1000: makeCase(1000) };
  const rows = {};
  for (const [name, factory, lookups] of [
    ['byType', module.byType, LOOKUPS],
    ['instanceof chain', instanceofChain, LOOKUPS / 100],
  ]) {
    const medians = await interleave(Object.keys(cases), ROUNDS, (size) => ({
      time: nanosecondsPerLookup(factory(cases[size].table), cases[size].items, lookups),
    }));
    rows[name] = {
      'ns, 10 classes': Math.round(medians[10].time),
      'ns, 1,000 classes': Math.round(medians[1000].time),
      ratio: Number((medians[1000].time / medians[10].time).toFixed(2)),
    };
  }
  console.table(rows);
}
