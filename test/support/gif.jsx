import { render } from '@testing-library/react';
import { AnimatedGif } from 'pixbind';
import { createRef, StrictMode } from 'react';
import { expect, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { counterGif } from './gifFixtures.js';
import { pixelsOf, sleep } from './pictures.js';

export const counterBlob = (options) => new Blob([counterGif(options)]);

/** An APNG or a WebP of this description; see animationEncoder.js. */
export const encodeAnimation = async (format, animation) =>
  Uint8Array.fromBase64(await commands.encodeStills(format, animation));

/** Like `counterGif`, in any format. */
export async function counterFile(format, { frames = 10, size = 8, tag = 0 } = {}) {
  if (format === 'gif') return counterGif({ frames, size, tag });
  const colors = Array.from({ length: frames }, (_, index) => ({ color: [index, tag, 0, 255] }));
  return encodeAnimation(format, { width: size, height: size, frames: colors });
}

export async function expectToRest(gif) {
  // Lets reports that were under way arrive.
  await sleep(150);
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
    /** What the pixels of a `counterGif` say. */
    shownFrame: () => (firstPixel()[3] ? firstPixel()[0] : undefined),
    shownTag: () => firstPixel()[1],
    drawn: () => spies.onFrame.mock.calls.flat(),
  };
}

/** Records the real workers that a test starts, and what they are sent. */
export function watchWorkers() {
  const log = { running: new Set(), commands: [] };
  class WatchedWorker extends Worker {
    constructor(...args) {
      super(...args);
      log.running.add(this);
    }
    postMessage(command, transfer) {
      log.commands.push(command);
      super.postMessage(command, transfer);
    }
    terminate() {
      log.running.delete(this);
      super.terminate();
    }
  }
  vi.stubGlobal('Worker', WatchedWorker);
  return {
    ...log,
    sent: (type) => log.commands.filter((command) => command.type === type),
  };
}
