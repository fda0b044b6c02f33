import { afterEach, expect, test, vi } from 'vitest';
import { History, QUIET_MS } from '../../../src/core/cache/loads/history.ts';
import { createRequest, failure } from '../../../src/core/cache/request.ts';

afterEach(() => vi.useRealTimers());

test("an error's picture is let go of when its failure is forgotten, and no sooner", () => {
  vi.useFakeTimers();
  const [history, request] = [new History(), createRequest('https://example.com/a.png', {})];
  const newError = () => failure('download', request.src, 'is gone', { picture: new Blob() });
  history.noteMiss(request, newError());
  vi.advanceTimersByTime(QUIET_MS / 2);
  const later = newError();
  history.noteMiss(request, later);

  vi.advanceTimersByTime(QUIET_MS - 1);
  expect(history.recentFailure(request)).toBe(later);
  vi.advanceTimersByTime(1);
  expect(history.ids()).toEqual([]);
});
