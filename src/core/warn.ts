/** The messages that have been logged. Tests clear it between files. */
export const warned = new Set<string>();

/**
 * Logs each distinct message once. Guard each call with a literal `process.env.NODE_ENV !==
 * 'production'`, so that bundlers remove the message from production.
 */
export function warn(message: string, ...details: unknown[]): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn('[pixbind] %s', message, ...details);
}
