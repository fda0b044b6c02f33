import { act, render, screen } from '@testing-library/react';
import { observable, runInAction } from 'mobx';
import { applyMove, byFileName, byStructure, IconTree, treeFromPaths, treeFromRows } from 'pixbind';
import { createRef, StrictMode, useState } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { file, focus, focused, folder, food, item, labels, press } from '../../support/tree.jsx';
import { manualLoader, renderTree, row, selected } from '../../support/tree.jsx';
import { captureWarnings } from '../../support/warnings.js';

const listTwo = async ({ id }) => [file(`${id}1`), file(`${id}2`)];
const outline = () => labels().map((label) => `${row(label).ariaLevel}${label}`);

/** A tree whose items are the state of an app. `props` gets that app. */
function renderApp(initialItems, props) {
  const app = { ref: createRef() };
  function App() {
    const [items, setItems] = useState(initialItems);
    const ref = (handle) => void Object.assign(app, { handle, items, setItems });
    return <IconTree ref={ref} aria-label="App" height={400} items={items} {...props(app)} />;
  }
  render(<App />, { wrapper: StrictMode });
  return app;
}

async function move(label, onto) {
  focus(label);
  await press('{Control>}x{/Control}');
  focus(onto);
  await press('{Control>}v{/Control}');
}

describe('loaded children', () => {
  const movable = (props) => (app) => ({
    loadChildren: listTwo,
    onMove: (change) => app.setItems((items) => applyMove(items, change)),
    ...props,
  });

  test('take drops, move between folders and to the roots, and still refresh', async () => {
    const app = renderApp(
      [folder('d'), folder('e'), file('x')],
      movable({ defaultExpandedIds: ['d'] }),
    );
    await screen.findByText('d1');
    await move('x', 'd');
    expect(outline()).toEqual(['1d', '2d1', '2d2', '2x', '1e']);
    await move('d1', 'e');
    await expect.poll(outline).toEqual(['1d', '2d2', '2x', '1e', '2e1', '2e2', '2d1']);
    expect(focused()).toBe('d1');
    act(() => app.setItems((items) => [...items, file('y')]));
    await move('d2', 'y');
    expect(outline()).toEqual(['1d', '2x', '1e', '2e1', '2e2', '2d1', '1y', '1d2']);
    expect(app.items.map(({ id }) => id)).toEqual(['d', 'e', 'y', 'd2']);
    await act(() => app.handle.refresh('e'));
    expect(labels()).toEqual(['d', 'x', 'e', 'e1', 'e2', 'y', 'd2']);
  });

  test('stay where they are if the app does not apply the move, or the target fails to load', async () => {
    const onMove = vi.fn();
    const loadChildren = (entry) =>
      entry.id === 'e' ? Promise.reject(new Error('Denied')) : listTwo(entry);
    renderTree({
      items: [folder('d'), folder('e'), file('x')],
      defaultExpandedIds: ['d'],
      loadChildren,
      onMove,
    });
    await screen.findByText('d1');
    await move('d1', 'x');
    await move('d1', 'e');
    await expect.poll(() => document.querySelector('[aria-live]').textContent).toBe('Denied');
    expect([outline(), onMove.mock.calls.length]).toEqual([['1d', '2d1', '2d2', '1e', '1x'], 1]);
  });

  test('are renamed by setItem and edited by setChildren', async () => {
    const warnings = captureWarnings();
    const app = renderApp([folder('d'), item('own', file('a'))], (app) => ({
      loadChildren: listTwo,
      defaultExpandedIds: ['d'],
      onRename: (entry, name, id) => app.handle.setItem(id, { ...entry, name }),
    }));
    await screen.findByText('d1');
    focus('d1');
    await press('{F2}one{Enter}');
    act(() => {
      app.handle.setChildren('d', (children) => [...children, file('d3')]);
      app.handle.setChildren('d', (children) => children.toReversed());
      app.handle.setItem('d2', null);
      app.handle.setChildren('own', () => []);
    });
    expect(labels()).toEqual(['d', 'd3', 'one', 'own']);
    expect([app.handle.setItem('a', null), app.handle.getPath('d3')]).toEqual([false, ['d', 'd3']]);
    expect(warnings().join()).toMatch('"own" were not loaded by the tree');
  });

  test.each([[undefined], [[]]])(
    'that the app keeps do not return; it began with %j',
    async (children) => {
      const withChildren = (list) => [{ ...folder('d'), children: list }];
      const app = renderApp(withChildren(children), (app) => ({
        defaultExpandedIds: ['d'],
        async loadChildren(entry) {
          const list = await listTwo(entry);
          app.setItems(withChildren(list));
          return list;
        },
      }));
      await screen.findByText('d1');
      await act(async () => app.setItems(withChildren([file('d2')])));
      await act(async () => app.setItems(withChildren([])));
      expect(labels()).toEqual(['d']);
    },
  );

  test('refresh of a loaded leaf reloads the list that contains it', async () => {
    const loader = manualLoader();
    const { loadChildren } = loader;
    const { handle } = renderTree({
      items: [folder('d')],
      defaultExpandedIds: ['d'],
      loadChildren,
    });
    await loader.resolve('d', [file('a')]);
    act(() => void handle.refresh('a'));
    await loader.resolve('d', [{ ...file('a'), name: 'changed' }]);
    expect(labels()).toEqual(['d', 'changed']);
  });
});

