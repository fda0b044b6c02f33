import { expect, test, vi } from 'vitest';
import { openTree } from '../../support/headlessTree.js';
import { food } from '../../support/items.js';

const openFood = (options) => openTree({ items: food(), defaultExpandedIds: 'all', ...options });

test.each([
  [['ArrowDown', 'ArrowDown', 'ArrowUp'], 'apple'],
  [['ArrowUp'], 'fruit'],
  [['End', 'ArrowDown'], 'salt'],
  [['End', 'Home'], 'fruit'],
  [['PageDown', 'PageDown', 'PageUp'], 'lemon'],
  [['ArrowRight'], 'apple'],
  [['PageDown', 'ArrowLeft'], 'citrus'],
  [['l', 'i'], 'lime'],
  [['p', 'p'], 'pecan'],
  [['End', 'a'], 'apple'],
  [['Control+Alt+n'], 'nuts'],
])('%j goes to %s', (keys, id) => {
  const { press, focused } = openFood();
  expect(press(keys)).toBe(true);
  expect(focused()).toBe(id);
});

test.each([
  ['ArrowRight', 'ArrowLeft', false],
  ['ArrowLeft', 'ArrowRight', true],
])('%s opens and %s closes where mirrored is %s', (open, close, isRtl) => {
  const { press, ids } = openTree({ items: food() });
  press(open, isRtl);
  expect(ids()).toEqual(['fruit', 'apple', 'citrus', 'pear', 'nuts', 'salt']);
  press(close, isRtl);
  expect(ids()).toEqual(['fruit', 'nuts', 'salt']);
});

test('* opens the siblings and nothing below them', () => {
  const onExpandedChange = vi.fn();
  openTree({ items: food(), onExpandedChange }).press('*');
  expect(onExpandedChange.mock.calls).toEqual([[['fruit', 'nuts']]]);
});

test('Enter selects and activates', () => {
  const onActivate = vi.fn();
  const { press, selected } = openFood({ onActivate });
  press(['End', 'Enter']);
  expect(selected()).toEqual(['salt']);
  expect(onActivate.mock.calls).toEqual([[{ id: 'salt', name: 'salt' }, 'salt']]);
});

test('Shift makes a range that grows and shrinks, and Ctrl+A takes all', () => {
  const { press, selected, ids } = openFood({ selectionMode: 'multiple' });
  press(['ArrowDown', 'Shift+PageDown', 'Shift+ArrowUp']);
  expect(selected()).toEqual(['apple', 'citrus', 'lemon']);
  press('Control+a');
  expect(selected()).toEqual(ids());
});

test('Space checks in a checkable tree', () => {
  const { press, checked } = openFood({ checkable: true });
  press(['ArrowDown', 'ArrowDown', ' ']);
  expect([checked(), checked('mixed')]).toEqual([['citrus', 'lemon', 'lime'], ['fruit']]);
});

test('cut and paste report a move, and Escape cancels it', () => {
  const onMove = vi.fn();
  const { press } = openFood({ onMove });
  expect(press(['End', 'Control+x', 'Escape', 'Home', 'Control+v'])).toBe(false);
  press(['End', 'Meta+x', 'Home', 'Meta+v']);
  expect(onMove.mock.calls).toMatchObject([[{ ids: ['salt'], parentId: 'fruit', index: 3 }]]);
});

test('F2 renames what may be renamed', () => {
  const { tree, press } = openFood({ onRename() {}, canRename: ({ id }) => id === 'salt' });
  press('F2');
  expect(tree.view.state.renaming).toBeUndefined();
  press(['End', 'F2']);
  expect(tree.view.state.renaming.id).toBe('salt');
});

test.each(['Tab', 'F2', 'Escape', 'Control+a', 'Control+x', 'Control+c', 'Alt+ArrowLeft'])(
  'a plain tree leaves %s to the page',
  (key) => expect(openFood().press(key)).toBe(false),
);
