// Each driver gives the same interface: goto, evaluate, press, screenshot and close.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findOnPath, launchBrowser } from '../../scripts/browser.js';
import { startServer } from '../support/processes.js';

function required(commands, debianPackage) {
  const path = findOnPath(commands);
  if (!path)
    throw new Error(`${commands[0]} is not on the PATH. On Debian, install ${debianPackage}.`);
  return path;
}

/** Playwright's pages and Puppeteer's are alike in all that is used here. */
async function drivePage(browser) {
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (script, argument) => page.evaluate(script, argument),
    press: (key) => page.keyboard.press(key),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

export async function chromium() {
  return drivePage(await launchBrowser());
}

export async function firefox() {
  const executablePath = required(['firefox-esr', 'firefox'], 'firefox-esr');
  const extraPrefsFirefox = { 'layout.css.devPixelsPerPx': '2' };
  return drivePage(
    await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      extraPrefsFirefox,
      defaultViewport: null,
    }),
  );
}

const WEBDRIVER_KEYS = {
  Tab: '\uE004',
  Enter: '\uE007',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

export async function webkit() {
  const xvfb = required(['xvfb-run'], 'xvfb');
  const driver = required(['WebKitWebDriver'], 'webkit2gtk-driver');
  const home = mkdtempSync(join(tmpdir(), 'pixbind-webkit-'));
  const server = await startServer(home, (port) => [
    'env',
    `HOME=${home}`,
    xvfb,
    '--auto-servernum',
    driver,
    `--port=${port}`,
  ]);

  async function send(method, path, body) {
    const response = await fetch(server.url + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  function stop() {
    server.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  const { sessionId } = await send('POST', '/session', { capabilities: {} }).catch((error) => {
    stop();
    throw error;
  });
  const session = `/session/${sessionId}`;
  return {
    goto: (url) => send('POST', `${session}/url`, { url }),
    evaluate: (script, argument = null) =>
      send('POST', `${session}/execute/sync`, {
        script: `return (${script})(arguments[0])`,
        args: [argument],
      }),
    press(key) {
      const actions = ['keyDown', 'keyUp'].map((type) => ({
        type,
        value: WEBDRIVER_KEYS[key] ?? key,
      }));
      return send('POST', `${session}/actions`, {
        actions: [{ type: 'key', id: 'keyboard', actions }],
      });
    },
    screenshot: async () => Buffer.from(await send('GET', `${session}/screenshot`), 'base64'),
    close: () => send('DELETE', session).finally(stop),
  };
}
