import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { serveSite } from '../support/site.js';

export const SCRIPT_DELAY_MS = 600;

/** Dark grain, so that any pixel of it tells from the white page. */
function grain(width, height, sigma, options) {
  const noise = { type: 'gaussian', mean: 80, sigma };
  const create = { width, height, channels: 3, background: 'black', noise };
  return sharp({ create }).jpeg(options).toBuffer();
}

/** Serves the photos, and at /rendered whatever `site.html` holds, whose script comes late. */
export async function serve(commit) {
  const files = {
    '/hero.jpg': await grain(1600, 900, 12, { quality: 80 }),
    '/progressive.jpg': await grain(3840, 2160, 15, { quality: 80, progressive: true }),
  };
  const site = { files, html: '', imageRequests: 0 };

  async function middleware(request, response, next) {
    const [path] = request.url.split('?');
    if (path in files) {
      site.imageRequests++;
      const headers = {
        'Content-Type': 'image/jpeg',
        'Content-Length': files[path].length,
        'Cache-Control': 'max-age=3600',
      };
      return response.writeHead(200, headers).end(files[path]);
    }
    if (path === '/rendered') {
      return response.writeHead(200, { 'Content-Type': 'text/html' }).end(site.html);
    }
    const isLate = path.endsWith('.js') && request.headers.referer?.includes('/rendered');
    if (isLate) await sleep(SCRIPT_DELAY_MS);
    next();
  }

  const pages = ['index.html', 'markup.html'];
  return Object.assign(site, await serveSite('paint', { pages, middleware, commit }));
}
