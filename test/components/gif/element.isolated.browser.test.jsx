import { act, render, screen } from '@testing-library/react';
import { AnimatedGif, useGifFrame } from 'pixbind';
import { Tooltip } from 'radix-ui';
import { Activity, StrictMode, Suspense, use, useState } from 'react';
import { describe, expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { newCache, wrapperFor } from '../../support/cache.jsx';
import {
  counterBlob,
  expectToMove,
  expectToStayStill,
  expectWorkersToClose,
  renderGif,
  watchWorkers,
} from '../../support/gif.jsx';
import { counterGif } from '../../support/gifFixtures.js';
import { makeImage, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

describe('the ref', () => {
  test("serves as the trigger of Radix's Tooltip, also after a change of src", async () => {
    const around = (gif) => (
      <Tooltip.Provider delayDuration={0}>
        <Tooltip.Root>
          <Tooltip.Trigger asChild>{gif}</Tooltip.Trigger>
          <Tooltip.Content side="bottom">Counting</Tooltip.Content>
        </Tooltip.Root>
      </Tooltip.Provider>
    );
    const gif = renderGif({ src: counterBlob({ size: 60 }) }, { around });
    await gif.loaded();
    gif.update({ src: counterBlob({ size: 90 }) });
    await gif.loaded(2);
    await userEvent.hover(gif.canvas());
    await screen.findByRole('tooltip');
    const popper = document.querySelector('[data-radix-popper-content-wrapper]');
    await expect
      .poll(() => popper.getBoundingClientRect().top)
      .toBeCloseTo(gif.canvas().getBoundingClientRect().bottom, 0);
    await expectToMove(gif);
  });

  test.each([
    ['CANVAS', async () => counterBlob(), 10],
    ['IMG', () => makeImage(30), 0],
    ['SPAN', async () => new Blob(['Dear diary']), 0],
  ])('is the %s that shows, with the controls', async (tagName, makeSrc, frameCount) => {
    const gif = renderGif({ src: await makeSrc() });
    await expect.poll(() => gif.ref.current.dataset.status).not.toBe('loading');
    expect(gif.ref.current).toBe(screen.getByRole('img'));
    expect(gif.ref.current).toMatchObject({ tagName, frameCount, playing: true });
    const { pause } = gif.ref.current;
    act(pause);
    expect(gif.ref.current.playing).toBe(false);
  });

  test('still controls the GIF after a change of src, and the new element gets the focus', async () => {
    const gif = renderGif({ src: counterBlob(), tabIndex: 0, defaultPlaying: false });
    await gif.loaded();
    gif.player.focus();
    gif.update({ src: counterBlob({ frames: 20 }) });
    await gif.loaded(2);
    gif.player.seek(15);
    await expect.poll(gif.shownFrame).toBe(15);
    expect(gif.player).toMatchObject({ frame: 15, frameCount: 20 });
    expect(gif.canvas()).toHaveFocus();
  });

  test.each([
    ['a setter', (set) => set],
    ['an inline function', (set) => (handle) => void (handle && set(handle))],
  ])('can be kept in state through %s', async (_way, refOf) => {
    const src = counterBlob();
    function Counter() {
      const [player, setPlayer] = useState(null);
      return (
        <>
          <AnimatedGif ref={refOf(setPlayer)} src={src} alt="" defaultPlaying={false} />
          <button onClick={() => player.seek(4)}>{useGifFrame(player)}</button>
        </>
      );
    }
    render(<Counter />, { wrapper: StrictMode });
    await userEvent.click(screen.getByRole('button', { name: '0' }));
    expect(await screen.findByRole('button', { name: '4' })).toBeVisible();
  });
});

const NEVER = new Promise(() => {});
const Suspender = () => use(NEVER);

describe.each([
  [
    'Activity',
    (gif, isHidden) => <Activity mode={isHidden ? 'hidden' : 'visible'}>{gif}</Activity>,
  ],
  [
    'Suspense',
    (gif, isHidden) => (
      <Suspense>
        {gif}
        {isHidden && <Suspender />}
      </Suspense>
    ),
  ],
])('hidden and shown by %s', (_name, around) => {
  const setHidden = (gif, isHidden, changes) => act(async () => gif.update(changes, isHidden));
  // Without a memory cache, the file is read again into a new array.
  async function renderStored(reply, props) {
    const server = await openServer();
    const src = await server.serve('/kept.gif', reply);
    const wrapper = wrapperFor(newCache({ maxMemoryBytes: 0 }));
    return { ...renderGif({ src, ...props }, { wrapper, around }), server };
  }

  test('it frees its file and its worker if it is removed while hidden', async () => {
    const workers = watchWorkers();
    const gif = renderGif({ src: counterBlob() }, { around });
    await gif.loaded();
    await setHidden(gif, true);
    expect(workers.running.size).toBe(1);
    await expectWorkersToClose(gif.unmount);
  });

  test('it keeps its frame and its picture, and does not load again', async () => {
    const gif = await renderStored(counterGif(), { defaultPlaying: false });
    await gif.loaded();
    gif.player.seek(2);
    await expect.poll(gif.shownFrame).toBe(2);
    await setHidden(gif, true);
    await sleep(100);
    await setHidden(gif, false);
    expect([gif.ref.current, gif.shownFrame(), gif.player.frame]).toEqual([gif.player, 2, 2]);
    await expectToStayStill(gif);
    expect([gif.player.frame, gif.onLoad.mock.calls.length]).toEqual([2, 1]);
    act(gif.player.play);
    await expectToMove(gif);
  });

  test('it is suspended while hidden, and then resumes', async () => {
    const gif = await renderStored(counterGif({ frames: 250 }));
    await expect.poll(gif.shownFrame).toBeGreaterThan(2);
    await setHidden(gif, true);
    await expectToStayStill(gif);
    const held = gif.player.frame;
    await setHidden(gif, false);
    await expect.poll(gif.shownFrame).toBeGreaterThan(held);
    expect(gif.drawn()).toEqual(gif.drawn().toSorted((a, b) => a - b));
  });

  test('a finished animation stays finished', async () => {
    const gif = await renderStored(counterGif({ frames: 3 }), { loop: false });
    await expect.poll(() => gif.onEnd).toHaveBeenCalledOnce();
    await setHidden(gif, true);
    await setHidden(gif, false);
    await expectToStayStill(gif);
    expect([gif.player.frame, gif.onEnd.mock.calls.length]).toEqual([2, 1]);
  });

  test('in the middle of its download, it keeps its position too', async () => {
    const body = counterGif();
    const gif = await renderStored({ body, holdAt: body.length - 50 }, { defaultPlaying: false });
    gif.player.seek(2);
    await expect.poll(gif.shownFrame).toBe(2);
    await setHidden(gif, true);
    await sleep(100);
    await setHidden(gif, false);
    await gif.server.release();
    await gif.loaded();
    expect([gif.drawn(), gif.player.frameCount]).toEqual([[2], 10]);
  });

  test('a src that changed while hidden is shown', async () => {
    const gif = await renderStored(counterGif());
    await gif.loaded();
    const src = counterBlob({ tag: 4 });
    await setHidden(gif, true);
    await setHidden(gif, true, { src });
    await setHidden(gif, false, { src });
    await expect.poll(gif.shownTag).toBe(4);
    await gif.loaded(2);
  });

  test('a still image does not load again', async () => {
    const gif = await renderStored(await makeImage(30));
    await gif.loaded();
    await setHidden(gif, true);
    await sleep(100);
    await setHidden(gif, false);
    await expect.poll(() => screen.getByRole('img').naturalWidth).toBe(30);
    await sleep(100);
    expect(gif.onLoad).toHaveBeenCalledOnce();
  });
});

test('it keeps its position when a request option changes, and starts over with a new file', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/changing.gif', counterGif(), counterGif({ tag: 3 }));
  const gif = renderGif({ src, defaultPlaying: false }, { wrapper: wrapperFor(cache) });
  await gif.loaded();
  gif.player.seek(5);
  gif.update({ priority: 'high', loading: 'lazy' });
  await expectToStayStill(gif);
  expect([gif.player.frame, gif.onLoad.mock.calls.length]).toEqual([5, 1]);

  await cache.invalidate(src);
  await gif.loaded(2);
  await expect.poll(() => [gif.shownTag(), gif.shownFrame()]).toEqual([3, 0]);
});
