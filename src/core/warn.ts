const warned = new Set<string>();

/**
 * Logs each distinct message once. Call it behind `process.env.NODE_ENV !== 'production'`,
 * written out, so that every bundler drops the message from production builds.
 */
export function warn(message: string, ...details: unknown[]): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn('[pixbind] %s', message, ...details);
}
