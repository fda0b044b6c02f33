import { expect, test, vi } from 'vitest';
import { toggleCheck } from '../../../src/core/tree/features/checks/commands.ts';
import { openTree } from '../../support/headlessTree.js';
import { file, folder, food, item, numbered } from '../../support/items.js';

function openChecks(options) {
  const onCheckedChange = vi.fn();
  const app = openTree({ checkable: true, defaultExpandedIds: 'all', onCheckedChange, ...options });
  const toggle = (id) => app.act(() => toggleCheck(app.tree, app.row(id).node));
  return { ...app, toggle, reported: () => onCheckedChange.mock.lastCall?.[0] };
}

const docs = () => [item('docs', item('a.tmp'), item('thesis.doc'), item('old', item('b.tmp')))];

test('under a filter, cascade checks what is hidden, and shown does not', () => {
  const cascade = openChecks({ items: docs(), filter: '.tmp' });
  cascade.toggle('docs');
  expect(cascade.reported()).toContain('thesis.doc');

  const { toggle, reported, handle, update } = openChecks({
    items: docs(),
    filter: '.tmp',
    checkMode: 'shown',
  });
  toggle('docs');
  expect([reported(), handle.getMixedIds()]).toEqual([['a.tmp', 'old', 'b.tmp'], ['docs']]);
  toggle('docs');
  expect(reported()).toEqual([]);
  update({ filter: '' });
  toggle('docs');
  update({ filter: '.tmp' });
  toggle('docs');
  expect(reported()).toEqual(['thesis.doc']);
});

test('independent checks neither cascade nor mix, and a change of mode keeps the ids', () => {
  const app = openChecks({ items: food(), checkMode: 'independent', defaultCheckedIds: ['nuts'] });
  for (const id of ['lemon', 'lime']) app.toggle(id);
  expect([app.checked(), app.reported()]).toEqual(Array(2).fill(['lemon', 'lime', 'nuts']));
  expect(app.handle.getMixedIds()).toEqual([]);
  app.update({ checkMode: 'cascade' });
  expect(app.checked()).toEqual(['citrus', 'lemon', 'lime', 'nuts', 'almond', 'pecan']);
});

test('a disabled item keeps its check, whatever its parent does', () => {
  const isDisabled = ({ id }) => id === 'lemon' || id === 'pear';
  const { toggle, reported } = openChecks({
    items: food(),
    isDisabled,
    defaultCheckedIds: ['pear'],
  });
  toggle('lemon');
  expect(reported()).toBeUndefined();
  toggle('fruit');
  expect(reported()).toEqual(['apple', 'lime', 'pear']);
  toggle('fruit');
  expect(reported()).toEqual(['pear']);
});

test('a disabled item that loads into a checked folder is not checked', async () => {
  const { toggle, act, handle, checked, reported } = openChecks({
    items: [folder('d')],
    loadChildren: () => [file('free'), file('locked')],
    isDisabled: ({ id }) => id === 'locked',
  });
  toggle('d');
  act(() => handle.expand('d'));
  await expect.poll(checked).toEqual(['free']);
  expect(reported()).toEqual(['free']);
});

test.each([false, true])(
  'unchecking a folder unchecks what it has yet to load; controlled: %s',
  async (isControlled) => {
    let reported;
    const app = openChecks({
      items: [folder('d'), folder('e')],
      loadChildren: ({ id }) => [file(`${id}1`), file(`${id}2`)],
      [isControlled ? 'checkedIds' : 'defaultCheckedIds']: ['d1', 'e1'],
      onCheckedChange(ids) {
        reported = ids;
        if (isControlled) app.setOptions({ checkedIds: ids.toSorted() });
      },
    });
    app.toggle('d');
    app.toggle('d');
    app.act(() => ['d', 'e'].forEach(app.handle.expand));
    await expect.poll(app.ids).toHaveLength(6);
    expect([app.checked(), reported]).toEqual([['e1'], ['e1']]);
  },
);

test('checks stay with their items when the list changes in place', () => {
  const items = food();
  const { toggle, update, checked } = openChecks({ items });
  toggle('apple');
  toggle('lime');
  items[0].children.unshift(item('apricot'));
  items[1].children.push(items[0].children[2].children.pop());
  update({ items: [...items] });
  expect(checked()).toEqual(['apple', 'lime']);
});

test.each([10, 800])('a range and select-all skip disabled items among %i rows', (count) => {
  const [onSelectionChange, onActivate, onMove] = [vi.fn(), vi.fn(), vi.fn()];
  const { press, selected, tree } = openTree({
    items: numbered(count),
    selectionMode: 'multiple',
    isDisabled: ({ id }) => id === 'n1',
    onRename() {},
    onSelectionChange,
    onActivate,
    onMove,
  });
  press(['ArrowDown', ' ', 'Enter', 'F2', 'Control+x']);
  expect([selected(), tree.view.state.renaming, tree.view.state.dragged]).toEqual([
    [],
    undefined,
    undefined,
  ]);
  expect(onActivate).not.toHaveBeenCalled();
  press(['Home', 'Shift+ArrowDown', 'Shift+ArrowDown']);
  expect(selected()).toEqual(['n0', 'n2']);
  press('Control+a');
  expect(selected()).toHaveLength(count - 1);
  expect(onSelectionChange.mock.lastCall[0]).toEqual(selected());
});

test('items that canDrag refuses are not moved', () => {
  const onMove = vi.fn();
  const canDrag = ({ id }) => id !== 'n1';
  const { press } = openTree({ items: numbered(4), selectionMode: 'multiple', canDrag, onMove });
  press(['Shift+ArrowDown', 'Shift+ArrowDown', 'Control+x', 'End', 'Control+v']);
  expect(onMove.mock.lastCall[0].ids).toEqual(['n0', 'n2']);
});
