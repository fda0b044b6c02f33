import { act, render, screen } from '@testing-library/react';
import { IconTree } from 'pixbind';
import { StrictMode, useEffect, useRef, useState } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import {
  file,
  focus,
  focused,
  folder,
  labels,
  manualLoader,
  numbered,
} from '../../support/tree.jsx';
import { offsetOf, part, pause, press, renderTree, row, ROW_HEIGHT } from '../../support/tree.jsx';
import { scrollTo, selected } from '../../support/tree.jsx';

function renderLazy(props, options) {
  const loader = manualLoader();
  const items = [folder('C'), folder('D'), file('note')];
  return { loader, ...renderTree({ items, loadChildren: loader.loadChildren, ...props }, options) };
}

const toggle = (label) => userEvent.click(part(label, 'toggle'));

test('children load once, with a spinner and aria-busy, and are kept', async () => {
  const iconConverter = (_item, { isLoading }) => (isLoading ? '⏳' : '📁');
  const { loader, update } = renderLazy({ iconConverter });
  expect(labels('[aria-expanded]')).toEqual(['C', 'D']);
  await toggle('C');
  expect(labels('[aria-busy=true]:has(.pixbind-spinner)')).toEqual(['C']);
  expect(row('C').textContent).toBe('⏳C');
  update({ items: [folder('C')], loadChildren: (...args) => loader.loadChildren(...args) });
  await loader.resolve('C', [file('a')]);
  await toggle('C');
  await toggle('C');
  expect([labels(), labels('[aria-busy]'), loader.ids()]).toEqual([['C', 'a'], [], ['C']]);
});

test('hasChildren decides what may load; by default, items without a list of children load', () => {
  const items = [{ name: 'unknown' }, { name: 'empty', children: [] }];
  const { update } = renderLazy({ items });
  expect(labels('[aria-expanded]')).toEqual(['unknown']);
  update({ hasChildren: ({ name }) => name === 'empty' });
  expect(labels('[aria-expanded]')).toEqual(['empty']);
});

test("ids that are open from the start load as they appear, once in StrictMode; 'all' loads nothing", async () => {
  const { loader, update } = renderLazy(
    { defaultExpandedIds: ['C', 'deep'] },
    { wrapper: StrictMode },
  );
  await loader.resolve('C', [folder('deep')]);
  await loader.resolve('deep', [folder('deeper')]);
  update({ expandedIds: 'all' });
  expect([labels('[aria-expanded=true]'), loader.ids()]).toEqual([
    ['C', 'deep'],
    ['C', 'deep'],
  ]);
});

test('a load aborts when its row or an ancestor closes and on unmount, and late results are ignored', async () => {
  const { loader, unmount } = renderLazy();
  await toggle('C');
  await toggle('C');
  await toggle('C');
  await act(async () => loader.calls[0].resolve([file('stale')]));
  await loader.resolve('C', [folder('sub')]);
  await toggle('sub');
  expect(labels()).toEqual(['C', 'sub', 'D', 'note']);
  await toggle('C');
  await toggle('D');
  const aborted = () => loader.calls.map(({ signal }) => signal.aborted);
  expect(aborted()).toEqual([true, false, true, false]);
  unmount();
  expect(aborted()).toEqual([true, false, true, true]);
});

test.each([
  ['a click', () => userEvent.click(screen.getByRole('button', { name: 'Retry' }))],
  ['Enter', () => press('{Enter}')],
  ['Right', () => press('{ArrowRight}')],
  ['Tab and Space', () => press('{Tab} ')],
])('a failure shows in its row, and %s retries', async (_name, retry) => {
  const { loader } = renderLazy();
  focus('C');
  await press('{ArrowRight}');
  await loader.reject('C', new Error('Access denied'));
  expect(row('C').querySelector('[role=alert]').textContent).toBe('Access denied');
  expect([row('C').ariaBusy, loader.ids()]).toEqual([null, ['C']]);
  await retry();
  await loader.resolve('C', [file('a')]);
  expect([labels(), focused(), loader.ids()]).toEqual([['C', 'a', 'D', 'note'], 'C', ['C', 'C']]);
  expect(screen.queryByRole('alert')).toBe(null);
});

test('a loader may throw at once, and the texts can be replaced', async () => {
  const messages = { retry: 'Erneut', loadFailed: (error) => `Fehler ${error.code}` };
  const loadChildren = () => {
    throw { code: 7 };
  };
  renderLazy({ loadChildren, messages, defaultExpandedIds: ['C'] });
  await expect.poll(() => row('C').textContent).toBe('CFehler 7Erneut');
});

