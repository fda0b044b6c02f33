import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/browser.js';

async function pointOnPage(frame, x, y) {
  const inner = await frame();
  const box = await (await inner.frameElement()).boundingBox();
  const scale = box.width / (await inner.evaluate(() => window.innerWidth));
  return { x: box.x + x * scale, y: box.y + y * scale };
}

/** Moves the real mouse to a point of the test's frame. */
export async function mouseTo({ page, frame }, x, y) {
  const point = await pointOnPage(frame, x, y);
  await page.mouse.move(point.x, point.y, { steps: 3 });
}

const desktops = new WeakMap();

/** A step of dragging package.json in from the desktop: 'dragEnter', 'dragOver' or 'drop'. */
export async function dragFromDesktop({ page, frame }, type, x, y) {
  if (!desktops.has(page)) desktops.set(page, await page.context().newCDPSession(page));
  const files = [fileURLToPath(new URL('../../package.json', import.meta.url))];
  const data = { items: [], files, dragOperationsMask: 1 };
  await desktops.get(page).send('Input.dispatchDragEvent', {
    type,
    data,
    ...(await pointOnPage(frame, x, y)),
  });
}

/** The tree and its rows as the browser presents them to assistive technology. */
export async function accessibleTree({ page }) {
  const cdp = await page.context().newCDPSession(page);
  const { frameTree } = await cdp.send('Page.getFrameTree');
  const frameId = frameTree.childFrames.at(-1).frame.id;
  const { nodes } = await cdp.send('Accessibility.getFullAXTree', { frameId });
  await cdp.detach();
  const byId = new Map(nodes.map((node) => [node.nodeId, node]));
  const describe = ({ ignored, role, name, properties, childIds = [] }) => {
    const children = childIds.flatMap((id) => (byId.has(id) ? describe(byId.get(id)) : []));
    if (ignored || /^(generic|none|StaticText|InlineTextBox)$/.test(role.value)) return children;
    const states = Object.fromEntries(properties.map((state) => [state.name, state.value.value]));
    return [{ role: role.value, name: name?.value, ...states, children }];
  };
  return describe(nodes.find(({ role }) => role?.value === 'tree'))[0];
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
  const { executablePath, args } = await launchOptions({ prefersPackaged: true });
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
