import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, run } from '../support/processes.js';
import { expectComponentsToWork, openPage, shareBrowser } from './apps.js';
import { bundle, html, serve, toolbox } from './toolbox.js';

const browser = shareBrowser();

test('Jest loads it through babel-jest, ts-jest and no transform, and prints no warning', () => {
  const output = run(
    join(toolbox(), 'jest'),
    'npx',
    'jest',
    '--config',
    'jest.config.json',
    '--runInBand',
    '--no-cache',
  );
  expect(output).toMatch(/Tests: +3 passed, 3 total/);
  expect(output).not.toMatch(/console\.|did not exit/);
});

test('Node gives `require`, `import` and a server component the same names', () => {
  const namesOf = (pixbind, ...flags) =>
    run(
      toolbox(),
      'node',
      ...flags,
      '-e',
      `Promise.resolve(${pixbind}).then((all) => console.log(Object.keys(all).sort().join()))`,
    );
  expect(namesOf("require('pixbind')")).toContain('IconTree');
  expect(namesOf("require('pixbind')")).toBe(namesOf("import('pixbind')"));
  expect(namesOf("import('./node_modules/pixbind/dist/server.js')")).toBe(
    namesOf("import('pixbind')"),
  );
});

test.each(["require('pixbind')", "await import('pixbind')"])(
  'after %s, a stack trace names a line of the TypeScript source',
  (load) => {
    const script = `(async () => (${load}).decodeGif(new Uint8Array(9)))().catch((error) => console.log(error.stack))`;
    const stack = run(toolbox(), 'node', '--enable-source-maps', '-e', script);
    const [, file, line] = /pixbind\/(src\/\S+\.ts):(\d+)/.exec(stack);
    expect(readFileSync(join(ROOT, file), 'utf8').split('\n')[line - 1]).toContain('ImageError(');
  },
);

test('a bundler takes one copy, whether it is imported or required', async () => {
  const contents = "import { when } from 'pixbind'; console.log(when, require('pixbind').when);";
  const code = await bundle(undefined, {
    entryPoints: undefined,
    stdin: { contents, resolveDir: toolbox() },
  });
  expect(code.match(/function when\d*\(/g)).toHaveLength(1);
});

test('with Vite and with esbuild, each part keeps to its size', () => {
  expect(run(ROOT, 'node', 'scripts/check-size.js')).toContain('byType');
});

/** Makes ES modules of the package's dependencies, as a CDN does. Returns their import map. */
async function mapDependencies() {
  const require = createRequire(join(toolbox(), 'index.js'));
  const { dependencies, peerDependencies } = require('pixbind/package.json');
  const names = [
    ...Object.keys({ ...dependencies, ...peerDependencies }),
    'react/jsx-runtime',
    'react-dom/client',
  ];
  const entryPoints = names.map((name, index) => {
    const exported = Object.keys(require(name)).filter(
      (key) => !['default', '__esModule'].includes(key),
    );
    const path = join(toolbox(), `dependency-${index}.js`);
    writeFileSync(path, `export { ${exported} } from '${name}';`);
    return path;
  });
  await bundle(undefined, {
    entryPoints,
    format: 'esm',
    splitting: true,
    minify: true,
    outdir: 'cdn',
    write: true,
  });
  return Object.fromEntries(names.map((name, index) => [name, `/cdn/dependency-${index}.js`]));
}

test.for([
  ['dist/browser/index.js', 1],
  ['dist/index.js', Infinity],
])('%s runs from an import map', async ([entry, maxRequests]) => {
  const imports = { ...(await mapDependencies()), pixbind: `/node_modules/pixbind/${entry}` };
  const app = await bundle(join(ROOT, 'examples/vite/src/main.tsx'), {
    format: 'esm',
    packages: 'external',
  });
  const files = {
    '/': html(
      `<script type="importmap">${JSON.stringify({ imports })}</script>
       <link rel="stylesheet" href="/node_modules/pixbind/dist/styles.css">`,
      '<div id="root"></div><script type="module" src="/app.js"></script>',
    ),
    '/app.js': app.replace('import "pixbind/styles.css";', ''),
  };
  const installed = (path) => (existsSync(path) ? readFileSync(path) : undefined);
  let requests = 0;
  const server = await serve(({ pathname }) => {
    if (/pixbind\/.*\.js$/.test(pathname)) requests++;
    return files[pathname] ?? installed(join(toolbox(), pathname));
  });
  onTestFinished(server.stop);

  const { page, complaints } = await openPage(browser(), server.url);
  await expectComponentsToWork(page);
  expect(requests).toBeLessThanOrEqual(maxRequests);
  expect(complaints).toEqual([]);
});
