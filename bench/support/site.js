import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build, preview } from 'vite';
import { alias } from '../../scripts/dev-config.js';

const BENCH = join(import.meta.dirname, '..');
const ROOT = join(BENCH, '..');
const BUILDS = join(BENCH, '.build');

/** Unpacks the source of a commit. Returns the alias that makes it the package. */
function aliasFor(commit) {
  const folder = join(BUILDS, 'earlier-source');
  const options = { cwd: ROOT, maxBuffer: Infinity };
  const archive = execFileSync('git', ['archive', commit, 'src'], options);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  return alias.map(({ find, replacement }) => ({
    find,
    replacement: join(folder, relative(ROOT, replacement)),
  }));
}

/**
 * Builds the pages of `bench/<suite>/` for production and serves them on a free local port.
 * `middleware(request, response, next)` answers first. With a `commit`, the pages get that
 * commit's source in place of today's. Returns `{ url, close }`.
 */
export async function serveSite(suite, { pages = ['index.html'], middleware, commit } = {}) {
  const root = join(BENCH, suite);
  const config = {
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: commit ? aliasFor(commit) : alias },
    build: {
      outDir: join(BUILDS, commit ? `${suite}-at-${encodeURIComponent(commit)}` : suite),
      emptyOutDir: true,
      rolldownOptions: { input: pages.map((page) => join(root, page)) },
    },
    preview: { host: '127.0.0.1', port: 0 },
    plugins: [
      {
        name: 'bench-routes',
        configurePreviewServer(server) {
          if (middleware) server.middlewares.use(middleware);
        },
      },
    ],
  };
  await build(config);
  const server = await preview(config);
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
