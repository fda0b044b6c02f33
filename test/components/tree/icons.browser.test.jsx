import { byStructure, IconProvider } from 'pixbind';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { focus, food, item, labels, numbered, part, press } from '../../support/tree.jsx';
import { renderTree, row, rows, scrollTo } from '../../support/tree.jsx';

const iconOf = (label) => row(label).querySelector('.pixbind-tree-icon');

test('the converter gets the item and its full context', () => {
  const items = food();
  const converter = {
    icon: '🍋',
    convert: vi.fn(function () {
      return this.icon;
    }),
  };
  renderTree(
    {
      items,
      iconConverter: converter,
      converterParameter: 7,
      expandedIds: ['fruit'],
      selectedIds: ['apple'],
    },
    { wrapper: ({ children }) => <IconProvider locale="de">{children}</IconProvider> },
  );
  const shared = { parameter: 7, locale: 'de', isLoading: false };
  expect(converter.convert.mock.calls.slice(0, 2)).toEqual([
    [
      items[0],
      {
        ...shared,
        depth: 0,
        isRoot: true,
        isLeaf: false,
        isFolder: true,
        isExpanded: true,
        isSelected: false,
      },
    ],
    [
      items[0].children[0],
      {
        ...shared,
        depth: 1,
        isRoot: false,
        isLeaf: true,
        isFolder: false,
        isExpanded: false,
        isSelected: true,
        parent: items[0],
      },
    ],
  ]);
  expect(iconOf('apple').textContent).toBe('🍋');
});

test('structure alone gives a root a drive and the rest folders, which change as they open', async () => {
  const iconConverter = byStructure({ root: '💽', branch: '📁', expanded: '📂', leaf: '📄' });
  renderTree({ items: food().slice(0, 1), iconConverter, defaultExpandedIds: ['fruit'] });
  const icons = () =>
    labels()
      .map((label) => iconOf(label).textContent)
      .join('');
  expect(icons()).toBe('💽📄📁📄');
  await userEvent.click(part('citrus', 'toggle'));
  expect(icons()).toBe('💽📄📂📄📄📄');
});

test('the converter runs for drawn rows only, and once as they scroll', async () => {
  const iconConverter = vi.fn(() => '📄');
  renderTree({ items: numbered(10_000), iconConverter });
  const converted = () => iconConverter.mock.calls.map(([{ id }]) => id);
  expect(converted()).toEqual(labels());
  await scrollTo(56);
  expect(converted()).toEqual(labels());
  expect(rows()).toHaveLength(16);
});

test('a key press or a selection renders only the rows that changed', async () => {
  const renderItem = vi.fn(({ name }) => name);
  const iconConverter = vi.fn(() => '📄');
  renderTree({ items: numbered(1000), renderItem, iconConverter, defaultSelectedIds: ['n1'] });
  focus('n1');
  const touched = new Set();
  const observer = new MutationObserver((records) => {
    for (const { target } of records) touched.add(target.closest('[role=treeitem]').dataset.id);
  });
  observer.observe(row('n1').parentElement, { attributes: true, childList: true, subtree: true });
  renderItem.mockClear();
  iconConverter.mockClear();

  await press('{ArrowDown}');
  expect([renderItem.mock.calls, iconConverter.mock.calls]).toEqual([[], []]);
  await press(' ');
  for (const spy of [renderItem, iconConverter]) {
    expect(spy.mock.calls.map(([{ id }]) => id)).toEqual(['n1', 'n2']);
  }
  expect([...touched]).toEqual(['n1', 'n2']);
});

test('without a converter there are folder and leaf icons; a converter that throws affects only that icon', () => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { update } = renderTree({ items: food() });
  const shape = (label) => iconOf(label).querySelector('path').getAttribute('d');
  expect(shape('fruit')).toBe(shape('nuts'));
  expect(shape('fruit')).not.toBe(shape('salt'));

  update({ iconConverter: ({ id, missing }) => (id === 'nuts' ? missing.icon : '🍎') });
  expect(labels().map((label) => iconOf(label).textContent)).toEqual(['🍎', '', '🍎']);
  expect(log.mock.lastCall[1]).toMatch('converter threw');
});

test('a thousand rows with one icon URL make one request', async () => {
  const url = `/demo/target.png?tree=${crypto.randomUUID()}`;
  const requests = [];
  const observer = new PerformanceObserver((list) => {
    requests.push(...list.getEntries().filter(({ name }) => name.endsWith(url)));
  });
  observer.observe({ type: 'resource' });
  renderTree({
    items: [item('top', ...numbered(999))],
    expandedIds: 'all',
    height: undefined,
    iconConverter: () => url,
  });
  const shown = () =>
    rows(':has(img)').filter((element) => element.querySelector('img').naturalWidth);
  await expect.poll(() => shown().length).toBe(1000);
  await expect.poll(() => requests.length).toBe(1);
  observer.disconnect();
});
