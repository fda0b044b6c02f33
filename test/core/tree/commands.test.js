import { expect, test, vi } from 'vitest';
import { setOpen } from '../../../src/core/tree/features/expansion/commands.ts';
import { select } from '../../../src/core/tree/features/selection/commands.ts';
import { openTree } from '../../support/headlessTree.js';
import { file, folder, food } from '../../support/items.js';

test('commands in one event build on each other, also where the app holds the state', () => {
  const onExpandedChange = vi.fn();
  const { act, handle, ids } = openTree({ items: food(), expandedIds: [], onExpandedChange });
  act(() => {
    handle.expand('fruit');
    handle.expand('nuts');
  });
  expect(onExpandedChange).toHaveBeenLastCalledWith(['fruit', 'nuts']);
  // The app applied neither change.
  expect(ids()).toEqual(['fruit', 'nuts', 'salt']);
});

test('a selection is reported with its items, and only when it changes', () => {
  const items = food();
  const onSelectionChange = vi.fn();
  const { tree, act, row } = openTree({ items, selectionMode: 'multiple', onSelectionChange });
  act(() => select(tree, row('nuts')));
  act(() => select(tree, row('nuts')));
  act(() => select(tree, row('salt'), { adds: true }));
  expect(onSelectionChange.mock.calls).toEqual([
    [['nuts'], [items[1]]],
    [['nuts', 'salt'], items.slice(1)],
  ]);
});

test('closing a row under a filter does not change the unfiltered expansion', () => {
  const { tree, act, row, ids, update } = openTree({ items: food(), defaultExpandedIds: ['nuts'] });
  update({ filter: 'pec' });
  act(() => setOpen(tree, row('nuts').node, false));
  expect(ids()).toEqual(['nuts']);
  update({ filter: '' });
  expect(ids()).toEqual(['fruit', 'nuts', 'almond', 'pecan', 'salt']);
  update({ filter: 'pec' });
  expect(ids()).toEqual(['nuts', 'pecan']);
});

test('reveal loads each level of the path', async () => {
  const loadChildren = async ({ id }) => [file(`${id}/f`), folder(`${id}/d`)];
  const { handle, ids, focused } = openTree({ items: [folder('a')], loadChildren });
  expect(await handle.reveal(['a', 'a/d', 'a/d/f'])).toBe(true);
  expect(ids()).toEqual(['a', 'a/f', 'a/d', 'a/d/f', 'a/d/d']);
  expect(focused()).toBe('a/d/f');
  expect(await handle.reveal(['a', 'nothing'])).toBe(false);
});
