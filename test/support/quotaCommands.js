/** A quota override lasts as long as the DevTools session that set it. */
const sessions = new WeakMap();

/**
 * Empties IndexedDB in the calling test's browser context and sets its quota. Without `bytes` it
 * restores the default quota. Chromium reads a new quota only after the databases are deleted.
 */
export async function resetQuota({ context, page }, bytes) {
  const { origin } = new URL(page.url());
  const session = sessions.get(page) ?? (await context.newCDPSession(page));
  sessions.set(page, session);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: bytes });
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  if (bytes !== undefined) return;
  sessions.delete(page);
  await session.detach();
}
