import { afterAll, beforeAll, expect, test } from 'vitest';
import { commands } from 'vitest/browser';
import { pause } from '../../support/tree.jsx';

const { openScaledPage, onScaledPage: page, closeScaledPage } = commands;
const lookAt = (y) => page('evaluate', `lookAt(${y})`);
const offset = async () => (await lookAt(140)).offset;
const scrollTop = () => page('evaluate', `document.querySelector('[role=tree]').scrollTop`);
const LAST_OFFSET = 2_000_000 * 28 - 280;
const TWO_FRAMES =
  'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))';

async function wheel(distance) {
  const before = await offset();
  await page('mouse.wheel', 0, distance);
  await expect.poll(async () => Math.abs((await offset()) - before - distance)).toBeLessThan(2);
}

beforeAll(async () => {
  await openScaledPage('/test/support/hugeTreePage.jsx');
  await page('waitForFunction', `document.querySelector('[role=treeitem]') !== null`);
}, 60_000);
afterAll(() => closeScaledPage());

test('End reaches the last of 2,000,000 rows, the wheel works there, and Home returns', async () => {
  expect(await page('evaluate', 'devicePixelRatio')).toBe(2);
  await page('mouse.click', 100, 10);
  await page('keyboard.press', 'End');
  expect(await lookAt(270)).toEqual({ label: '1999999', offset: LAST_OFFSET, isFocused: true });
  await wheel(-120);
  await page('keyboard.press', 'Home');
  expect(await lookAt(10)).toEqual({ label: '0', offset: 0, isFocused: true });
});

test('the thumb spans all rows, and in the middle the wheel moves by its usual distance', async () => {
  const dragThumb = async (from, to) => {
    await page('mouse.move', 393, from);
    await page('mouse.down');
    // Chromium drops a move of the thumb that shares its frame with another.
    for (const y of [(from + to) / 2, to - 2, to - 1, to]) {
      await page('mouse.move', 393, y);
      await page('evaluate', TWO_FRAMES);
    }
    await page('mouse.up');
    await pause(400);
  };
  await pause(400);
  await dragThumb(24, 140);
  await expect.poll(async () => (await offset()) / LAST_OFFSET).toBeCloseTo(0.5, 1);

  const [start, thumb] = [await offset(), await scrollTop()];
  await page('mouse.move', 100, 100);
  for (const distance of [120, 120, 1500, -300]) await wheel(distance);
  // The thumb returns to its proportional position, and the rows stay where they are.
  await expect.poll(async () => (await scrollTop()) - thumb).toBeLessThan(300);
  expect(Math.abs((await offset()) - start - 1440)).toBeLessThan(4);

  await pause(400);
  await dragThumb(140, 290);
  await expect.poll(() => lookAt(270)).toMatchObject({ label: '1999999', offset: LAST_OFFSET });
});
