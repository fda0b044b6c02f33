import { beforeAll, expect, test } from 'vitest';
import { run } from '../support/processes.js';
import { expectComponentsToWork, installExample, openApp } from './apps.js';

let app;
beforeAll(() => {
  app = installExample('next');
  run(app, 'npm', 'run', 'build');
});

// Only development React reports attributes that differ between server and client.
test.each(['start', 'dev'])(
  'all four components render on the server and hydrate under `next %s`',
  async (command) => {
    const { page, complaints, url } = await openApp(app, (port) => [
      'next',
      command,
      '--hostname',
      '127.0.0.1',
      '--port',
      port,
    ]);
    expect(await (await fetch(url)).text()).toMatch(/role="treeitem".*>1\.txt</);
    await expectComponentsToWork(page);
    expect(complaints).toEqual([]);
  },
);
