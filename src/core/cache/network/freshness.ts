/** When a response that arrives now stops being fresh (RFC 9111), in ms since 1970. */
export function expiryOf(headers: Headers, defaultLifetime: number): number {
  const now = Date.now();
  const control = headers.get('cache-control') ?? '';
  // `no-cache="Set-Cookie"` speaks of one header, not of the image.
  if (/no-cache(?!=)/i.test(control)) return now;

  const maxAge = /max-age="?(-?\d+)/i.exec(control)?.[1];
  if (maxAge) return now + Math.max(0, Number(maxAge) - (Number(headers.get('age')) || 0)) * 1000;

  const expires = headers.get('expires');
  return now + (expires === null ? defaultLifetime : timeUntil(expires, headers));
}

export function forbidsStoring(headers: Headers): boolean {
  return /no-store/i.test(headers.get('cache-control') ?? '');
}

/** The wait that a server asks for, in ms. */
export function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  return Number(value) * 1000 || timeUntil(value, headers);
}

/** By the server's clock where it shows, as the device's may be wrong. A bad date is past. */
function timeUntil(date: string, headers: Headers) {
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  return Math.max(0, Date.parse(date) - now) || 0;
}
