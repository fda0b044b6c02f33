import { act } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { file, focus, folder, food, item, labels, manualLoader } from '../../support/tree.jsx';
import { numbered, part, press, renderTree, row, rows, scrollTo } from '../../support/tree.jsx';
import { selected, tree } from '../../support/tree.jsx';

const check = (label) => userEvent.click(part(label, 'checkbox'));
const states = () => ({
  checked: labels('[aria-checked=true]'),
  mixed: labels('[aria-checked=mixed]'),
});

test('a check runs down to the children and up to the parents, in three states', async () => {
  const onCheckedChange = vi.fn();
  renderTree({ items: food(), checkable: true, defaultExpandedIds: 'all', onCheckedChange });
  expect([rows('[aria-checked=false]').length, rows('[aria-selected]')]).toEqual([10, []]);
  await check('lemon');
  expect(states()).toEqual({ checked: ['lemon'], mixed: ['fruit', 'citrus'] });
  await userEvent.click(row('lime'));
  expect(states()).toEqual({ checked: ['citrus', 'lemon', 'lime'], mixed: ['fruit'] });
  await press('{Home}  ');
  expect(onCheckedChange.mock.calls.slice(1).flat()).toEqual([
    ['citrus', 'lemon', 'lime'],
    ['fruit', 'apple', 'citrus', 'lemon', 'lime', 'pear'],
    [],
  ]);
});

test('the states are right for rows that are collapsed or filtered out', async () => {
  const { update } = renderTree({
    items: food(),
    checkable: true,
    defaultCheckedIds: ['lime', 'almond', 'pecan'],
  });
  expect(states()).toEqual({ checked: ['nuts'], mixed: ['fruit'] });
  update({ filter: 'lime' });
  expect(states()).toEqual({ checked: ['lime'], mixed: ['fruit', 'citrus'] });
  await check('citrus');
  update({ filter: 'lemon' });
  expect(states()).toEqual({ checked: ['citrus', 'lemon'], mixed: ['fruit'] });
});

test('checks and selection are independent', async () => {
  renderTree({ items: food(), checkable: true, selectionMode: 'single' });
  await userEvent.click(row('salt'));
  await check('nuts');
  expect([selected(), states().checked]).toEqual([['salt'], ['nuts']]);
});

test.each([false, true])(
  'children loaded later inherit a check (controlled: %s)',
  async (isControlled) => {
    const loader = manualLoader();
    const onCheckedChange = vi.fn((ids) => isControlled && view.update({ checkedIds: [...ids] }));
    const view = renderTree({
      items: [folder('C'), folder('D')],
      loadChildren: loader.loadChildren,
      checkable: true,
      defaultExpandedIds: ['C', 'D'],
      [isControlled ? 'checkedIds' : 'defaultCheckedIds']: ['d1'],
      onCheckedChange,
    });
    await check('C');
    expect(onCheckedChange.mock.lastCall).toEqual([['C', 'd1']]);
    await loader.resolve('C', [file('c1'), file('c2')]);
    await loader.resolve('D', [file('d1'), file('d2')]);
    expect(states()).toEqual({ checked: ['C', 'c1', 'c2', 'd1'], mixed: ['D'] });
    await check('c1');
    expect(onCheckedChange.mock.lastCall).toEqual([['c2', 'd1']]);
  },
);

test('checks follow their items into new data, and parents are recomputed', async () => {
  const onCheckedChange = vi.fn();
  const { update } = renderTree({
    items: food(),
    checkable: true,
    defaultExpandedIds: 'all',
    onCheckedChange,
  });
  await check('nuts');
  await check('lime');
  update({ items: [item('citrus', item('lime')), item('mix', item('pecan'), item('salt'))] });
  expect(states()).toEqual({ checked: ['citrus', 'lime', 'pecan'], mixed: ['mix'] });
  await check('citrus');
  expect(onCheckedChange.mock.lastCall).toEqual([['pecan']]);
});

test('checking never scrolls: on a cut-off row, on a pinned one, or with the focus out of view', async () => {
  const items = [item('top', ...numbered(500))];
  renderTree({ items, checkable: true, stickyParents: true, defaultExpandedIds: 'all' });
  await scrollTo(2810);
  await check('top');
  act(() => part('n109', 'checkbox').click());
  expect([row('n109').ariaChecked, row('top').ariaChecked, tree().scrollTop]).toEqual([
    'false',
    'mixed',
    2810,
  ]);
  focus('n105');
  await scrollTo(9000);
  await press(' ');
  expect([row('n105').ariaChecked, tree().scrollTop]).toEqual(['false', 9000]);
});
