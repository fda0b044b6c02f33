/** Leaves out pictures that may have been under way as the block began or ended; ms. */
const MARGIN = 50;

/** Blocks the main thread of a Playwright page, and counts the different pictures shown meanwhile. */
export async function countPicturesWhileBlocked(page, ms) {
  const cdp = await page.context().newCDPSession(page);
  const pictures = [];
  // A screencast is taken outside the page, whereas a screenshot waits for its main thread.
  cdp.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
    pictures.push({ data, time: metadata.timestamp * 1000 });
    cdp.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await cdp.send('Page.startScreencast', { format: 'jpeg', maxWidth: 400, maxHeight: 400 });
  await page.waitForTimeout(200);
  const start = await page.evaluate((ms) => {
    const start = Date.now();
    while (Date.now() - start < ms);
    return start;
  }, ms);
  await page.waitForTimeout(100);
  await cdp.detach();
  const during = pictures.filter(({ time }) => time > start + MARGIN && time < start + ms - MARGIN);
  return new Set(during.map(({ data }) => data)).size;
}
