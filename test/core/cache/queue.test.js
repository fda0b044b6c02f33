import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ByteQueue, Queue } from '../../../src/core/cache/loads/queue.ts';
import { Job } from '../../../src/core/cache/loads/task.ts';
import { PRIORITY } from '../../../src/core/cache/priority.ts';

const MB = 1_000_000;
const flush = () => new Promise(process.nextTick);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A job's name begins with the letter of its host. */
function drive(queue) {
  const slots = new Map();
  const enter = (name, priority = PRIORITY.auto) => {
    const job = new Job(priority);
    queue.enter(name[0], job).then(
      (slot) => slots.set(name, slot),
      () => {},
    );
    return job;
  };
  const running = async () => {
    await flush();
    return [...slots.keys()];
  };
  const end = (name) => {
    slots.get(name).end();
    slots.delete(name);
  };
  const drain = async () => {
    const order = [];
    while ((await running()).length > 0) {
      order.push(...slots.keys());
      [...slots.keys()].forEach(end);
    }
    return order;
  };
  return { slots, enter, running, end, drain };
}

test('jobs start by their current priority, hosts alternate, and an aborted one is skipped', async () => {
  const { enter, drain } = drive(new Queue(1));
  const jobs = ['a1', 'a2', 'a3', 'a4', 'a5', 'b1', 'b2'].map((name) => enter(name));
  enter('c1', PRIORITY.low);
  jobs[4].setPriority(PRIORITY.visible);
  jobs[2].abort();
  expect(await drain()).toEqual(['a1', 'a5', 'a2', 'b1', 'a4', 'b2', 'c1']);
  expect(vi.getTimerCount()).toBe(0);
});

test('a silent host holds up only itself, and a busy one keeps its slots', async () => {
  const { enter, running, slots } = drive(new Queue(2));
  for (const name of ['a1', 'a2', 'a3', 'b1', 'b2']) enter(name);
  expect(await running()).toEqual(['a1', 'a2']);
  for (let step = 0; step < 20; step++) {
    for (const name of ['a1', 'b1']) slots.get(name)?.reportActivity();
    await vi.advanceTimersByTimeAsync(500);
  }
  expect(await running()).toEqual(['a1', 'a2', 'b1']);
});

test('whatever happens, no host exceeds the bound and every job gets a slot', async () => {
  const actions = fc.constantFrom('enter', 'enter', 'end', 'abort', 'priority', 'wait', 'activity');
  const holds = async (steps) => {
    const { enter, running, end, drain, slots } = drive(new Queue(3));
    const jobs = new Map();
    const started = new Set();
    let mostPerHost = 0;
    for (const [at, [action, nth]] of steps.entries()) {
      const names = await running();
      const job = [...jobs.values()][nth % jobs.size];
      const name = `${'abc'[nth % 3]}${at}`;
      for (const each of names) started.add(each);
      for (const host of 'abc') {
        mostPerHost = Math.max(mostPerHost, names.filter((each) => each[0] === host).length);
      }
      if (action === 'enter') jobs.set(name, enter(name, nth % 4));
      if (action === 'end' && names.length > 0) end(names[nth % names.length]);
      if (action === 'abort') job?.abort();
      if (action === 'priority') job?.setPriority(at % 4);
      if (action === 'wait') vi.advanceTimersByTime(1000);
      if (action === 'activity') slots.get(names[nth % names.length])?.reportActivity();
    }
    expect(mostPerHost).toBeLessThanOrEqual(3);
    for (const name of await drain()) started.add(name);
    expect([...jobs].filter(([name, job]) => !job.isOver && !started.has(name))).toEqual([]);
    for (const name of ['a', 'b', 'c', 'd']) enter(name);
    expect(await running()).toEqual(['a', 'b', 'c']);
    await drain();
  };
  const steps = fc.array(fc.tuple(actions, fc.nat(11)), { maxLength: 60, size: 'max' });
  await fc.assert(fc.asyncProperty(steps, holds), { seed: 1, numRuns: 60 });
});

test('the work of choosing grows linearly with the number of jobs', async () => {
  const stepsFor = async (count) => {
    let steps = 0;
    const weightOfNext = () => {
      steps++;
      return 1;
    };
    const queue = new Queue(32, weightOfNext);
    const run = async (_, at) => (await queue.enter(`host${at % 50}`, new Job(at % 4))).end();
    await Promise.all(Array.from({ length: count }, run));
    return steps;
  };
  expect((await stepsFor(20_000)) / (await stepsFor(2000))).toBeLessThan(10.5);
});

test('files are admitted by size: few large ones, and many once they prove small', async () => {
  const { enter, running, slots, end } = drive(new ByteQueue({ maxMemoryBytes: 8 * MB }, 20));
  for (let at = 0; at < 500; at++) enter(`a${at}`);
  const countAfterFilesOf = async (bytes) => {
    for (let round = 0; round < 6; round++) {
      const names = await running();
      for (const name of names) slots.get(name).reportDownloaded(bytes);
      names.forEach(end);
    }
    return (await running()).length;
  };
  expect(await running()).toHaveLength(2);
  expect(await countAfterFilesOf(10_000)).toBe(20);
  expect(await countAfterFilesOf(2.5 * MB)).toBe(3);
});
