import { once } from 'node:events';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { build } from 'esbuild';
import { inject } from 'vitest';
import { ROOT } from '../support/processes.js';
import { install } from './apps.js';

const TYPES = {
  '': 'text/html',
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};
const PICTURES = join(ROOT, 'examples/vite/public');

/** The folder where toolbox/ is installed, by whichever test file asks first. */
export function toolbox() {
  const folder = join(inject('scratch'), 'toolbox');
  if (!existsSync(folder)) renameSync(install(join(import.meta.dirname, 'toolbox')), folder);
  return folder;
}

/** Bundles a file of the toolbox for development, where React reports what is wrong. */
export async function bundle(entry, { react = 19, ...options } = {}) {
  const { outputFiles } = await build({
    absWorkingDir: toolbox(),
    entryPoints: [entry],
    bundle: true,
    write: false,
    jsx: 'automatic',
    tsconfigRaw: {},
    alias: react === 18 ? { react: 'react-18', 'react-dom': 'react-dom-18' } : {},
    ...options,
  });
  return outputFiles?.[0].text;
}

/** Serves what `answer(url)` gives, and else the example's pictures. /pending.jpg never ends. */
export async function serve(answer, headers) {
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://localhost');
    if (url.pathname === '/pending.jpg') return;
    const picture = join(PICTURES, url.pathname);
    const body = answer(url) ?? (existsSync(picture) ? readFileSync(picture) : undefined);
    const type = TYPES[extname(url.pathname)] ?? 'application/octet-stream';
    if (body === undefined) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': type, ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  };
}

export const html = (head, body) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${head}<body>${body}`;
