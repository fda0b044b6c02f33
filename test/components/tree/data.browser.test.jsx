import { act, screen } from '@testing-library/react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { chain } from '../../support/forests.js';
import { focus, focused, food, item, labelAt, labels, numbered } from '../../support/tree.jsx';
import { offsetOf, part, press, renderTree, row, rows } from '../../support/tree.jsx';
import { ROW_HEIGHT, scrollTo, selected, tree } from '../../support/tree.jsx';
import { captureWarnings } from '../../support/warnings.js';

test('class instances, frozen data and mixed types are used as they are', async () => {
  class Team {
    #members;
    title = 'Team';
    constructor(members) {
      this.#members = new Set(members);
    }
    get children() {
      return this.#members;
    }
  }
  const ada = Object.freeze({ id: 0, label: 'Ada', name: 'unused', children: null });
  const team = Object.freeze(new Team([ada, Object.freeze({ name: 0, children: [] }), 'text']));
  const onSelectionChange = vi.fn();
  renderTree({ items: Object.freeze([team]), defaultExpandedIds: ['#0'], onSelectionChange });
  expect(labels()).toEqual(['Team', 'Ada', '0', 'text']);
  expect(labels('[aria-expanded]')).toEqual(['Team']);
  for (const label of ['Ada', 'text']) await userEvent.click(row(label));
  expect(onSelectionChange.mock.calls.map(([ids]) => ids)).toEqual([[0], ['#0#2']]);
  expect(onSelectionChange.mock.calls[0][1][0]).toBe(ada);
});

test("accessors read any shape, and 1 and '1' are different ids", () => {
  renderTree({
    items: [
      [1, 'number', [[2, 'shown']]],
      ['1', 'string', [[3, 'hidden']]],
    ],
    getId: (entry) => entry[0],
    getLabel: (entry) => entry[1],
    getChildren: (entry) => entry[2],
    defaultExpandedIds: [1],
  });
  expect(labels()).toEqual(['number', 'shown', 'string']);
});

test('labels are text', () => {
  const label = '<img src=x onerror=alert(1)> &amp;';
  renderTree({ items: [item(label)], filter: '<img' });
  expect([labels(), tree().querySelector('img')]).toEqual([[label], null]);
});

test('repeated ids and cycles are named in warnings, and every row is drawn and reached', async () => {
  const warnings = captureWarnings();
  const errors = vi.spyOn(console, 'error');
  const loop = item('loop');
  loop.children = [loop];
  const items = [{ id: 'twin', name: 'one' }, { id: 'twin', name: 'two' }, loop];
  renderTree({ items, defaultExpandedIds: 'all', checkable: true, defaultCheckedIds: ['absent'] });
  expect(labels()).toEqual(['one', 'two', 'loop', 'loop']);
  expect(warnings().join('\n')).toMatch(/repeated.*"twin"/);
  expect(warnings().join('\n')).toMatch('"loop" (id loop) contains itself');
  focus('one');
  await press('{ArrowDown}');
  expect(focused()).toBe('two');
  expect(errors).not.toHaveBeenCalled();
});

test('a chain 10,000 deep is drawn, walked, filtered and checked', async () => {
  const items = chain(10_000);
  const { update } = renderTree({
    items,
    defaultExpandedIds: 'all',
    checkable: true,
    stickyParents: true,
  });
  focus('level 0');
  await press('{End} ');
  expect([focused(), row('level 9999').ariaLevel]).toEqual(['level 9999', '10000']);
  expect(row('level 0').ariaChecked).toBe('true');
  update({ items: [...items], filter: 'level 9999' });
  await expect.poll(() => tree().ariaBusy).toBe(null);
  expect(focused()).toBe('level 9999');
});

test.each([
  ['items that are no array', { items: { id: 1 } }, 'expected an array, but got this object', 0],
  ['children that are no array', { items: [{ name: 'a', children: 3 }] }, 'this number', 1],
  ['an item without a label', { items: [{ id: 1 }, null] }, 'Pass getLabel', 2],
  ['an object as an id', { items: [{ id: {}, name: 'a' }] }, 'an id is an object', 1],
  ['an accessor that throws', { getChildren: (entry) => entry.no.such }, 'getChildren threw', 3],
  ['a rowHeight of 0', { rowHeight: 0 }, 'rowHeight must be', 3],
  ['one id in place of a list', { selectedIds: 'salt' }, 'but got this string', 3],
])('%s gives a warning, not a crash', (_name, props, warning, count) => {
  const warnings = captureWarnings();
  renderTree({ items: food(), ...props });
  expect(warnings().join('\n')).toMatch(warning);
  expect(rows()).toHaveLength(count);
});

test('no items give a message, and undefined items give none', () => {
  const { update, container } = renderTree({ items: undefined });
  expect(container.textContent).toBe('');
  update({ items: [] });
  expect(screen.getByText('No items')).toBeVisible();
});

