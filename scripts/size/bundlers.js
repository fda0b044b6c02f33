import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

const ENTRY = resolve('app.js');
const define = { 'process.env.NODE_ENV': '"production"' };

async function withVite(code, external) {
  const [{ output }] = await vite.build({
    configFile: false,
    logLevel: 'error',
    define,
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === ENTRY ? id : null),
        load: (id) => (id === ENTRY ? code : null),
      },
    ],
    build: {
      write: false,
      // As a library, so that none of Vite's own run-time code is counted.
      lib: { entry: ENTRY, formats: ['es'] },
      rolldownOptions: {
        external: new RegExp(`^(${external.join('|')})($|/)`),
        preserveEntrySignatures: 'allow-extension',
        output: { minify: true, comments: false },
      },
    },
  });
  return output;
}

async function withEsbuild(code, external) {
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents: code, resolveDir: '.', sourcefile: 'app.js' },
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    legalComments: 'none',
    define,
    external,
    outdir: 'out',
    write: false,
    metafile: true,
  });
  return Object.entries(metafile.outputs).map(([fileName, { entryPoint, imports, inputs }]) => ({
    fileName,
    isEntry: entryPoint === 'app.js',
    imports: imports.filter(({ kind }) => kind === 'import-statement').map(({ path }) => path),
    moduleIds: Object.keys(inputs).filter((id) => inputs[id].bytesInOutput > 0),
    code: outputFiles.find(({ path }) => path === resolve(fileName)).text,
  }));
}

/** Each bundles an app's `code` for production, and gives its chunks in the shape of Vite's. */
export const BUNDLERS = { Vite: withVite, esbuild: withEsbuild };

/** The entry and the chunks that it imports statically. */
export function loadedUpFront(chunks) {
  const loaded = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return [...loaded];
}

export function kilobytes(chunks) {
  const bytes = chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0);
  return Number((bytes / 1000).toFixed(2));
}
