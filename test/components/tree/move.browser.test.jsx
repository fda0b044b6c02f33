import { applyMove } from 'pixbind';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { drag, drop, markers, pointAt } from '../../support/dragging.js';
import { file, focus, focused, folder, food, item, labels, numbered } from '../../support/tree.jsx';
import { frame, labelAt, press, renderTree, row, rows, tree } from '../../support/tree.jsx';
import { withStylesheet } from '../../support/stylesheet.js';

withStylesheet();

const outline = (items) =>
  items.map(({ id, children }) => (children ? `${id}(${outline(children)})` : id)).join(' ');
const announced = () => document.querySelector('[aria-live]').textContent;

function renderMovable({ items = food(), ...props } = {}) {
  const onMove = vi.fn((move) => view.update({ items: (items = applyMove(items, move)) }));
  const view = renderTree({
    items,
    defaultExpandedIds: ['fruit'],
    selectionMode: 'multiple',
    onMove,
    ...props,
  });
  return { ...view, onMove, outline: () => outline(items) };
}

describe('dragging', () => {
  afterEach(drop);

  test.each([
    ['before', 'nuts', 0.1, 'fruit(citrus(lemon lime) pear) apple nuts(almond pecan) salt'],
    ['inside', 'nuts', 0.5, 'fruit(citrus(lemon lime) pear) nuts(almond pecan apple) salt'],
    ['after', 'nuts', 0.9, 'fruit(citrus(lemon lime) pear) nuts(almond pecan) apple salt'],
    ['after', 'pear', 0.6, 'fruit(citrus(lemon lime) pear apple) nuts(almond pecan) salt'],
  ])('a row drops %s %s, behind a marker', async (position, target, share, expected) => {
    const view = renderMovable();
    await drag('apple', row(target), share);
    await expect.poll(markers).toEqual([`${position} ${target}`]);
    await drop();
    await expect.poll(view.outline).toBe(expected);
    expect([markers(), rows('[data-moving]'), focused()]).toEqual([[], [], 'apple']);
  });

  test('the whole selection moves, and the space below the rows is the end', async () => {
    const items = food();
    const view = renderMovable({ items, defaultSelectedIds: ['pear', 'lime', 'citrus'] });
    await drag('pear', tree(), 0.8);
    await drop();
    const moved = items[0].children.slice(1);
    const where = {
      targetId: 'salt',
      target: items[2],
      position: 'after',
      parentId: null,
      parent: null,
    };
    await expect
      .poll(() => view.onMove.mock.calls)
      .toEqual([[{ ids: ['citrus', 'pear'], items: moved, index: 3, ...where }]]);
  });

  test('nothing drops into itself or a descendant, or against canDrop', async () => {
    const { onMove } = renderMovable({ canDrop: ({ parentId }) => parentId !== 'nuts' });
    await drag('fruit', row('salt'), 0.9);
    await expect.poll(markers).toEqual(['after salt']);
    for (const label of ['citrus', 'apple', 'fruit', 'nuts']) {
      await pointAt(row(label), 0.5);
      await expect.poll(markers).toEqual([]);
    }
    await drop();
    await expect.poll(() => rows('[data-moving]')).toEqual([]);
    expect(onMove).not.toHaveBeenCalled();
  });

  test('hovering opens a folder and loads it', async () => {
    const onMove = vi.fn();
    renderTree({ items: [file('note'), folder('C')], loadChildren: () => [file('a')], onMove });
    await drag('note', row('C'), 0.5);
    await expect.poll(labels).toEqual(['note', 'C', 'a']);
    await pointAt(row('a'), 0.2);
    await drop();
    await expect.poll(() => onMove.mock.lastCall).toMatchObject([{ parentId: 'C', index: 0 }]);
  });

  test('the edges scroll, the middle does not, and the row drops far from where it was', async () => {
    const view = renderMovable({ items: numbered(400) });
    await drag('n1', tree(), 0.92);
    await expect.poll(() => tree().scrollTop).toBeGreaterThan(400);
    await pointAt(tree(), 0.08);
    const turned = tree().scrollTop;
    await expect.poll(() => tree().scrollTop).toBeLessThan(turned - 50);
    await pointAt(tree(), 0.5);
    const rested = tree().scrollTop;
    await drop();
    await expect.poll(() => view.onMove.mock.lastCall?.[0].index).toBeGreaterThan(rested / 28);
    expect(tree().scrollTop).toBe(rested - 28);
  });

  test.each([
    ['ltr', 150, 2, 'a(b(c x))'],
    ['ltr', 45, 1, 'a(b(c) x)'],
    ['ltr', 10, 0, 'a(b(c)) x'],
    ['rtl', 45, 1, 'a(b(c) x)'],
  ])('in %s, %i px in below the last row is depth %i', async (dir, inset, depth, expected) => {
    const items = [item('x'), item('a', item('b', item('c')))];
    const view = renderMovable({ items, dir, defaultExpandedIds: 'all', height: undefined });
    await drag('x', row('c'), 0.8, dir === 'rtl' ? tree().offsetWidth - inset : inset);
    const markerInset = () => getComputedStyle(row('c'), '::after').insetInlineStart;
    await expect.poll(markerInset).toBe(`${24 + depth * 16}px`);
    await drop();
    await expect.poll(view.outline).toBe(expected);
  });

  test('the indent under the pointer chooses among the folders that end at a row, at any indent width', async () => {
    const items = [item('a', item('b', item('c', item('d'))), item('e')), item('x')];
    const style = { '--pixbind-tree-indent': '2rem' };
    const view = renderMovable({ items, style, defaultExpandedIds: 'all' });
    await drag('x', row('d'), 0.8, 24 + 2 * 32 + 10);
    await drop();
    await expect.poll(view.outline).toBe('a(b(c(d) x) e)');
    await drag('x', row('x'), 0.8, 5);
    await drop();
    await expect.poll(view.outline).toBe('a(b(c(d)) x e)');
  });

  test('the space below an open last folder is after it, and is marked below its rows', async () => {
    const view = renderMovable({
      items: food().slice(0, 2),
      defaultExpandedIds: 'all',
      height: 400,
    });
    await drag('apple', tree(), 0.8);
    await expect.poll(markers).toEqual(['after pecan']);
    await drop();
    await expect.poll(view.outline).toBe('fruit(citrus(lemon lime) pear) nuts(almond pecan) apple');
  });

  test('a drag whose row is removed ends with the release, and the next one works', async () => {
    const items = numbered(2000);
    const view = renderMovable({ items });
    await drag('n1', tree(), 0.95);
    await expect.poll(() => tree().scrollTop).toBeGreaterThan(100);
    view.update({ items: items.toSpliced(1, 1) });
    await pointAt(tree(), 0.96);
    await drop();
    const isAtRest = async () => {
      const before = tree().scrollTop;
      for (let frames = 0; frames < 5; frames++) await frame();
      return tree().scrollTop === before;
    };
    await expect.poll(isAtRest).toBe(true);
    expect(tree().scrollTop).toBeLessThan(tree().scrollHeight - 1000);
    view.update({ items });
    tree().scrollTop = 0;
    await expect.poll(() => row('n1')).toBeDefined();
    expect([rows('[data-moving]'), markers(), view.onMove.mock.calls]).toEqual([[], [], []]);
    await drag('n2', row('n4'), 0.9);
    await drop();
    await expect.poll(() => view.onMove.mock.lastCall?.[0].ids).toEqual(['n2']);
  });

  test('a row is dragged by a link in it, and not at all against canDrag', async () => {
    const view = renderMovable({
      canDrag: ({ id }) => id !== 'pear',
      renderItem: ({ id }) => <a href={`#${id}`}>{id.padEnd(60, '_')}</a>,
    });
    const at = (id) => rows(`[data-id=${id}]`)[0];
    for (const id of ['pear', 'apple']) {
      await drag(at(id), at('salt'), 0.9);
      await drop();
    }
    await expect.poll(() => view.onMove.mock.calls.map(([{ ids }]) => ids)).toEqual([['apple']]);
  });

  test('rows are not draggable without onMove', () => {
    renderTree({ items: food() });
    expect(rows('[draggable]')).toEqual([]);
  });
});

