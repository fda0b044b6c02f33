import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DISK_FAULTS, MAX_STEPS, REPLIES, URLS, World } from '../../support/cacheModel.js';
import { captureWarnings } from '../../support/warnings.js';

// For a longer search: VITE_MODEL_RUNS=2000 VITE_MODEL_SEED=2 npx vitest run cache/model
const numRuns = Number(import.meta.env.VITE_MODEL_RUNS ?? 60);
const seed = Number(import.meta.env.VITE_MODEL_SEED ?? 1);

// Most steps concern one image, so that they collide.
const image = fc.constantFrom(0, 0, 0, ...URLS.keys());
const width = fc.constantFrom(0, 8, 16);
const nth = fc.nat(3);
const goodReply = fc.constantFrom('fresh', 'stale', 'unstorable');
const pause = fc.constantFrom('none', 'microtask', 'task', 'disk');

function stepsWith(reply, fault) {
  const step = (weight, name, ...args) => ({
    weight,
    arbitrary: fc.tuple(pause, fc.constant(name), ...args),
  });
  const anyStep = fc.oneof(
    step(5, 'load', image, width),
    step(4, 'mount', image, width),
    step(3, 'prefetch', image, width, fc.boolean()),
    step(2, 'put', image, fc.boolean()),
    step(2, 'abort', nth),
    step(2, 'unmount', nth),
    step(2, 'reload', nth),
    step(2, 'invalidate', image),
    step(1, 'unpin', image),
    step(1, 'remove', image),
    step(1, 'retainOnly', image),
    step(1, 'clear'),
    step(1, 'restart'),
    step(1, 'reconnect'),
    step(4, 'answer', nth, reply),
    step(2, 'setNetwork', fc.option(reply, { freq: 2 })),
    step(1, 'setDisk', fault),
  );
  return fc.array(anyStep, { maxLength: MAX_STEPS, size: 'max' });
}

const settings = fc.record({
  maxBytes: fc.constantFrom(1e6, 700),
  maxMemoryBytes: fc.constantFrom(1e6, 400, 0),
  concurrency: fc.constantFrom(32, 1),
  reply: fc.constantFrom('fresh', 'stale', undefined),
});

test.each([
  ['working', goodReply, fc.constant(undefined)],
  [
    'failing',
    fc.constantFrom(...Object.keys(REPLIES)),
    fc.constantFrom(undefined, ...Object.keys(DISK_FAULTS)),
  ],
])(
  'with a %s network and disk, loads settle, nothing removed returns, and stats and bounds hold',
  { timeout: numRuns * 3000 },
  async (_kind, reply, fault) => {
    captureWarnings();
    const holds = async (options, steps) => {
      const world = new World(options);
      try {
        for (const [wait, name, ...args] of steps) {
          if (wait !== 'none') await world.pause(wait);
          const restarting = world[name](...args);
          if (restarting) await restarting;
        }
        await world.check();
        expect(world.faults).toEqual([]);
      } finally {
        await world.close();
      }
    };
    const property = fc.asyncProperty(settings, stepsWith(reply, fault), holds);
    await fc.assert(property, { seed, numRuns });
  },
);
