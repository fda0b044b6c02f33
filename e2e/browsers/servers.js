import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { onTestFinished } from 'vitest';
import { ROOT, run } from '../support/processes.js';

/** Serves the test page, on the built package. */
export function servePage() {
  run(ROOT, 'npm', 'run', 'build');
  return serveFolder('page');
}

/** Builds and serves the page in a folder beside this file. `more` adds to Vite's configuration. */
export async function serveFolder(name, more) {
  const outDir = mkdtempSync(join(tmpdir(), 'pixbind-page-'));
  const config = {
    root: join(import.meta.dirname, name),
    configFile: false,
    logLevel: 'error',
    build: { outDir, emptyOutDir: true },
    preview: { host: '127.0.0.1', port: 0 },
    ...more,
  };
  await build(config);
  const server = await preview(config);
  return {
    url: server.resolvedUrls.local[0],
    /** The same page on an origin of its own, until the test ends or calls `stop`. */
    async mirror() {
      const { resolvedUrls, close } = await preview(config);
      onTestFinished(close);
      return { url: resolvedUrls.local[0], stop: close };
    },
    close: () => server.close().then(() => rmSync(outDir, { recursive: true })),
  };
}

/**
 * Serves one file from an origin of its own, until the test ends or calls `stop`. With `holdAt`, it
 * sends that many bytes and waits for `release`.
 */
export async function serveFile(bytes, { cors = true, hangs = false, holdAt } = {}) {
  const file = { requests: 0 };
  const server = createServer((_request, response) => {
    file.requests++;
    if (hangs) return;
    if (bytes.includes('<svg')) response.setHeader('Content-Type', 'image/svg+xml');
    response.writeHead(200, cors ? { 'Access-Control-Allow-Origin': '*' } : {});
    if (!holdAt) return response.end(bytes);
    response.write(bytes.subarray(0, holdAt));
    file.release = () => response.end(bytes.subarray(holdAt));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  file.url = `http://127.0.0.1:${server.address().port}/${crypto.randomUUID()}`;
  file.stop = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(file.stop);
  return file;
}
