import { render } from '@testing-library/react';
import { AnimatedGif } from 'pixbind';
import { createRef, StrictMode } from 'react';
import { expect, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { Scheduler } from '../../src/core/gif/worker/scheduler.ts';
import { counterGif } from './gifFixtures.js';
import { pixelsOf, sleep } from './pictures.js';

// Workers outlive the test that started them, so they are tracked for the whole test file.
const runningWorkers = new Set();
const sentCommands = [];
globalThis.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    runningWorkers.add(this);
  }
  postMessage(command, transfer) {
    sentCommands.push(command);
    super.postMessage(command, transfer);
  }
  terminate() {
    runningWorkers.delete(this);
    super.terminate();
  }
};

let mainThreadScheduler;
const { wake } = Scheduler.prototype;
Scheduler.prototype.wake = function () {
  // oxlint-disable-next-line no-this-alias
  mainThreadScheduler = this;
  wake.call(this);
};

/** Messages arrive in order, so all earlier reports have been handled when this resolves. */
function isWorkerIdle(worker) {
  return new Promise((resolve) => {
    // An idle worker may be terminated before it answers.
    const timer = setInterval(() => runningWorkers.has(worker) || finish(true), 50);
    const onMessage = ({ data }) => data.serial === -1 && finish(data.idle);
    function finish(isIdle) {
      clearInterval(timer);
      worker.removeEventListener('message', onMessage);
      resolve(isIdle);
    }
    worker.addEventListener('message', onMessage);
    worker.postMessage({ type: 'ping', serial: -1 });
  });
}

async function areEnginesIdle() {
  const answers = await Promise.all([...runningWorkers].map(isWorkerIdle));
  return answers.every(Boolean) && (mainThreadScheduler?.isIdle ?? true);
}

export const counterBlob = (options) => new Blob([counterGif(options)]);

/** Encodes an APNG or a WebP; see animationEncoder.js. */
export const encodeAnimation = async (format, animation) =>
  Uint8Array.fromBase64(await commands.encodeStills(format, animation));

/** Like `counterGif`, in any format. */
export async function counterFile(format, { frames = 10, size = 8, tag = 0 } = {}) {
  if (format === 'gif') return counterGif({ frames, size, tag });
  const colors = Array.from({ length: frames }, (_, index) => ({ color: [index, tag, 0, 255] }));
  return encodeAnimation(format, { width: size, height: size, frames: colors });
}

/** Expects that no GIF on the page is left to draw, and that this one then keeps its frame. */
export async function expectToStayStill(gif) {
  await expect.poll(areEnginesIdle).toBe(true);
  const [frame, draws] = [gif.player.frame, gif.drawn().length];
  await sleep(200);
  expect([gif.player.frame, gif.drawn().length]).toEqual([frame, draws]);
  await expect.poll(gif.shownFrame).toBe(frame);
}

export async function expectToMove(gif) {
  const pictures = new Set();
  await expect.poll(() => pictures.add(gif.shownFrame()).size).toBeGreaterThan(2);
}

/** Renders a GIF under StrictMode, with a spy for each of its events. */
export function renderGif(props, { wrapper = StrictMode, around = (gif) => gif } = {}) {
  const ref = createRef();
  const names = ['onLoad', 'onError', 'onFrame', 'onLoop', 'onEnd', 'onPlayingChange'];
  const spies = Object.fromEntries(names.map((name) => [name, vi.fn()]));
  const element = (changes, outer) =>
    around(<AnimatedGif ref={ref} alt="Counter" {...spies} {...props} {...changes} />, outer);
  const view = render(element(), { wrapper });
  const canvas = () => view.container.querySelector('canvas');
  const firstPixel = () => (canvas()?.width ? pixelsOf(canvas()) : []);
  return {
    ...view,
    ...spies,
    ref,
    player: ref.current,
    canvas,
    update: (changes, outer) => view.rerender(element(changes, outer)),
    loaded: (times = 1) => expect.poll(() => spies.onLoad).toHaveBeenCalledTimes(times),
    /** The frame index that the pixels of a `counterGif` encode. */
    shownFrame: () => (firstPixel()[3] ? firstPixel()[0] : undefined),
    shownTag: () => firstPixel()[1],
    drawn: () => spies.onFrame.mock.calls.flat(),
  };
}

/** Returns the running workers, and records the commands that they are sent from now on. */
export function watchWorkers() {
  const start = sentCommands.length;
  return {
    running: runningWorkers,
    count: () => sentCommands.length - start,
    sent: (type) => sentCommands.slice(start).filter((command) => command.type === type),
  };
}

/** Runs `unmount`, and expects every worker to be terminated after its idle timeout. */
export async function expectWorkersToClose(unmount) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  try {
    unmount();
    await expect.poll(() => vi.advanceTimersByTime(1000) && runningWorkers.size).toBe(0);
  } finally {
    vi.useRealTimers();
  }
}
