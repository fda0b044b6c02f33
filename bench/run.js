// `npm run bench` runs every suite; `npm run bench -- tree` runs one, passing it further arguments.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const suites = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !['support', '.build'].includes(entry.name))
  .map((entry) => entry.name);
const [chosen, ...args] = process.argv.slice(2);
if (chosen && !suites.includes(chosen)) {
  throw new Error(`There is no suite "${chosen}". Choose from: ${suites.join(', ')}.`);
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const suite of chosen ? [chosen] : suites) {
  console.log(`\n# ${suite}`);
  const { run } = await import(`./${suite}/index.js`);
  await run(args);
}
