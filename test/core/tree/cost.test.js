import { expect, test, vi } from 'vitest';
import { toggleCheck } from '../../../src/core/tree/features/checks/commands.ts';
import { select } from '../../../src/core/tree/features/selection/commands.ts';
import { openTree } from '../../support/headlessTree.js';

// Costs are counted in calls of the app's accessors, of which a pass makes over 100,000.

const COUNT = 60_000;
const FEW = 5000;

function openLarge(options, fanOut = 10) {
  const nodes = Array.from({ length: COUNT }, (_, index) => ({
    id: `n${index}`,
    name: `n${index}`,
  }));
  nodes.forEach((node, index) => {
    if (index > 0) (nodes[Math.floor((index - 1) / fanOut)].children ??= []).push(node);
  });
  let calls = 0;
  const counted = (read) => (item) => (calls++, read(item));
  const app = openTree({
    items: [nodes[0]],
    getId: counted(({ id }) => id),
    getLabel: counted(({ name }) => name),
    getChildren: counted(({ children }) => children),
    defaultExpandedIds: 'all',
    selectionMode: 'multiple',
    ...(typeof options === 'function' ? options(counted) : options),
  });
  async function costOf(change) {
    calls = 0;
    await app.act(change);
    await new Promise((resolve) => setImmediate(resolve));
    return calls;
  }
  const rowAt = (index) => app.tree.view.layout.rowAt(index);
  return { ...app, nodes, counted, costOf, rowAt, count: () => app.tree.view.layout.count };
}

const FAR = ['n59999', 'n31000', 'n9999'];

test.each([10, COUNT])('a Ctrl-click or a check among sorted ids, fan-out %i', async (fanOut) => {
  const reported = {};
  const control = (name) => (ids) => app.setOptions({ [name]: (reported[name] = ids.toSorted()) });
  const app = openLarge(
    {
      selectedIds: FAR,
      onSelectionChange: control('selectedIds'),
      checkedIds: FAR,
      onCheckedChange: control('checkedIds'),
    },
    fanOut,
  );
  const use = (index) => () => {
    select(app.tree, app.rowAt(index), { adds: true });
    toggleCheck(app.tree, app.rowAt(index).node);
  };
  await app.costOf(use(6));
  expect(await app.costOf(use(7))).toBeLessThan(FEW);
  const ids = [...FAR, app.rowAt(6).node.id, app.rowAt(7).node.id].sort();
  expect(reported).toEqual({ selectedIds: ids, checkedIds: ids });
});

test('focus and collapse by id, of shown and hidden items', async () => {
  const { handle, costOf, focused, count } = openLarge();
  await costOf(() => handle.focus('n11110'));
  expect(await costOf(() => handle.focus('n59999'))).toBeLessThan(FEW);
  expect(focused()).toBe('n59999');
  expect(await costOf(() => handle.collapse('n10'))).toBeLessThan(FEW);
  expect(await costOf(() => handle.collapse('n110'))).toBeLessThan(FEW);
  expect(await costOf(() => handle.expand('n10'))).toBeLessThan(FEW);
  expect(count()).toBe(COUNT - 110);
});

test('the id index is reused after an edit elsewhere', async () => {
  const { handle, costOf, nodes, update } = openLarge();
  await costOf(() => handle.focus('n11110'));
  update({ items: [{ ...nodes[0], name: 'renamed' }] });
  expect(await costOf(() => handle.focus('n59999'))).toBeLessThan(FEW);
});

test('type-ahead starts where the focus is, and a distant label is searched for once, in short tasks', async () => {
  const { press, costOf, focused, nodes } = openLarge();
  nodes[59_999].name = 'zebra';
  press(['End', 'ArrowUp']);
  expect(await costOf(() => press('n'))).toBeLessThan(FEW);
  press(['Home', 'z']);
  expect(focused()).toBe('n0');
  await expect.poll(focused).toBe('n59999');
  expect(await costOf(() => press(['Home', 'z']))).toBeLessThan(FEW);
  expect(focused()).toBe('n59999');
});

