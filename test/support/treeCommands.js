import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/browser.js';

/** Moves the real mouse to a point of the test's frame. */
export async function mouseTo({ page, frame }, x, y) {
  const inner = await frame();
  const box = await (await inner.frameElement()).boundingBox();
  const scale = box.width / (await inner.evaluate(() => window.innerWidth));
  await page.mouse.move(box.x + x * scale, box.y + y * scale, { steps: 3 });
}

export async function mouseButton({ page }, direction) {
  await page.mouse[direction]();
}

/** Puts `text` into the focused field as an input method does, still being composed. */
export async function composeText({ page }, text) {
  const cdp = await page.context().newCDPSession(page);
  const caret = { selectionStart: text.length, selectionEnd: text.length };
  await cdp.send('Input.imeSetComposition', { text, ...caret });
  await cdp.detach();
}

let scaled;

/** Runs `module` in a browser of its own, with device scale 2 and a real scrollbar. */
export async function openScaledPage({ page }, module) {
  const { executablePath, args } = await launchOptions();
  const browser = await chromium.launch({
    executablePath,
    args: [...args, '--force-device-scale-factor=2', '--window-size=800,700'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
  scaled = { browser, page: await browser.newPage({ viewport: null }) };
  await scaled.page.goto(new URL('/demo/target.png', page.url()).href);
  await scaled.page.evaluate(`import(${JSON.stringify(module)})`);
}

/** Calls a method of that page, or of its mouse or keyboard: `onScaledPage('mouse.wheel', 0, 9)`. */
export function onScaledPage(_context, path, ...args) {
  const [method, device] = path.split('.').reverse();
  return (device ? scaled.page[device] : scaled.page)[method](...args);
}

export async function closeScaledPage() {
  await scaled?.browser.close();
}
