// Bundles the built package as an app would and holds each part to its budget.
import { gzipSync } from 'node:zlib';
import { resolve } from 'node:path';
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

// A part that plays no GIF is weighed by its first chunk, which must not hold the decoder.
// The others are weighed whole, with the chunks that load on demand.
const PARTS = [
  ...CONVERTERS.map((name) => ({ name, budget: 1000 })),
  { name: 'CachedImage', budget: 11_000 },
  { name: 'IconButton', budget: 13_000 },
  { name: 'AnimatedGif', budget: 19_000, playsGifs: true },
  { name: 'IconTree', budget: 26_000 },
  { name: 'everything', budget: 38_000, playsGifs: true },
];

async function bundle(name, external) {
  const exported = name === 'everything' ? '*' : `{ ${name} }`;
  const source = `export ${exported} from ${JSON.stringify(resolve('dist/index.js'))};`;
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'virtual:app' ? id : null),
        load: (id) => (id === 'virtual:app' ? source : null),
      },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input: 'virtual:app',
        external,
        preserveEntrySignatures: 'allow-extension',
      },
    },
  });
  return output.filter((file) => file.type === 'chunk');
}

/** The entry and the chunks that it imports statically. */
function loadedFirst(chunks) {
  const loaded = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return [...loaded];
}

async function weigh({ name, playsGifs }, external) {
  const chunks = await bundle(name, external);
  const counted = playsGifs ? chunks : loadedFirst(chunks);
  return {
    bytes: counted.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0),
    hasDecoder: counted.some(({ moduleIds }) => moduleIds.some((id) => id.includes('/core/gif/'))),
  };
}

const kilobytes = (bytes) => (bytes / 1000).toFixed(2).padStart(6);
const only = process.argv.slice(2);

console.log('kB, minified and gzipped    size  budget  with react-query');
for (const part of PARTS.filter(({ name }) => only.length === 0 || only.includes(name))) {
  const { bytes, hasDecoder } = await weigh(part, [REACT, REACT_QUERY]);
  const withQuery = await weigh(part, [REACT]);
  const faults = [
    bytes > part.budget && 'over budget',
    hasDecoder && !part.playsGifs && 'ships the GIF decoder',
  ].filter(Boolean);
  const figures = [bytes, part.budget, withQuery.bytes].map(kilobytes).join('  ');
  console.log(`${part.name.padEnd(26)}${figures}  ${faults.join(', ')}`);
  if (faults.length > 0) process.exitCode = 1;
}