describe('cut and paste', () => {
  const cut = (label) => (focus(label), press('{Control>}x{/Control}'));
  const paste = (label, key = 'v') => (focus(label), press(`{Control>}${key}{/Control}`));

  test('pastes into a folder, after a leaf, and with Shift before a row, and says so', async () => {
    const view = renderMovable({
      items: [item('a'), item('b'), { ...item('empty'), children: [] }],
    });
    await cut('a');
    expect([labels('[data-moving]'), announced()]).toEqual([
      ['a'],
      expect.stringMatching(/^Cut a\./),
    ]);
    await paste('empty');
    expect([view.outline(), announced(), focused()]).toEqual([
      'b empty(a)',
      'Moved a inside empty.',
      'a',
    ]);
    await cut('b');
    await paste('a');
    expect(view.outline()).toBe('empty(a b)');
    await cut('b');
    await paste('empty', '{Shift>}V{/Shift}');
    expect([view.outline(), announced()]).toEqual(['b empty(a)', 'Moved b before empty.']);
  });

  test('the view follows what is pasted to the end of a long folder', async () => {
    renderMovable({ items: [item('note'), item('box', ...numbered(200))] });
    await cut('note');
    await paste('box');
    await expect.poll(() => [labelAt(270), focused()]).toEqual(['note', 'note']);
  });

  test('a refusal is announced and keeps the cut, until Escape', async () => {
    const { onMove } = renderMovable({ defaultSelectedIds: ['fruit', 'salt'] });
    await cut('salt');
    expect(announced()).toMatch('Cut 2 items');
    await paste('citrus');
    expect([announced(), labels('[data-moving]')]).toEqual([
      'Cannot move here.',
      ['fruit', 'salt'],
    ]);
    await press('{Escape}');
    await paste('nuts');
    expect([announced(), onMove.mock.calls]).toEqual(['Move cancelled.', []]);
  });

  test('pasting uses the current items, and a rejection is announced', async () => {
    const onMove = vi.fn(() => Promise.reject(new Error('Read-only')));
    const { update } = renderMovable({ onMove, defaultSelectedIds: ['apple', 'pear'] });
    await cut('pear');
    const items = [item('pear'), item('nuts', item('pecan'))];
    update({ items });
    await paste('nuts');
    expect(onMove.mock.lastCall[0]).toMatchObject({ ids: ['pear'], parentId: 'nuts', index: 1 });
    expect(announced()).toBe('Read-only');
  });
});