test('a lazy load with everything open, and with checks waiting for it', async () => {
  const { handle, costOf, count, tree } = openLarge({
    hasChildren: ({ id }) => id.length === 6 && id[0] === 'n',
    loadChildren: ({ id }) => [
      { id: `${id}/a`, name: 'a' },
      { id: `${id}/b`, name: 'b' },
    ],
    defaultCheckedIds: ['n11110/a', 'n59999/b'],
    checkable: true,
  });
  const load = (id) => async () => {
    handle.expand(id);
    await new Promise((resolve) => setImmediate(resolve));
    tree.view.checks.mixedIds(tree.view.source);
  };
  await costOf(load('n11110'));
  expect(await costOf(load('n59999'))).toBeLessThan(FEW);
  expect(count()).toBe(COUNT + 4);
  expect(handle.getMixedIds()).toEqual(expect.arrayContaining(['n11110', 'n59999']));
});

test('a toggle measures no heights, and a new rowHeight measures them again', async () => {
  const app = openLarge((counted) => ({ rowHeight: counted(() => 20) }));
  expect(await app.costOf(() => app.handle.collapse('n0'))).toBeLessThan(FEW);
  expect(await app.costOf(() => app.handle.expand('n0'))).toBeLessThan(FEW);

  app.update({ rowHeight: () => 30 });
  expect(app.tree.view.heights.total).toBe(30 * COUNT);
});

test('a mutation shows at once with a new items array, in view or not', () => {
  const { nodes, update, count, rowAt, handle, act, focused } = openLarge();
  nodes[0].children.unshift({ id: 'near', name: 'near' });
  update({ items: [nodes[0]] });
  expect([rowAt(1).node.id, count()]).toEqual(['near', COUNT + 1]);
  for (const [id, total] of [
    ['far', COUNT + 2],
    ['farther', COUNT + 3],
  ]) {
    nodes[5000].children.unshift({ id, name: id });
    update({ items: [nodes[0]] });
    expect(count()).toBe(total);
  }
  nodes[4000].children.unshift({ id: 'new', name: 'new' });
  update({ items: [nodes[0]] });
  act(() => handle.focus('new'));
  expect([focused(), count()]).toEqual(['new', COUNT + 4]);
});

test('an inline predicate that changes its meaning after a click takes effect', async () => {
  const extras = [undefined, 'n59978'];
  const inline = (wanted) => app.counted(({ id }) => id.endsWith('77') || id === wanted);
  const app = openLarge({
    onSelectionChange: () => app.setOptions({ filter: inline(extras.shift()) }),
  });
  app.update({ filter: inline() });
  await vi.waitUntil(() => !app.tree.view.isBusy, 10_000);
  const before = app.count();
  app.act(() => select(app.tree, app.rowAt(3)));
  expect(app.count()).toBe(before);
  app.act(() => select(app.tree, app.rowAt(4)));
  await expect.poll(app.count, { timeout: 10_000 }).toBe(before + 1);
});

test('type-ahead reaches a far label although a new items array arrives meanwhile', async () => {
  const { press, focused, nodes, update } = openLarge();
  nodes[59_999].name = 'zebra';
  press(['Home', 'z']);
  update({ items: [nodes[0]] });
  await expect.poll(focused, { timeout: 10_000 }).toBe('n59999');
});

test('inline items and an inline predicate keep the state of a large tree, and load once', async () => {
  const loadChildren = vi.fn(() => [{ id: 'loaded', name: 'loaded' }]);
  const app = openLarge({ loadChildren, hasChildren: ({ id }) => id === 'n59999' });
  const renderInline = async () => {
    app.update({ items: [app.nodes[0]], filter: ({ id }) => id === 'n59999' });
    await vi.waitUntil(() => !app.tree.view.isBusy, { timeout: 10_000, interval: 5 });
  };
  await renderInline();
  app.press(['End', ' ', 'ArrowRight']);
  await renderInline();
  await renderInline();
  expect([app.ids().at(-1), app.selected(), app.focused()]).toEqual([
    'loaded',
    ['n59999'],
    'n59999',
  ]);
  expect(loadChildren).toHaveBeenCalledOnce();
});
