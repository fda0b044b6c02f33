// React 18 renders the updates of timers later than React 19 does, and the ref must allow for it.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { install, openPage, shareBrowser } from './apps.js';
import { html, serve } from './toolbox.js';

const browser = shareBrowser();
let url;

beforeAll(async () => {
  const app = install(join(import.meta.dirname, 'tree-app'));
  const options = { bundle: true, write: false, jsx: 'automatic', format: 'esm' };
  const [script] = buildSync({ entryPoints: [join(app, 'main.jsx')], ...options }).outputFiles;
  const files = {
    '/': html('<script type="module" src="/main.js"></script>', ''),
    '/main.js': script.text,
  };
  const server = await serve(({ pathname }) => files[pathname]);
  url = server.url;
  return server.stop;
});

describe.each(['In an event', 'In a timer'])('on React 18: %s', (button) => {
  test.each([
    ['rename', ['new'], '[data-id=new] input:focus'],
    ['focus', ['new'], '[data-id=new]:focus'],
    ['reveal', [['box', 'new']], '[data-id=new]:focus'],
    ['scrollTo', ['new'], '[data-id=new]'],
    ['expand', ['box'], '[data-id=new]'],
    ['create', ['box'], 'input:focus'],
  ])('%s works on the items just set', async (method, args, selector) => {
    const query = new URLSearchParams({ method, args: JSON.stringify(args) });
    const { page, complaints } = await openPage(browser(), `${url}/?${query}`);
    await page.getByText(button).click();
    await expect.poll(() => page.locator(selector).count()).toBe(1);
    expect(complaints).toEqual([]);
  });
});

test('on the oldest peers, children follow their query and the open folder is remembered', async () => {
  const { page, complaints } = await openPage(browser(), url);
  await page.getByText('lazy').dblclick();
  await page.getByText('fetched').waitFor();
  await page.getByText('Set data').click();
  await page.getByText('cached').waitFor();
  await page.waitForTimeout(500);
  await page.reload();
  await page.getByText('fetched').waitFor();
  expect(complaints).toEqual([]);
});
