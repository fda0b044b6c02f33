import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DOCUMENTED_POLICY, openPage, shareBrowser } from './apps.js';
import { bundle, html, serve, toolbox } from './toolbox.js';

const THEME = "@import 'pixbind/styles.css';";
const UNLAYERED = "@import 'pixbind/styles.unlayered.css';";
const PLAIN = "@import './classes.css';";
const TAILWIND_3 = "@import 'tailwindcss-3/base.css'; @import 'tailwindcss-3/utilities.css';";
const TAILWIND_4 = "@import 'tailwindcss' source('.');";

/** An app's stylesheet, by its imports. */
const SHEETS = {
  'plain classes alone': [PLAIN],
  'plain classes before the theme': [PLAIN, THEME],
  'a CSS module alone': [],
  'Tailwind 3 alone': [TAILWIND_3],
  'Tailwind 3 before the theme': [TAILWIND_3, UNLAYERED],
  'Tailwind 3 after the theme': [UNLAYERED, TAILWIND_3],
  'Tailwind 4 alone': [TAILWIND_4],
  'Tailwind 4 before the theme': [TAILWIND_4, THEME],
  'Tailwind 4 after the theme': [THEME, TAILWIND_4],
};

const browser = shareBrowser();
const [sheets, clients, renderers] = [{}, {}, {}];
let server;

beforeAll(async () => {
  const folder = join(toolbox(), 'styles');
  const require = createRequire(join(folder, 'index.js'));
  for (const [name, imports] of Object.entries(SHEETS))
    sheets[name] = await compile(folder, imports, require);
  for (const react of [18, 19]) {
    clients[react] = await bundle('styles/client.jsx', { react });
    const path = join(folder, `server-${react}.cjs`);
    writeFileSync(path, await bundle('styles/server.jsx', { react, platform: 'node' }));
    renderers[react] = require(path);
  }
  server = await serve(answer, { 'Content-Security-Policy': DOCUMENTED_POLICY });
});
afterAll(() => server?.stop());

/** Builds a sheet as an app's Vite would, with Tailwind as its PostCSS plugin. */
async function compile(folder, imports, require) {
  const isModule = imports.length === 0;
  const input = join(folder, isModule ? 'app.module.css' : 'app.css');
  if (isModule) copyFileSync(join(folder, 'classes.css'), input);
  else writeFileSync(input, imports.join('\n'));

  const plugins = [];
  if (imports.includes(TAILWIND_4)) plugins.push(require('@tailwindcss/postcss')());
  if (imports.includes(TAILWIND_3)) {
    const content = [{ raw: readFileSync(join(folder, 'cases.jsx'), 'utf8') }];
    plugins.push(require('tailwindcss-3')({ content }));
  }
  let names;
  const { output } = await build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    css: { postcss: { plugins }, modules: { getJSON: (_file, json) => (names = json) } },
    build: { write: false, rolldownOptions: { input } },
  });
  return { css: output.find(({ fileName }) => fileName.endsWith('.css')).source, names };
}

function answer({ pathname, searchParams, search }) {
  const { sheet, mode, react, scheme } = Object.fromEntries(searchParams);
  if (pathname === '/app.css') return sheets[sheet].css;
  if (pathname === '/app.js') return clients[react];
  if (pathname !== '/') return undefined;
  const { names } = sheets[sheet];
  const markup = ['server', 'hydrated'].includes(mode) ? renderers[react].render(names) : '';
  const script = mode === 'server' ? '' : `<script src="/app.js${search}"></script>`;
  return html(
    `<link rel="stylesheet" href="/app.css${search}">`,
    `<main ${scheme ?? ''} data-options='${JSON.stringify({ mode, names })}'>${markup}</main>${script}`,
  );
}

async function open(options) {
  const url = `${server.url}/?${new URLSearchParams(options)}`;
  const { page, complaints } = await openPage(browser(), url, { waitUntil: 'domcontentloaded' });
  await page.waitForFunction(
    (mode) => (mode === 'server' ? document.styleSheets.length : document.title === 'Ready'),
    options.mode,
  );
  return { page, complaints };
}

/** Runs in the page. A placeholder follows the image that it stands in for. */
function measure(parents, expected) {
  const measured = parents
    .filter(({ dataset }) => dataset.case in expected)
    .map((parent) => {
      const element = parent.lastElementChild;
      const [style, box] = [getComputedStyle(element), element.getBoundingClientRect()];
      const sides = {
        width: box.width,
        height: box.height,
        left: box.left - parent.getBoundingClientRect().left,
      };
      const read = (key) => [key, key in sides ? Math.round(sides[key]) : style[key]];
      const name = parent.dataset.case;
      return [name, Object.fromEntries(Object.keys(expected[name]).map(read))];
    });
  return Object.fromEntries(measured);
}

describe.each(Object.entries(SHEETS))('with %s', (sheet, imports) => {
  const hasTheme = imports.includes(THEME) || imports.includes(UNLAYERED);

  test.each([
    ['server', 19],
    ['hydrated', 19],
    ['hydrated', 18],
    ['client', 19],
    ['shadow', 18],
  ])('classes win and layout holds: %s, React %i', async (mode, react) => {
    const holds = (needs) => !needs || hasTheme || (needs === 'sheet' && mode !== 'server');
    const expected = Object.fromEntries(
      Object.entries(renderers[react].CASES)
        .filter(([, [, , , { needs } = {}]]) => holds(needs))
        .map(([name, [, , values]]) => [name, values]),
    );
    const { page, complaints } = await open({ sheet, mode, react });
    await expect
      .poll(() => page.locator('[data-case]').evaluateAll(measure, expected), { timeout: 5000 })
      .toEqual(expected);
    expect(complaints).toEqual([]);
  });
});

describe.each(['Tailwind 3 before the theme', 'Tailwind 4 after the theme'])('with %s', (sheet) => {
  test.each([
    ['', 'client', false],
    ['class="dark"', 'client', true],
    ['data-theme="dark"', 'client', true],
    ['class="dark"', 'shadow', true],
  ])('labels suit a page with <%s>: %s', async (scheme, mode, isLight) => {
    const { page } = await open({ sheet, mode, scheme, react: 19 });
    for (const label of [
      '[data-case="small button"] button',
      '[data-case="tree h-12"] [role=tree]',
    ]) {
      const color = await page
        .locator(label)
        .evaluate((element) => getComputedStyle(element).color);
      expect(Number(/[\d.]+/.exec(color)) > 0.5).toBe(isLight);
    }
  });
});
