import { render } from '@testing-library/react';
import { AnimatedGif } from 'pixbind';
import { createRef, StrictMode } from 'react';
import { expect, vi } from 'vitest';
import { counterGif } from './gifFixtures.js';
import { pixelsOf } from './pictures.js';

export const counterBlob = (options) => new Blob([counterGif(options)]);

/** Renders a GIF under StrictMode, with a spy for each of its events. */
export function renderGif(props, { wrapper: Wrapper = StrictMode } = {}) {
  const ref = createRef();
  const names = ['onLoad', 'onError', 'onFrame', 'onLoop', 'onEnd', 'onPlayingChange'];
  const spies = Object.fromEntries(names.map((name) => [name, vi.fn()]));
  const element = (changes) => (
    <AnimatedGif ref={ref} alt="Counter" {...spies} {...props} {...changes} />
  );
  const view = render(element(), { wrapper: Wrapper });
  const canvas = () => view.container.querySelector('canvas');
  const firstPixel = () => (canvas()?.width ? pixelsOf(canvas()) : []);
  return {
    ...view,
    ...spies,
    player: ref.current,
    canvas,
    update: (changes) => view.rerender(element(changes)),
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
    running: log.running,
    sent: (type) => log.commands.filter((command) => command.type === type),
  };
}