test('other props reach the tree, and className and style its box', () => {
  const errors = vi.spyOn(console, 'error');
  const props = { id: 'nav', className: 'mine', style: { width: 123 }, converterParameter: 1 };
  const { container } = renderTree({ items: food(), ...props, canRename: () => true });
  expect([tree().id, tree().offsetWidth]).toEqual(['nav', 123]);
  expect(container.firstChild.className).toBe('pixbind-tree mine');
  expect(errors).not.toHaveBeenCalled();
});

describe('when items change', () => {
  test('expansion, selection and focus stay for what remains, wherever it moves', () => {
    const { update } = renderTree({
      items: food(),
      defaultExpandedIds: ['fruit', 'citrus', 'nuts'],
      defaultSelectedIds: ['lime'],
    });
    focus('lime');
    update({ items: [item('nuts', item('citrus', item('yuzu'), item('lime'))), item('fruit')] });
    expect(labels()).toEqual(['nuts', 'citrus', 'yuzu', 'lime', 'fruit']);
    expect([selected(), focused()]).toEqual([['lime'], 'lime']);
  });

  test('a removed item hands the focus to a neighbour and leaves the reported selection', async () => {
    const onSelectionChange = vi.fn();
    const { update } = renderTree({
      items: [item('top', ...numbered(3))],
      defaultExpandedIds: 'all',
      selectionMode: 'multiple',
      defaultSelectedIds: ['n0', 'n1'],
      onSelectionChange,
    });
    focus('n1');
    update({ items: [item('top', item('n0'), item('n2'))] });
    expect(focused()).toBe('n2');
    await press(' ');
    expect(onSelectionChange.mock.calls.map(([ids]) => ids)).toEqual([['n0', 'n2']]);
    update({ items: [item('top')] });
    expect(focused()).toBe('top');
    update({ items: [] });
    update({ items: food() });
    expect(focused()).toBe('fruit');
  });

  test('the rows in view stay in place and mounted, even if the top one goes', async () => {
    const items = numbered(300);
    const { update } = renderTree({ items });
    await scrollTo(100 * ROW_HEIGHT + 5);
    const element = row('n102');
    update({ items: [...numbered(70, 'new'), ...items] });
    expect([row('n102'), offsetOf('n102')]).toEqual([element, 2 * ROW_HEIGHT - 5]);
    update({ items: items.slice(0, 140).filter((_, index) => index < 20 || index > 100) });
    expect([row('n102'), offsetOf('n102')]).toEqual([element, 2 * ROW_HEIGHT - 5]);
    update({ items: numbered(12, 'other') });
    expect(labelAt(270)).toBe('other11');
  });

  test('at the very top, new first rows come into view', () => {
    const { update } = renderTree({ items: numbered(50) });
    update({ items: [item('news'), ...numbered(50)] });
    expect(labelAt(5)).toBe('news');
  });

  test('data changed in place shows with a new array, or after refresh', async () => {
    const items = food();
    const { update, handle } = renderTree({ items, defaultExpandedIds: ['nuts'] });
    items[1].children.push(item('hazel'));
    update({ items: [...items] });
    items[1].children.shift();
    await act(() => handle.refresh());
    expect(labels()).toEqual(['fruit', 'nuts', 'pecan', 'hazel', 'salt']);
  });
});

describe('inline functions', () => {
  test('cause no recount if they do not affect the structure', async () => {
    const items = numbered(100).map(({ id }) => item(id, ...numbered(100, `${id}.`)));
    let calls = 0;
    const stable = {
      getId: ({ id }) => (calls++, id),
      getChildren: ({ children }) => (calls++, children?.slice()),
    };
    const inline = () => ({
      getLabel: ({ name }) => (calls++, name),
      iconConverter: () => (calls++, '📄'),
      expandedIds: items.map(({ id }) => id),
    });
    const { update } = renderTree({ items, ...stable, ...inline() });
    expect(calls).toBeGreaterThan(10_000);
    calls = 0;
    update(inline());
    expect(calls).toBeLessThan(300);
  });

  test('take effect when they return different values', async () => {
    const items = [...numbered(100), item('last', item('.hidden'), item('plain'))];
    const showing = (test) => ({ getChildren: ({ children }) => children?.filter(test) });
    const { update } = renderTree({ items, defaultExpandedIds: 'all', ...showing(() => true) });
    update(showing(({ id }) => id[0] !== '.'));
    await scrollTo(5000);
    expect(labels().slice(-2)).toEqual(['last', 'plain']);
    update({ getLabel: ({ name }) => name.toUpperCase() });
    await userEvent.click(part('LAST', 'toggle'));
    expect(labels().at(-1)).toBe('LAST');
  });
});
