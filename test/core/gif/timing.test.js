import fc from 'fast-check';
import assert from 'node:assert/strict';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FrameBudget, shareBudget } from '../../../src/core/gif/player/budget.ts';
import { timeOrigin } from '../../../src/core/gif/worker/protocol.ts';
import { Scheduler } from '../../../src/core/gif/worker/scheduler.ts';
import { Renderer } from '../../../src/core/gif/worker/renderer.ts';

/** The fake clock's `requestAnimationFrame` ticks this often. */
const DISPLAY_FRAME = 16;
const MINUTE = 60_000;

beforeEach(() => {
  vi.stubGlobal('requestAnimationFrame', () => {});
  vi.stubGlobal('cancelAnimationFrame', () => {});
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Plays `delays` on the scheduler, and lists when each frame was painted. */
function play(delays, { rate = 1, interval = 0, end = Infinity } = {}) {
  const start = performance.now();
  const painted = [];
  const paint = (frame) => painted.push({ frame, at: performance.now() - start });
  const renderer = new Renderer({ paint }, delays, vi.fn(), expect.unreachable);
  const scheduler = new Scheduler();
  scheduler.tasks.set(0, renderer);
  renderer.setPlayback({
    timeline: { position: 0, at: start, rate, end },
    timeOrigin: timeOrigin(),
    version: 1,
    interval,
  });
  scheduler.scheduleNext();
  return { painted, scheduler, renderer };
}

test.each([1, 0.7])(
  'at speed %d, no frame of a minute is off by more than a display frame',
  (rate) => {
    const delays = [30, 70, 20, 110];
    const { painted } = play(delays, { rate });
    vi.advanceTimersByTime(MINUTE);
    expect(painted.length).toBeGreaterThanOrEqual(Math.floor((MINUTE * rate) / 230) * 4);

    let due = 0;
    const lateness = painted.map(({ at }, index) => {
      const late = at - due;
      due += delays[index % 4] / rate;
      return late;
    });
    expect(Math.min(...lateness)).toBeGreaterThan(-0.001);
    expect(Math.max(...lateness)).toBeLessThanOrEqual(DISPLAY_FRAME + 0.001);
  },
);

test('when late, it draws only the frame that is due', () => {
  const { painted, renderer } = play(Array(100).fill(20));
  renderer.run(performance.now(), Infinity);
  renderer.run(performance.now() + 1010, Infinity);
  expect(painted.map(({ frame }) => frame)).toEqual([0, 50]);
});

test('maxFps skips frames, and the animation takes no longer', () => {
  const { painted } = play(Array(100).fill(20), { interval: 100, end: 2000 });
  vi.advanceTimersByTime(MINUTE);
  expect(painted.length).toBeOneOf([20, 21, 22]);
  expect(painted.at(-1).frame).toBe(99);
  expect(painted.at(-1).at).toBeLessThanOrEqual(2000 + DISPLAY_FRAME);
});

test.each([{ rate: 0 }, { end: 100 }])('with %o it stops drawing and keeps no timer', (options) => {
  const { scheduler } = play([50, 50], options);
  vi.advanceTimersByTime(200);
  expect([scheduler.isIdle, vi.getTimerCount()]).toEqual([true, 0]);
});

test('the shares of the frame cache never exceed the budget, and cover every need if all fit', () => {
  const holds = (needs, budget) => {
    const shares = shareBudget(needs, budget);
    const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
    expect(sum(shares)).toBeLessThanOrEqual(budget + 1e-6);
    expect(shares.every((share, at) => share === needs[at])).toBe(sum(needs) <= budget);
    expect(shares.filter((share, at) => share < needs[at] && share > budget / 2)).toEqual([]);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: 1, max: 1000 })), fc.nat(4000), holds), {
    seed: 1,
  });
});

function requestOf(frameBytes, frameCount) {
  const request = { frameBytes, frameCount, frames: 0, grantCount: 0 };
  request.grant = (bytes) => {
    request.frames = Math.floor(bytes / frameBytes);
    request.grantCount++;
  };
  return request;
}

test('the budget holds while files come and go in any order', () => {
  const size = fc.integer({ min: 1, max: 40 });
  const step = fc.record({ bytes: size, count: size, removedIndex: fc.nat(400) });
  const holds = (steps, total) => {
    const [budget, requests] = [new FrameBudget(() => total), []];
    for (const { bytes, count, removedIndex } of steps) {
      if (removedIndex < requests.length) budget.remove(requests.splice(removedIndex, 1)[0]);
      else budget.add(requests[requests.push(requestOf(bytes, count)) - 1]);
      const used = requests.reduce((sum, request) => sum + request.frames * request.frameBytes, 0);
      assert.ok(used <= total);
    }
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 300, size: 'max' }), fc.nat(30_000), holds), {
    seed: 1,
    numRuns: 40,
  });
});

test('when a large file is removed, its share goes to the many others', () => {
  const budget = new FrameBudget(() => 10_000);
  const [large, ...others] = Array.from({ length: 101 }, (_, at) => requestOf(10, at ? 8 : 400));
  for (const request of [large, ...others]) budget.add(request);
  budget.rebalance();
  others.slice(0, 60).forEach((request) => budget.remove(request));
  budget.remove(large);
  expect(others.slice(60).map(({ frames }) => frames)).toEqual(Array(40).fill(8));
});

test.each([50, 500, 5000])(
  '%d files over the budget each get only a few limit updates',
  (count) => {
    const budget = new FrameBudget(() => 1e6);
    const requests = Array.from({ length: count }, () => requestOf(1, 1e6));
    for (const request of requests) budget.add(request);
    for (const request of requests) budget.remove(request);
    expect(requests.reduce((sum, { grantCount }) => sum + grantCount, 0) / count).toBeLessThan(14);
  },
);
