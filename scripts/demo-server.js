import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const FOLDER = join(import.meta.dirname, '../stories/public/demo');
const PIECES = 20;

/**
 * A Vite plugin that serves the images of stories/public/demo under /dynamic/, with trouble:
 *
 * - `?ms=2000` sends the file in pieces over that time
 * - `?status=404` fails; with `&times=2`, only for the first two requests of that URL
 * - `/dynamic/changing` is another photo at each request, and never fresh
 */
export function demoServer() {
  const names = readdirSync(FOLDER);
  const photos = names.filter((name) => name.startsWith('photo-'));
  const requestCounts = new Map();

  async function answer(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const option = (name, otherwise) => Number(searchParams.get(name) ?? otherwise);
    const count = requestCounts.get(request.url) ?? 0;
    requestCounts.set(request.url, count + 1);

    const isChanging = pathname === '/changing';
    const name = isChanging ? photos[count % photos.length] : pathname.slice(1);
    const failure = count < option('times', Infinity) && option('status', 0);
    if (failure || !names.includes(name)) return response.writeHead(failure || 404).end();

    const bytes = readFileSync(join(FOLDER, name));
    const freshness = isChanging ? 'no-cache' : 'max-age=3600';
    response.writeHead(200, { 'Cache-Control': freshness, 'Content-Length': bytes.length });
    const size = Math.ceil(bytes.length / PIECES);
    for (let at = 0; at < bytes.length && !response.destroyed; at += size) {
      await sleep(option('ms', 0) / PIECES);
      response.write(bytes.subarray(at, at + size));
    }
    response.end();
  }

  return {
    name: 'pixbind:demo-server',
    configureServer(server) {
      server.middlewares.use('/dynamic', (request, response, next) =>
        answer(request, response).catch(next),
      );
    },
  };
}