describe('items changed in place', () => {
  class Task {
    id = 1;
    name = 'task';
    state = 'open';
  }
  const iconConverter = ({ state }) => (state === 'done' ? '✅' : '⬜');
  const renderItem = ({ state }) => state;

  test.each([
    ['a class instance', () => new Task()],
    ['a MobX object', () => observable({ ...new Task() })],
  ])('%s is redrawn with a new array, and on refresh', async (_name, create) => {
    const task = create();
    const { update, handle } = renderTree({ items: [task], iconConverter, renderItem });
    runInAction(() => (task.state = 'done'));
    update({ items: [task] });
    expect(screen.getByRole('treeitem').textContent).toBe('✅done');
    runInAction(() => (task.state = 'open'));
    await act(() => handle.refresh());
    expect(screen.getByRole('treeitem').textContent).toBe('⬜open');
  });
});

describe.each([
  ['inline', 0],
  ['inline', 3000],
  ['stable', 0],
  ['stable', 3000],
])('a normalised store with %s accessors and %i more rows', (kind, extra) => {
  test('never shows the app a deleted id, and finds one just added', () => {
    const warnings = captureWarnings();
    const ids = Array.from({ length: extra }, (_, at) => `x${at}`);
    const store = {
      table: { r: { kids: ['a', 'b'] }, a: { kids: ['a1', 'a2'] }, b: { kids: ids } },
    };
    for (const id of ['a1', 'a2', ...ids]) store.table[id] = { kids: [] };
    const accessorsOf = (read) => ({
      getId: (id) => id,
      getLabel: (id) => id,
      getChildren: (id) => read()[id].kids,
      renderItem: (id) => (read()[id].kids ? id : ''),
    });
    const stable = accessorsOf(() => store.table);
    const accessors = (table) => (kind === 'stable' ? stable : accessorsOf(() => table));
    const { update, handle } = renderTree({
      items: ['r'],
      defaultExpandedIds: 'all',
      ...accessors(store.table),
    });
    focus('a1');
    const { a1: _deleted, ...rest } = store.table;
    store.table = { ...rest, a: { kids: ['a2'] } };
    update(accessors(store.table));
    expect([labels().slice(0, 4), focused()]).toEqual([['r', 'a', 'a2', 'b'], 'a2']);

    store.table = { ...store.table, b: { kids: [...ids, 'new'] }, new: { kids: [] } };
    update(accessors(store.table));
    act(() => handle.focus('new'));
    expect([focused(), warnings()]).toEqual(['new', []]);
  });
});

describe('a folder', () => {
  const theme = {
    iconDefinitions: { file: { iconPath: '📄' }, folder: { iconPath: '📁' } },
    file: 'file',
    folder: 'folder',
  };
  const converters = [
    byStructure({ branch: '📁', leaf: '📄' }),
    byFileName(theme, { resolve: (path) => path }),
  ];
  const icons = () =>
    labels().map((label) => row(label).querySelector('.pixbind-tree-icon').textContent);
  const table = [
    { id: 1, name: 'full' },
    { id: 2, name: 'inner', parentId: 1 },
    { id: 3, name: 'plain' },
    { id: 4, name: 'other' },
  ];

  test.each([
    ['rows', treeFromRows(table), undefined, ['📁', '📄', '📄'], 'after'],
    [
      'paths',
      treeFromPaths(['full/inner', 'plain/', 'other']),
      undefined,
      ['📁', '📁', '📄'],
      'inside',
    ],
    ['rows with isFolder', treeFromRows(table), ({ id }) => id === 3, ['📄', '📁', '📄'], 'inside'],
  ])(
    'is the same to icons and drops, for %s',
    async (_name, items, isFolder, expected, position) => {
      const onMove = vi.fn();
      const { update } = renderTree({ items, isFolder, onMove });
      for (const iconConverter of converters) {
        update({ iconConverter });
        expect(icons()).toEqual(expected);
      }
      await move('other', 'plain');
      expect(onMove.mock.lastCall[0].position).toBe(position);
    },
  );

  test('is the only kind of item that loads', () => {
    renderTree({
      items: treeFromRows(table),
      isFolder: ({ id }) => id === 3,
      loadChildren: listTwo,
    });
    expect(labels('[aria-expanded]')).toEqual(['full', 'plain']);
  });
});

test.each([
  ['selectedIds', '1', 1, `selectedIds has the string "1", but the item's id is the number 1.`],
  [
    'defaultExpandedIds',
    2,
    '2',
    `defaultExpandedIds has the number 2, but the item's id is the string "2".`,
  ],
])('an id of the wrong type in %s is named in a warning', (prop, given, id, warning) => {
  const warnings = captureWarnings();
  renderTree({ items: [{ id, name: 'a' }], [prop]: [given] });
  expect(warnings().join()).toMatch(warning);
});

describe.each([
  ['an event', (change) => change()],
  ['a timer', (change) => setTimeout(change)],
])('items set in %s along with a call', (_name, run) => {
  const grown = () => [...food(), item('box', item('bag', item('new')))];
  const field = () => document.activeElement.value;

  test.each([
    ['rename', ['new'], field, 'new'],
    ['focus', ['new'], focused, 'new'],
    ['expand', ['box'], () => labels().at(-1), 'bag'],
    ['expandAll', [], () => labels().at(-1), 'new'],
    ['scrollTo', ['new'], () => labels().at(-1), 'new'],
    ['create', ['bag'], field, ''],
    ['reveal', [['box', 'bag', 'new']], focused, 'new'],
    [
      'reveal',
      [['box', 'bag', 'new'], { focus: false, select: true }],
      () => [selected(), focused()],
      [['new'], undefined],
    ],
  ])('%s %j', async (method, args, read, expected) => {
    const app = renderApp(food(), () => ({ onRename() {}, onCreate() {}, onExpandedChange() {} }));
    function change() {
      app.setItems(grown());
      app.handle[method](...args);
    }
    render(<button onClick={() => run(change)}>Change</button>);
    await userEvent.click(screen.getByText('Change'));
    await expect.poll(read).toEqual(expected);
  });
});
