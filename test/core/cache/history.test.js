import { afterEach, expect, test, vi } from 'vitest';
import { History, FAILURE_TTL_MS } from '../../../src/core/cache/loads/history.ts';
import { createRequest, failure } from '../../../src/core/cache/request.ts';

afterEach(() => vi.useRealTimers());

test("an error's picture is released when its failure is forgotten, and no sooner", () => {
  vi.useFakeTimers();
  const [history, request] = [new History(), createRequest('https://example.com/a.png', {})];
  const newError = () => failure('download', request.src, 'is gone', { picture: new Blob() });
  history.recordMiss(request, newError());
  vi.advanceTimersByTime(FAILURE_TTL_MS / 2);
  const later = newError();
  history.recordMiss(request, later);

  vi.advanceTimersByTime(FAILURE_TTL_MS - 1);
  expect(history.recentFailure(request)).toBe(later);
  vi.advanceTimersByTime(1);
  expect(history.ids()).toEqual([]);
});
