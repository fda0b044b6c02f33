import { act, screen } from '@testing-library/react';
import { createStore, get, set } from 'idb-keyval';
import { StrictMode } from 'react';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { file, folder, food, labelAt, labels, offsetOf, part, pause } from '../../support/tree.jsx';
import { renderTree, row, ROW_HEIGHT, scrollTo, selected } from '../../support/tree.jsx';
import { captureWarnings } from '../../support/warnings.js';

const store = createStore('pixbind-trees', 'state');
const newKey = () => crypto.randomUUID();
const checked = () => labels('[aria-checked=true]');
const opened = (...open) => ({ all: false, open, closed: [] });

async function stored(record) {
  const key = newKey();
  await set(key, record, store);
  return key;
}

test('expansion, selection, checks and scroll position come back through lazy levels', async () => {
  const persistKey = newKey();
  async function loadChildren({ id }) {
    await pause(20);
    return [folder(`${id}/d`), ...Array.from({ length: 30 }, (_, at) => file(`${id}/${at}`))];
  }
  const props = {
    items: [folder('a')],
    loadChildren,
    persistKey,
    checkable: true,
    selectionMode: 'single',
  };
  const first = renderTree(props, { wrapper: StrictMode });
  await act(() => first.handle.reveal(['a', 'a/d', 'a/d/20']));
  await scrollTo(20 * ROW_HEIGHT + 5);
  await userEvent.click(row('a/d/20'));
  await userEvent.click(part('a/d/21', 'checkbox'));
  await expect
    .poll(() => get(persistKey, store))
    .toEqual({
      version: 1,
      expansion: opened('a', 'a/d'),
      selectedIds: ['a/d/20'],
      checkedIds: ['a/d/21'],
      scroll: { id: 'a/d/17', offset: 5 },
    });
  first.unmount();

  const [onSelectionChange, onCheckedChange] = [vi.fn(), vi.fn()];
  renderTree({ ...props, onSelectionChange, onCheckedChange }, { wrapper: StrictMode });
  await screen.findByText('a/d/20');
  expect([offsetOf('a/d/17'), selected(), checked()]).toEqual([-5, ['a/d/20'], ['a/d/21']]);
  expect(onSelectionChange.mock.calls).toEqual([[['a/d/20'], [file('a/d/20')]]]);
  expect(onCheckedChange.mock.calls).toEqual([[['a/d/21']]]);
});

test("what changed just before unmounting is kept, and 'all' stays short", async () => {
  const props = { items: food(), persistKey: await stored({ version: 1, selectedIds: ['salt'] }) };
  const { handle, unmount } = renderTree(props);
  await expect.poll(selected).toEqual(['salt']);
  act(() => {
    handle.expandAll();
    handle.collapse('fruit');
  });
  unmount();
  await expect
    .poll(() => get(props.persistKey, store))
    .toMatchObject({
      expansion: { all: true, open: [], closed: ['fruit'] },
      selectedIds: ['salt'],
    });
  renderTree(props);
  await expect.poll(labels).toEqual(['fruit', 'nuts', 'almond', 'pecan', 'salt']);
});

test('controlled props win, changes made before the restore stay, and missing ids are ignored', async () => {
  const expansion = opened('gone', 'nuts');
  const scroll = { id: 'gone', offset: 3 };
  const persistKey = await stored({
    version: 1,
    expansion,
    selectedIds: ['nuts'],
    checkedIds: ['gone', 'salt'],
    scroll,
  });
  const onSelectionChange = vi.fn();
  const controlled = { selectionMode: 'single', selectedIds: ['fruit'], onSelectionChange };
  const { handle } = renderTree({ items: food(), persistKey, checkable: true, ...controlled });
  act(() => handle.expand('fruit'));
  await expect.poll(checked).toEqual(['salt']);
  expect([labels('[aria-expanded=true]'), selected(), labelAt(5)]).toEqual([
    ['fruit', 'nuts'],
    ['fruit'],
    'fruit',
  ]);
  expect(onSelectionChange).not.toHaveBeenCalled();
});

test('items that come late get the state, and another key has its own', async () => {
  const persistKey = await stored({
    version: 1,
    expansion: opened('nuts'),
    selectedIds: ['pecan'],
  });
  const onExpandedChange = vi.fn();
  const { update } = renderTree({
    items: undefined,
    persistKey,
    onExpandedChange,
    onSelectionChange() {},
  });
  // The record has been read once its expansion is reported.
  await expect.poll(() => onExpandedChange).toHaveBeenCalled();
  update({ items: food() });
  await expect.poll(selected).toEqual(['pecan']);
  update({ persistKey: newKey() });
  await expect.poll(labels).toEqual(['fruit', 'nuts', 'salt']);
  update({ persistKey });
  await expect.poll(selected).toEqual(['pecan']);
});

test.each([
  ['no object', 'text'],
  ['of a later version', { version: 2, expansion: opened('nuts') }],
  [
    'damaged',
    { version: 1, expansion: { open: 7 }, selectedIds: [{}], checkedIds: null, scroll: 1 },
  ],
])('a record that is %s is replaced', async (_name, record) => {
  const persistKey = await stored(record);
  renderTree({ items: food(), persistKey, defaultExpandedIds: ['fruit'] });
  await userEvent.click(row('apple'));
  await expect.poll(() => get(persistKey, store)).toEqual({ version: 1, selectedIds: ['apple'] });
  expect(labels('[aria-expanded=true]')).toEqual(['fruit']);
});

test('storage that fails leaves a working tree, and a warning', async () => {
  const warnings = captureWarnings();
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(() => {
    throw new DOMException('The disk is gone.', 'UnknownError');
  });
  renderTree({ items: food(), persistKey: newKey() });
  await expect.poll(() => warnings().join()).toMatch('The disk is gone.');
  await userEvent.click(row('salt'));
  expect(selected()).toEqual(['salt']);
});