test('an empty result makes the row a leaf', async () => {
  const { loader } = renderLazy({ defaultExpandedIds: ['C', 'D'] });
  await loader.resolve('C', []);
  await loader.resolve('D', null);
  expect([labels('[aria-expanded]'), part('C', 'toggle')]).toEqual([[], null]);
});

test('refresh reloads a row, showing the old children meanwhile, and keeps the state below', async () => {
  const { loader, handle } = renderLazy({
    defaultExpandedIds: ['C', 'sub'],
    defaultSelectedIds: ['x'],
  });
  await loader.resolve('C', [file('old'), folder('sub')]);
  await loader.resolve('sub', [file('x')]);
  focus('x');
  act(() => void handle.refresh('C'));
  expect([labels('[aria-busy]'), labels()]).toEqual([['C'], ['C', 'old', 'sub', 'x', 'D', 'note']]);
  await loader.resolve('C', [folder('sub'), file('new')]);
  expect(labels()).toEqual(['C', 'sub', 'x', 'new', 'D', 'note']);
  expect([selected(), focused(), loader.ids()]).toEqual([['x'], 'x', ['C', 'sub', 'C']]);

  act(() => void handle.refresh());
  expect(loader.ids().slice(3)).toEqual(['C', 'sub']);
});

test('nothing jumps when children arrive above the viewport', async () => {
  const { loader } = renderLazy({
    items: [folder('C'), ...numbered(200)],
    defaultExpandedIds: ['C'],
  });
  await scrollTo(50 * ROW_HEIGHT + 9);
  const before = offsetOf('n52');
  await loader.resolve('C', numbered(400_000, 'new'));
  expect(offsetOf('n52')).toBe(before);
});

test('a selected id that is not loaded yet stays selected', async () => {
  const onSelectionChange = vi.fn();
  renderLazy({ selectionMode: 'multiple', defaultSelectedIds: ['later'], onSelectionChange });
  focus('note');
  await press(' ');
  expect(onSelectionChange.mock.calls).toEqual([[['note', 'later'], [file('note')]]]);
});

describe('reveal', () => {
  const items = [folder('r0'), folder('r1')];
  async function loadChildren({ id }) {
    await pause(5);
    if (id.endsWith('13')) throw new Error('Unlucky');
    return numbered(40, `${id}.`).map((child) => folder(child.id));
  }
  const PATH = ['r1', 'r1.30', 'r1.30.35'];

  test('loads each level, opens it, scrolls and focuses', async () => {
    const { handle } = renderTree({ items, loadChildren });
    expect(await act(() => handle.reveal(PATH))).toBe(true);
    expect([focused(), offsetOf('r1.30.35')]).toEqual(['r1.30.35', 9 * ROW_HEIGHT]);
  });

  test('works from a mount effect in StrictMode, for an app that applies changes late', async () => {
    const spy = vi.fn(loadChildren);
    const results = [];
    function Explorer() {
      const ref = useRef(null);
      const [expandedIds, setExpandedIds] = useState([]);
      useEffect(() => void ref.current.reveal(PATH).then((result) => results.push(result)), []);
      const onExpandedChange = (ids) => setTimeout(setExpandedIds, 50, ids);
      const props = { ref, items, expandedIds, onExpandedChange };
      return <IconTree aria-label="Test" height={280} loadChildren={spy} {...props} />;
    }
    render(<Explorer />, { wrapper: StrictMode });
    await expect.poll(() => results).toEqual([false, true]);
    expect([focused(), spy.mock.calls.length]).toEqual(['r1.30.35', 2]);
  });

  test('is false for a missing id, a failed load, a refused expansion and after unmount', async () => {
    const { handle, update, unmount } = renderTree({ items, loadChildren });
    for (const path of [[], ['r1', 'nothing'], ['r1', 'r1.13', 'r1.13.0']]) {
      expect(await act(() => handle.reveal(path))).toBe(false);
    }
    update({ expandedIds: [] });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const refused = handle.reveal(['r1', 'r1.0']);
    await act(() => vi.advanceTimersByTimeAsync(5000));
    vi.useRealTimers();
    expect(await refused).toBe(false);
    const pending = handle.reveal(['r0', 'r0.1']);
    await pause(0);
    unmount();
    expect(await pending).toBe(false);
  });
});
