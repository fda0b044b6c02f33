/** A directive with its value, which may be quoted and then hold commas. */
const DIRECTIVE = /([^\s,;=]+)(?:\s*=\s*(?:"([^"]*)"|([^\s,;]*)))?/g;

/** For how many ms a response that arrives now is fresh in a private cache (RFC 9111, 4.2). */
export function freshFor(headers: Headers, defaultLifetime: number): number {
  const directives = directivesOf(headers);
  // `no-cache="Set-Cookie"` applies to one header, not to the image.
  const mustAsk = directives.get('no-cache') === '' || directives.has('no-store');
  if (mustAsk || headers.get('vary')?.includes('*')) return 0;

  const lifetime = statedLifetime(headers, directives);
  if (lifetime === undefined) return defaultLifetime;
  const longestStay = lifetime + toMs(directives.get('stale-while-revalidate'));
  return Math.max(0, lifetime - ageOf(headers, longestStay));
}

/** Whether the response varies by request headers that the browser sets and may change. */
export function variesByUser(headers: Headers): boolean {
  return /\b(cookie|accept-language|save-data|sec-ch-)/i.test(headers.get('vary') ?? '');
}

export function forbidsStoring(headers: Headers): boolean {
  return directivesOf(headers).has('no-store');
}

/** The wait that a server asks for, in ms. */
export function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  return toMs(value) || timeUntil(value, headers);
}

/** The directives by lower-case name. If a name is repeated, the first one counts. */
function directivesOf(headers: Headers) {
  const control = headers.get('cache-control') ?? headers.get('pragma') ?? '';
  const directives = new Map<string, string>();
  for (const [, name = '', quoted, bare] of control.toLowerCase().matchAll(DIRECTIVE)) {
    if (!directives.has(name)) directives.set(name, quoted ?? bare ?? '');
  }
  return directives;
}

function statedLifetime(headers: Headers, directives: Map<string, string>) {
  if (directives.has('max-age')) return toMs(directives.get('max-age'));
  const expires = headers.get('expires');
  return expires === null ? undefined : timeUntil(expires, headers);
}

/**
 * The browser's HTTP cache adds no `Age`, so time spent there shows only in `Date`. If `Date` is
 * older than the response could have been cached, one of the clocks is wrong and it is ignored.
 */
function ageOf(headers: Headers, longestStay: number) {
  const stated = toMs(headers.get('age'));
  const apparent = Date.now() - parseDate(headers.get('date'));
  return apparent <= longestStay ? Math.max(stated, apparent) : stated;
}

/** Prefers the server's clock, as the device's may be wrong. An invalid date gives 0. */
function timeUntil(date: string, headers: Headers) {
  const now = parseDate(headers.get('date')) || Date.now();
  return Math.max(0, parseDate(date) - now) || 0;
}

/** Returns NaN unless the text is an HTTP date. `Date.parse` would read `3600` as a year. */
function parseDate(text: string | null) {
  if (!text || !/\d:\d\d:\d\d/.test(text)) return NaN;
  // The asctime format has no time zone.
  return Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text);
}

/** Converts seconds to ms. An invalid value gives 0. */
function toMs(seconds: string | null | undefined) {
  return Math.max(0, parseInt(seconds ?? '', 10) || 0) * 1000;
}
