import { act } from '@testing-library/react';
import { configureGifs } from 'pixbind';
import { Profiler } from 'react';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { cdp } from 'vitest/browser';
import { counterBlob, expectToMove, expectToStayStill, renderGif } from '../../support/gif.jsx';
import { captureWarnings } from '../../support/warnings.js';

describe.each([
  ['in a worker', undefined],
  ['on the main thread', 0],
])('%s', (_where, maxWorkers) => {
  beforeAll(() => configureGifs({ maxWorkers }));

  test('pause holds the frame, play resumes from it, and stop returns to the first', async () => {
    const gif = renderGif({ src: counterBlob({ frames: 250 }) });
    await expect.poll(gif.shownFrame).toBeGreaterThan(1);
    act(gif.player.pause);
    await expectToStayStill(gif);

    const held = gif.player.frame;
    // The clock is stopped, so that a busy machine cannot advance the frame.
    const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
    act(gif.player.play);
    expect(gif.player.frame - held).toBeOneOf([0, 1]);
    clock.mockRestore();
    await expect.poll(gif.shownFrame).toBeGreaterThan(held);
    act(gif.player.stop);
    await expect.poll(gif.shownFrame).toBe(0);
    expect(gif.onPlayingChange.mock.calls.flat()).toEqual([false, true, false]);
  });

  test('seek goes to any frame, and clamps to the existing ones', async () => {
    const gif = renderGif({ src: counterBlob({ frames: 40 }), defaultPlaying: false });
    await gif.loaded();
    for (const [wanted, shown] of [
      [30, 30],
      [3, 3],
      [99, 39],
      [-1, 0],
      [17.8, 17],
      [NaN, 0],
    ]) {
      gif.player.seek(wanted);
      expect(gif.player.frame).toBe(shown);
      await expect.poll(gif.shownFrame).toBe(shown);
    }
  });

  test.each([
    [{ repeats: null }, undefined, 1],
    [{ repeats: 2 }, undefined, 3],
    [{ repeats: 0 }, false, 1],
    [{ repeats: null }, 2, 2],
  ])(
    'a file of %o with loop=%s plays %d times and holds its last frame',
    async (file, loop, plays) => {
      const gif = renderGif({
        src: counterBlob({ ...file, frames: 3, delay: 40 }),
        loop,
        defaultPlaying: false,
      });
      await gif.loaded();
      const start = performance.now();
      act(gif.player.play);
      await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
      expect(performance.now() - start).toBeGreaterThan(plays * 120 - 5);
      expect(gif.onLoop.mock.lastCall?.[0] ?? 0).toBe(plays - 1);
      expect(gif.player).toMatchObject({ playing: false, frame: 2, frameCount: 3, duration: 120 });
      await expect.poll(gif.shownFrame).toBe(2);

      act(gif.player.play);
      await expect.poll(() => gif.onEnd).toHaveBeenCalledTimes(2);
    },
  );

  test('speed, maxFps and loop change while it plays, with no jump', async () => {
    const gif = renderGif({ src: counterBlob({ frames: 200, delay: 1000 }) });
    await gif.loaded();
    gif.player.seek(100);
    gif.update({ speed: 0 });
    await expectToStayStill(gif);
    expect(gif.player.frame).toBe(100);

    gif.onFrame.mockClear();
    const start = performance.now();
    gif.update({ speed: 200, maxFps: 5 });
    await expect.poll(() => gif.onLoop).toHaveBeenCalled();
    expect(gif.drawn().length).toBeLessThanOrEqual((performance.now() - start) / 200 + 2);
    gif.update({ speed: 200, loop: false });
    await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
  });

  test('commands given before the load are kept', async () => {
    const gif = renderGif({ src: counterBlob() });
    act(gif.player.pause);
    gif.player.seek(7);
    await gif.loaded();
    await expectToStayStill(gif);
    expect(gif.drawn()).toEqual([7]);
  });

  test('a new src replaces the old at once, from its first frame, and stays paused', async () => {
    const gif = renderGif({ src: counterBlob({ tag: 1 }) });
    await expectToMove(gif);
    act(gif.player.pause);
    gif.update({ src: counterBlob({ tag: 2, size: 12 }) });
    expect(gif.shownTag()).not.toBe(1);
    await gif.loaded(2);
    await expectToStayStill(gif);
    expect([gif.shownTag(), gif.shownFrame(), gif.canvas().width]).toEqual([2, 0, 12]);
  });

  test('with `playing` controlled, commands only call onPlayingChange', async () => {
    const gif = renderGif({ src: counterBlob(), playing: false });
    await gif.loaded();
    act(gif.player.play);
    expect(gif.onPlayingChange).toHaveBeenLastCalledWith(true);
    await expectToStayStill(gif);
    gif.update({ playing: true });
    await expectToMove(gif);
  });

  test('playing causes no render', async () => {
    const onRender = vi.fn();
    const wrapper = ({ children }) => (
      <Profiler id="gif" onRender={onRender}>
        {children}
      </Profiler>
    );
    const gif = renderGif({ src: counterBlob({ frames: 4 }) }, { wrapper });
    await gif.loaded();
    await expectToMove(gif);
    onRender.mockClear();
    gif.onLoop.mockClear();
    // Polling could miss the moment at which there have been exactly two calls.
    await new Promise((resolve) =>
      gif.onLoop.mockImplementationOnce(() => {}).mockImplementationOnce(resolve),
    );
    expect(gif.onLoop).toHaveBeenCalledTimes(2);
    expect(onRender).not.toHaveBeenCalled();
  });

  test('it is suspended off screen and in a hidden tab', async () => {
    const gif = renderGif({ src: counterBlob() });
    await expectToMove(gif);
    gif.update({ style: { marginTop: 5000 } });
    await expectToStayStill(gif);
    gif.update();
    await expectToMove(gif);

    // A headless browser has no hidden tabs.
    const visibility = vi.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden');
    document.dispatchEvent(new Event('visibilitychange'));
    await expectToStayStill(gif);
    visibility.mockRestore();
    document.dispatchEvent(new Event('visibilitychange'));
    await expectToMove(gif);
    expect(gif.onPlayingChange).not.toHaveBeenCalled();
  });
});

test('under prefers-reduced-motion it starts paused, unless told otherwise', async () => {
  const emulate = (features) => cdp().send('Emulation.setEmulatedMedia', { features });
  await emulate([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  onTestFinished(() => emulate([]));
  const gifs = [{}, { defaultPlaying: true }, { playing: true }].map((props) =>
    renderGif({ src: counterBlob(), ...props }),
  );
  expect(gifs.map(({ player }) => player.playing)).toEqual([false, true, true]);
  await gifs[0].loaded();
  // The engine is idle only once the GIFs that play are gone.
  for (const gif of gifs.slice(1)) gif.unmount();
  await expectToStayStill(gifs[0]);
});

test.each([{ speed: -1 }, { speed: NaN }, { loop: 0 }, { maxFps: 0 }])(
  '%o is named in a warning, and ignored',
  async (props) => {
    const warnings = captureWarnings();
    await expectToMove(renderGif({ src: counterBlob(), ...props }));
    expect(warnings()).toEqual([expect.stringContaining(Object.keys(props)[0])]);
  },
);
