// Icons load the image cache on demand. Only a bundled app can show that.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/processes.js';
import { openPage, shareBrowser } from './apps.js';
import { bundle, html, serve, toolbox } from './toolbox.js';

const browser = shareBrowser();
const FRESH = { 'Cache-Control': 'max-age=600' };

const iconOf = (page) => page.getByRole('img', { name: 'Shown' }).locator('img');
/** The scheme of the icon's URL, once it has a picture. */
const schemeOf = (page) =>
  iconOf(page).evaluate((img) => img.naturalWidth > 0 && new URL(img.src).protocol);
const storedCount = (page) =>
  page.evaluate(async () => {
    const result = (request) =>
      new Promise((done) => (request.onsuccess = () => done(request.result)));
    if ((await indexedDB.databases()).length === 0) return 0;
    const database = await result(indexedDB.open('pixbind:default'));
    return result(database.transaction('images').objectStore('images').count());
  });

/** Serves a folder of the toolbox. `requests` lists the paths, and `refuses` can be replaced. */
async function serveFolder(folder, page) {
  const site = { requests: [], refuses: () => false };
  const server = await serve(({ pathname }) => {
    site.requests.push(pathname);
    if (pathname === '/' && page) return page;
    const file = join(toolbox(), folder, pathname === '/' ? 'index.html' : pathname);
    return existsSync(file) && !site.refuses(pathname) ? readFileSync(file) : undefined;
  }, FRESH);
  onTestFinished(server.stop);
  return Object.assign(site, server);
}

test('in a PWA, a stored icon sends no request and shows with the server stopped', async () => {
  expect(run(join(toolbox(), 'icons'), 'npx', 'vite', 'build')).not.toMatch(/INEFFECTIVE/);
  const site = await serveFolder('icons/dist');
  const { page, complaints } = await openPage(browser(), site.url);
  const stateOfWorker = async () =>
    (await navigator.serviceWorker.getRegistration())?.active?.state;
  await expect.poll(() => page.evaluate(stateOfWorker)).toBe('activated');
  await page.getByText('URL').click();
  await expect.poll(() => storedCount(page)).toBe(1);

  site.stop();
  const requested = [];
  page.on('request', (request) => requested.push(new URL(request.url()).pathname));
  await page.reload();
  await page.getByText('URL').click();
  await expect.poll(() => schemeOf(page)).toBe('data:');
  expect(requested).not.toContain('/photo.jpg');
  expect(complaints).toEqual([]);
});

describe.each([19, 18])('with esbuild and React %i', (react) => {
  async function serveApp(entry, markup = '') {
    const outdir = `split-${entry}-${react}`;
    const split = { format: 'esm', splitting: true, chunkNames: '[name]-[hash]' };
    await bundle(`icons/${entry}.jsx`, { react, ...split, outdir, write: true });
    const body = `<div id="root">${markup}</div><script type="module" src="/${entry}.js"></script>`;
    return serveFolder(outdir, html('', body));
  }
  const isCache = (path) => path.includes('observerFactory');

  test.each(['URL', 'Blob'])('the cache loads at the first %s icon', async (kind) => {
    const site = await serveApp('main');
    const { page, complaints } = await openPage(browser(), site.url, { waitUntil: 'networkidle' });
    expect(site.requests.filter(isCache)).toEqual([]);
    await page.getByText(kind).click();
    await expect.poll(() => schemeOf(page)).toBe('data:');
    expect([site.requests.filter(isCache).length, complaints]).toEqual([1, []]);
  });

  test('a cache that is in the bundle serves the first render, with no further script', async () => {
    const site = await serveApp('withCache');
    const { page } = await openPage(browser(), site.url, { waitUntil: 'networkidle' });
    await expect.poll(() => page.evaluate(() => window.firstSrc)).toMatch(/^data:image\/jpeg/);
    expect(site.requests.filter(isCache)).toEqual([]);
  });

  test("the server's <img> stays as it is through hydration, and is stored", async () => {
    const outfile = `icons-server-${react}.cjs`;
    await bundle('icons/server.jsx', { react, platform: 'node', outfile, write: true });
    const markup = run(toolbox(), 'node', outfile);
    expect(markup).toContain('src="/photo.jpg"');
    const watchChanges = `<script>
      window.changes = [];
      new MutationObserver((records) => changes.push(...records.map(({ type }) => type))).observe(
        document.querySelector('[aria-label=Shown]'),
        { subtree: true, childList: true, attributeFilter: ['src'] },
      );
      document.currentScript.remove();
    </script>`;
    const site = await serveApp('main', markup.replace(/<link [^>]*>/, '') + watchChanges);
    const { page, complaints } = await openPage(browser(), site.url);
    await expect.poll(() => storedCount(page)).toBe(1);
    expect([await page.evaluate(() => window.changes), complaints]).toEqual([[], []]);
    expect(site.requests.filter((path) => path === '/photo.jpg')).toHaveLength(1);
  });

  test('while the cache cannot load, icons are plain images; later they are stored', async () => {
    const site = await serveApp('main');
    site.refuses = isCache;
    const { page } = await openPage(browser(), site.url);
    await page.getByText('Blob').click();
    await expect.poll(() => schemeOf(page)).toBe('data:');
    await page.getByText('URL').click();
    await expect.poll(() => schemeOf(page)).toBe('http:');
    expect(await storedCount(page)).toBe(0);

    site.refuses = () => false;
    await expect.poll(() => storedCount(page)).toBe(1);
    expect(await schemeOf(page)).toBe('http:');
  });
});
