import { join } from 'node:path';
import { build, preview } from 'vite';
import { alias } from '../../scripts/dev-config.js';

/**
 * Builds the pages of `bench/<suite>/` for production and serves them on a free local port.
 * `middleware(request, response, next)` answers first. Returns `{ url, close }`.
 */
export async function serveSite(suite, { pages = ['index.html'], middleware } = {}) {
  const root = join(import.meta.dirname, '..', suite);
  const config = {
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    build: {
      outDir: join(root, '../.build', suite),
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
