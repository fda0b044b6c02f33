import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { ROOT, run, startServer } from '../support/processes.js';

/** Copies an example out of the checkout and installs it, with `versions` in place of its own. */
export function installExample(name, versions) {
  const app = mkdtempSync(join(inject('scratch'), `${name}-`));
  const isSource = (path) => !['node_modules', 'dist', '.next'].includes(basename(path));
  cpSync(join(ROOT, 'examples', name), app, { recursive: true, filter: isSource });

  const path = join(app, 'package.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  for (const [dependency, version] of Object.entries({
    pixbind: `file:${inject('tarball')}`,
    ...versions,
  })) {
    manifest[dependency in manifest.dependencies ? 'dependencies' : 'devDependencies'][dependency] =
      version;
  }
  writeFileSync(path, JSON.stringify(manifest));
  run(app, 'npm', 'install', '--prefer-offline');
  return app;
}

/** Opens an app in Chromium for one test. `complaints` collects its errors and warnings. */
export async function openApp(app, commandFor) {
  const server = await startServer(app, (port) => ['npx', ...commandFor(port)]);
  onTestFinished(server.stop);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  await page.goto(server.url);
  return { page, complaints, url: server.url };
}

/** Uses the four components as a visitor to either example would. */
export async function expectComponentsToWork(page) {
  const photo = page.getByRole('img', { name: 'Hills' });
  await expect.poll(() => photo.evaluate((img) => img.naturalWidth)).toBe(640);
  expect(await photo.getAttribute('src')).toMatch(/^(data|blob):/);

  const gif = page.locator('canvas[aria-label="Waves"], [aria-label="Waves"] canvas');
  const pictures = new Set();
  await expect
    .poll(async () => pictures.add((await gif.screenshot()).toString('base64')).size)
    .toBeGreaterThan(3);

  // The app's bundler rewrites the stylesheet, and the theme must come through.
  const add = page.getByRole('button', { name: 'Add' });
  expect(await add.evaluate((button) => getComputedStyle(button).backgroundColor)).toBe(
    'color(srgb 0 0 0 / 0.07)',
  );
  await add.click();
  const icon = page.getByRole('treeitem', { name: '2.txt' }).locator('img');
  await expect.poll(() => icon.evaluate((img) => img.naturalWidth)).toBeGreaterThan(0);
}
