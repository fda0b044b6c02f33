// Builds the package, with `--mode commonjs` its copy for Jest and `require`, and with
// `--mode browser` its copy for import maps.
// Storybook and the tests have configurations of their own.
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { commonJsFolder, guardEnv, outputName, vendorLicences } from './scripts/package-plugins.js';
import { stylesheets } from './scripts/stylesheet-plugin.js';

const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const external = new RegExp(`^(${installed.join('|')})($|/)`);

const modules = {
  plugins: [guardEnv(), vendorLicences(), stylesheets()],
  outDir: 'dist',
  lib: { entry: ['src/index.ts', 'src/server.ts'], formats: ['es'] },
  // A file for each module keeps 'use client' where it was written and lets apps drop the rest.
  output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: outputName },
};

const commonJs = {
  plugins: [commonJsFolder()],
  outDir: 'dist/cjs',
  lib: { entry: 'src/index.ts', formats: ['cjs'] },
  // One file, since Jest cannot run `import()`.
  output: { codeSplitting: false, entryFileNames: 'index.js' },
};

const browser = {
  plugins: [],
  // No bundler will set it.
  define: { 'process.env.NODE_ENV': '"production"' },
  outDir: 'dist/browser',
  lib: { entry: 'src/index.ts', formats: ['es'] },
  // One file, since a page without a bundler would fetch each chunk in a further round trip.
  output: { minify: true, codeSplitting: false, entryFileNames: 'index.js' },
};

export default defineConfig(({ mode }) => {
  const { plugins, define, outDir, lib, output } = { commonjs: commonJs, browser }[mode] ?? modules;
  return {
    plugins,
    define,
    // The worker ships as a string, which an app's bundler can neither minify nor configure.
    worker: {
      // The string cannot refer to a map, which is not shipped.
      plugins: () => [
        { name: 'pixbind:no-map', outputOptions: (it) => ({ ...it, sourcemap: false }) },
      ],
      rolldownOptions: {
        transform: { define: { 'process.env.NODE_ENV': '"production"' } },
        output: { minify: true, comments: false },
      },
    },
    build: {
      target: 'es2022',
      minify: false,
      sourcemap: true,
      outDir,
      lib,
      rolldownOptions: {
        external,
        checks: { moduleLevelDirective: false },
        // An inlined constant leaves a bare import behind, of which esbuild warns.
        optimization: { inlineConst: false },
        output,
      },
    },
  };
});
