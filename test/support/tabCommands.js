// A second tab of the tests' origin, with the library loaded as `pixbind`.
let tab;

export async function openTab({ context, page }) {
  tab = await context.newPage();
  await tab.goto(new URL('/demo/target.png', page.url()).href);
  await tab.evaluate(`import('/test/support/tabPage.jsx')`);
}

export function inTab(_context, script, argument) {
  return tab.evaluate(`(${script})(${JSON.stringify(argument)})`);
}

/** Cuts the network of that tab alone, as the tests' own needs it. */
export async function setTabOffline({ context }, offline) {
  tab.cdp ??= await context.newCDPSession(tab);
  await tab.cdp.send('Network.enable');
  const unthrottled = { latency: 0, downloadThroughput: -1, uploadThroughput: -1 };
  await tab.cdp.send('Network.emulateNetworkConditions', { offline, ...unthrottled });
}

export async function closeTab({ page }) {
  await tab.close();
  await page.bringToFront();
}
