// Bundles parts of the built package as an app would, and holds each to its budget.
import { BUNDLERS, kilobytes, loadedUpFront } from './size/bundlers.js';

const REACT = ['react', 'react-dom'];
const REACT_QUERY = '@tanstack/react-query';
const CONVERTERS = [
  'byDepth',
  'byStructure',
  'byProperty',
  'byValue',
  'byType',
  'byResource',
  'when',
  'firstOf',
  'withBadge',
];

/**
 * Budgets in kB, for what loads up front. Only a part that plays GIFs may hold the decoder, and
 * only one that shows images may hold the cache.
 */
const PARTS = [
  ...CONVERTERS.map((name) => ({ name, budget: 1 })),
  { name: 'byFileName', budget: 2 },
  { name: 'getLanguageId', budget: 2.5 },
  { name: 'Icon', budget: 5 },
  { name: 'IconButton', budget: 6 },
  { name: 'IconTree', budget: 36 },
  { name: 'CachedImage', budget: 37, hasCache: true },
  { name: 'AnimatedGif', budget: 45, hasCache: true, playsGifs: true },
  { name: 'everything', budget: 108, hasCache: true, playsGifs: true },
];

const holds =
  (path) =>
  ({ moduleIds }) =>
    moduleIds.some((id) => id.endsWith(path));
const holdsDecoder = holds('/core/gif/worker/worker.js');
const holdsCache = holds('/core/cache/loads/loads.js');
const holdsPersistence = holds('/persistence/persister.js');
const holdsWarning = ({ code }) => code.includes('[pixbind]');

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
  const table = {};
  for (const { name, budget, hasCache = false, playsGifs = false } of PARTS) {
    const code = `export ${name === 'everything' ? '*' : `{ ${name} }`} from './dist/index.js';`;
    const chunks = await bundle(code, [...REACT, REACT_QUERY]);
    const upFront = loadedUpFront(chunks);
    const size = kilobytes(upFront);
    table[name] = {
      budget,
      'up front': size,
      'with react-query': kilobytes(loadedUpFront(await bundle(code, REACT))),
      'on demand': kilobytes(chunks.filter((chunk) => !upFront.includes(chunk))),
    };
    const part = `With ${bundler}, ${name}`;
    if (size > budget) fail(`${part} is over ${budget} kB.`);
    if (upFront.some(holdsDecoder) !== playsGifs) fail(`${part} has the GIF decoder misplaced.`);
    if (upFront.some(holdsCache) !== hasCache) fail(`${part} has the cache misplaced.`);
    if (upFront.some(holdsPersistence)) fail(`${part} has the tree's persistence up front.`);
    if (bundler === 'Vite' && chunks.some(holdsWarning))
      fail(`${part} keeps a development warning.`);
  }
  console.log(`${bundler}: kB, minified and gzipped`);
  console.table(table);
}
