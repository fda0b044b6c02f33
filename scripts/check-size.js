// Bundles parts of the built package as an app would, and holds each to its budget.
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const REACT = /^(react|react-dom)($|\/)/;
const REACT_QUERY = '@tanstack/react-query';
const CONVERTERS = [
  'byDepth',
  'byStructure',
  'byProperty',
  'byValue',
  'byType',
  'byFileName',
  'byResource',
  'when',
  'firstOf',
  'withBadge',
];

/**
 * Budgets in bytes, for what loads up front. A part that misses its budget is reported, and held to
 * its `ceiling` so that it grows no further. Only a part that plays GIFs may hold the decoder.
 */
const PARTS = [
  ...CONVERTERS.map((name) => ({ name, budget: 1000 })),
  { name: 'CachedImage', budget: 11_000, ceiling: 11_750 },
  { name: 'IconButton', budget: 13_000 },
  { name: 'AnimatedGif', budget: 19_000, playsGifs: true },
  { name: 'IconTree', budget: 26_000 },
  { name: 'everything', budget: 38_000, ceiling: 40_700, playsGifs: true },
];

async function bundle(name, external) {
  const entry = resolve('app.js');
  const exported = name === 'everything' ? '*' : `{ ${name} }`;
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? `export ${exported} from './dist/index.js';` : null),
      },
    ],
    build: {
      write: false,
      // As a library, so that none of Vite's own run-time code is counted.
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        external,
        preserveEntrySignatures: 'allow-extension',
        output: { minify: true, comments: false },
      },
    },
  });
  return output;
}

/** The entry and the chunks that it imports statically. */
function loadedUpFront(chunks) {
  const loaded = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return [...loaded];
}

const weigh = (chunks) =>
  chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0);
const holdsDecoder = ({ moduleIds }) => moduleIds.some((id) => id.includes('/core/gif/'));
const kilobytes = (bytes) => Number((bytes / 1000).toFixed(2));

const table = {};
for (const { name, budget, ceiling = budget, playsGifs } of PARTS) {
  const chunks = await bundle(name, [REACT, REACT_QUERY]);
  const upFront = loadedUpFront(chunks);
  const size = weigh(upFront);
  table[name] = {
    budget: kilobytes(budget),
    verdict: size <= budget ? 'met' : 'MISSED',
    'up front': kilobytes(size),
    'with react-query': kilobytes(weigh(loadedUpFront(await bundle(name, [REACT])))),
    'on demand': kilobytes(weigh(chunks) - size),
  };
  if (size > ceiling) fail(`${name} is over ${kilobytes(ceiling)} kB.`);
  if (upFront.some(holdsDecoder) !== !!playsGifs) fail(`The GIF decoder is misplaced in ${name}.`);
}
console.log('kB, minified and gzipped');
console.table(table);

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}
