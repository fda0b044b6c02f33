import assert from 'node:assert/strict';
import fc from 'fast-check';
import CachePolicy from 'http-cache-semantics';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { forbidsStoring, freshFor } from '../../../src/core/cache/network/freshness.ts';

const NOW = Date.UTC(2026, 0, 1);
const DEFAULT = 123_456;
const dateIn = (seconds) => new Date(NOW + seconds * 1000).toUTCString();

beforeEach(() => vi.useFakeTimers({ now: NOW }));
afterEach(() => vi.useRealTimers());

const seconds = fc.oneof(fc.nat(100), fc.nat(100_000));
const valued = (name) =>
  fc.oneof(
    seconds.map((value) => `${name}=${value}`),
    seconds.map((value) => `${name}="${value}"`),
    fc.constantFrom(`${name}=-5`, `${name}=soon`),
  );
const directives = fc.uniqueArray(
  fc.oneof(
    { arbitrary: valued('max-age'), weight: 3 },
    ...['s-maxage', 'x-max-age', 'stale-while-revalidate', 'stale-if-error'].map(valued),
    fc.constantFrom('no-cache', 'no-store', 'x-no-cache', 'x-no-store'),
    fc.constantFrom('public', 'private', 'immutable', 'must-revalidate', 'no-transform'),
  ),
  { minLength: 1, maxLength: 4, selector: (directive) => directive.split('=')[0] },
);
const responses = fc.record(
  {
    'cache-control': directives.map((list) => list.join(', ')),
    age: fc.oneof(seconds.map(String), fc.constant('old')),
    // In the future, a server's clock is wrong. The past is a stay in a cache, tested below.
    date: seconds.map(dateIn),
    expires: fc.oneof(
      fc.integer({ min: -1000, max: 200_000 }).map(dateIn),
      fc.constantFrom('0', '-1', 'never'),
    ),
    pragma: fc.constant('no-cache'),
    vary: fc.constantFrom('Accept', 'Origin', 'Accept, Origin', '*'),
  },
  { requiredKeys: [] },
);

test('freshness and storing agree with http-cache-semantics', () => {
  const kinds = { fresh: 0, stale: 0, unstated: 0 };
  fc.assert(
    fc.property(responses, (headers) => {
      const options = { shared: false, immutableMinTimeToLive: 0 };
      const policyOf = (more) =>
        new CachePolicy({ headers: {} }, { headers: { ...more, ...headers } }, options);
      const policy = policyOf();
      // Where nothing is stated, a cache is free to guess, and ours takes `maxAge`.
      const isUnstated = policyOf({ 'last-modified': dateIn(-1e6) }).maxAge() !== policy.maxAge();
      const expected = isUnstated ? DEFAULT : Math.max(0, policy.maxAge() - policy.age()) * 1000;
      kinds[isUnstated ? 'unstated' : expected ? 'fresh' : 'stale']++;

      const parsed = new Headers(headers);
      assert.equal(freshFor(parsed, DEFAULT), expected);
      assert.equal(forbidsStoring(parsed), !policy.storable());
    }),
    { seed: 9111, numRuns: 3000 },
  );
  expect(Math.min(...Object.values(kinds))).toBeGreaterThan(100);
});

// What RFC 9111 says and that library does not look at.
test.each([
  [{ 'Cache-Control': 'Max-Age=60' }, 60],
  [{ 'Cache-Control': 'max-age=60, max-age=5' }, 60],
  [{ 'Cache-Control': 'no-cache="Set-Cookie, no-store", max-age=60' }, 60],
  [{ 'Cache-Control': 'max-age=60', Vary: 'Accept, *' }, 0],
  [{ 'Cache-Control': 'max-age=60', Date: dateIn(-45) }, 15],
  [{ 'Cache-Control': 'max-age=60', Date: dateIn(-45), Age: '50' }, 10],
  [{ 'Cache-Control': 'max-age=60, stale-while-revalidate=600', Date: dateIn(-100) }, 0],
  [{ Expires: '3600' }, 0],
  [{ Expires: 'Thursday, 01-Jan-26 00:01:00 GMT' }, 60],
  [{ Expires: 'Thu Jan  1 00:01:00 2026' }, 60],
])('%o is fresh for %d s', (headers, expected) => {
  expect(freshFor(new Headers(headers), DEFAULT)).toBe(expected * 1000);
});
