// A second tab of the tests' origin, with the library loaded as `pixbind`.
// Test files run in parallel, so each has its own, found by its page.
const tabs = new WeakMap();

export async function openTab({ context, page }) {
  const tab = await context.newPage();
  tabs.set(page, tab);
  await tab.goto(new URL('/demo/target.png', page.url()).href);
  await tab.evaluate(`import('/test/support/tabPage.jsx')`);
}

export function inTab({ page }, script, argument) {
  return tabs.get(page).evaluate(`(${script})(${JSON.stringify(argument)})`);
}

/** Cuts the network of that tab alone, as the tests' own needs it. */
export async function setTabOffline({ context, page }, offline) {
  const tab = tabs.get(page);
  tab.cdp ??= await context.newCDPSession(tab);
  await tab.cdp.send('Network.enable');
  const unthrottled = { latency: 0, downloadThroughput: -1, uploadThroughput: -1 };
  await tab.cdp.send('Network.emulateNetworkConditions', { offline, ...unthrottled });
}

export async function closeTab({ page }) {
  await tabs.get(page).close();
  await page.bringToFront();
}
