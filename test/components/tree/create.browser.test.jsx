import { act, render, screen } from '@testing-library/react';
import { IconTree, useIconTree } from 'pixbind';
import { createRef, StrictMode, useState } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { file, focus, focused, folder, food, item, labels } from '../../support/tree.jsx';
import { manualLoader, numbered, offsetOf, press, renderTree, row } from '../../support/tree.jsx';
import { ROW_HEIGHT, rows, scrollTo, tree } from '../../support/tree.jsx';

const field = () => screen.queryByRole('textbox');
const newRow = () => rows('[data-creating]')[0];
const topOfNewRow = () => newRow().getBoundingClientRect().top - tree().getBoundingClientRect().top;
/** The rows as they lie on the screen, with + for the field. */
const shown = () =>
  labels()
    .map((label) => label ?? '+')
    .join(' ');

function withChild(items, parentId, child) {
  if (parentId === null) return [...items, child];
  return items.map((parent) =>
    parent.id === parentId
      ? { ...parent, children: [...parent.children, child] }
      : { ...parent, children: parent.children && withChild(parent.children, parentId, child) },
  );
}

function renderCreating(parentId, { items = food(), ...props } = {}, options) {
  const onCreate = vi.fn(({ parentId, name }) => {
    view.update({ items: (items = withChild(items, parentId, item(name))) });
  });
  const view = renderTree({ items, onCreate, ...props }, { wrapper: StrictMode });
  act(() => view.handle.create(parentId, options));
  return { ...view, onCreate };
}

test('the field opens in its folder, Enter reports it, and the focus goes to the new item', async () => {
  const { onCreate } = renderCreating('citrus', {}, { isFolder: true });
  expect(shown()).toBe('fruit apple citrus + lemon lime pear nuts salt');
  expect([topOfNewRow(), offsetOf('lemon')]).toEqual([3 * ROW_HEIGHT, 4 * ROW_HEIGHT]);
  expect(newRow().ariaLevel).toBe('3');
  expect(screen.getByRole('textbox', { name: 'New folder in citrus' })).toHaveFocus();
  await press(' yuzu {Enter}');
  expect(onCreate.mock.calls).toMatchObject([
    [{ parentId: 'citrus', name: 'yuzu', isFolder: true }],
  ]);
  await expect.poll(focused).toBe('yuzu');
  expect([field(), offsetOf('lemon')]).toEqual([null, 3 * ROW_HEIGHT]);
});

test.each([
  ['the roots', null, food(), '+ fruit nuts salt', 'fruit nuts salt x'],
  ['a tree without items', null, [], '+', 'x'],
  ['an empty folder', 'box', [{ ...item('box'), children: [] }], 'box +', 'box x'],
])('it works in %s', async (_name, parentId, items, during, after) => {
  renderCreating(parentId, { items, height: undefined, stickyParents: true });
  expect([shown(), screen.queryByText('No items')]).toEqual([during, null]);
  await expect.element(field()).toBeInViewport();
  await press('x{Enter}');
  await expect.poll(() => [shown(), focused()]).toEqual([after, 'x']);
});

test('in a lazy folder the text survives the load, and setChildren adds the item', async () => {
  const loader = manualLoader();
  const { handle } = renderCreating('C', {
    items: [folder('C')],
    loadChildren: loader.loadChildren,
    onCreate: ({ parentId, name }) => handle.setChildren(parentId, (old) => [...old, file(name)]),
  });
  await press('ne');
  await loader.resolve('C', [file('old')]);
  expect(shown()).toBe('C + old');
  await press('w{Enter}');
  await expect.poll(() => [shown(), focused()]).toEqual(['C old new', 'new']);
});

test('a name that is entered before the folder has loaded waits for it', async () => {
  const loader = manualLoader();
  const { handle } = renderCreating('C', {
    items: [folder('C')],
    loadChildren: loader.loadChildren,
    onCreate: ({ parentId, name }) => handle.setChildren(parentId, (old) => [...old, file(name)]),
  });
  await press('new{Enter}');
  await loader.resolve('C', [file('old')]);
  await expect.poll(() => [shown(), focused()]).toEqual(['C old new', 'new']);
});

test('under a filter it shows in the folder, or as near to it as the filter allows', async () => {
  const { handle, onCreate } = renderCreating('citrus', { filter: 'lime' });
  expect(shown()).toBe('fruit citrus + lime');
  await press('{Escape}');
  act(() => handle.create('nuts'));
  expect(shown()).toBe('+ fruit citrus lime');
  await press('lime nut{Enter}');
  expect(onCreate.mock.lastCall[0].parentId).toBe('nuts');
  await expect.poll(focused).toBe('lime nut');
});

test.each([
  ['Escape', () => press('draft{Escape}')],
  ['a blank name', () => press(' {Enter}')],
  ['leaving it empty', () => userEvent.click(row('nuts'))],
])('%s leaves nothing behind', async (_name, cancel) => {
  const { onCreate } = renderCreating('nuts');
  await cancel();
  expect([shown(), focused()]).toEqual(['fruit nuts almond pecan salt', 'nuts']);
  expect([offsetOf('almond'), onCreate.mock.calls]).toEqual([2 * ROW_HEIGHT, []]);
});

test('a click elsewhere creates the item, and keeps the focus', async () => {
  renderCreating('nuts');
  await press('cashew');
  await userEvent.click(row('fruit'));
  await expect.poll(shown).toBe('fruit nuts almond pecan cashew salt');
  expect(focused()).toBe('fruit');
});

test('a rejection shows its message and keeps the text', async () => {
  const onCreate = vi.fn().mockRejectedValueOnce(new Error('That name is taken'));
  renderCreating('nuts', { onCreate });
  await press('pecan{Enter}');
  await expect.element(field()).toHaveAccessibleDescription('That name is taken');
  await press('s{Enter}');
  await expect.poll(field).toBe(null);
  expect(onCreate.mock.calls.map(([{ name }]) => name)).toEqual(['pecan', 'pecans']);
});

test('a refused name stays when the focus leaves, until Escape on any row', async () => {
  renderCreating('nuts', { onCreate: () => Promise.reject(new Error('Taken')) });
  await press('pecan{Enter}');
  await screen.findByRole('alert');
  await userEvent.click(row('fruit'));
  expect(field().value).toBe('pecan');
  await press('{Escape}');
  expect([field(), focused()]).toEqual([null, 'fruit']);
});

test('a rejection that comes after the next field has opened is announced', async () => {
  const answer = Promise.withResolvers();
  const { handle } = renderCreating('nuts', { onCreate: () => answer.promise });
  await press('first{Enter}');
  act(() => handle.create('nuts'));
  await press('second');
  await act(async () => answer.reject(new Error('Offline')));
  expect([field().value, screen.getByText('Offline').ariaLive]).toEqual(['second', 'polite']);
});

test('it scrolls into view below pinned rows, follows its folder, and closes when the folder is removed', async () => {
  const items = [...numbered(100), item('box', ...numbered(100, 'b'))];
  const { update, handle } = renderCreating('box', { items, stickyParents: true });
  expect(topOfNewRow()).toBe(9 * ROW_HEIGHT);
  await scrollTo(150 * ROW_HEIGHT);
  act(() => handle.create('box'));
  expect([offsetOf('box'), topOfNewRow()]).toEqual([0, ROW_HEIGHT]);
  await press('{Escape}');
  update({ stickyParents: false });
  await scrollTo(150 * ROW_HEIGHT);
  act(() => handle.create('box'));
  expect([offsetOf('box'), topOfNewRow()]).toEqual([0, ROW_HEIGHT]);
  await press('dra');
  update({ items: [item('top', items.at(-1))], expandedIds: 'all' });
  await press('ft');
  expect([field().value, newRow().ariaLevel]).toEqual(['draft', '3']);
  update({ items: food() });
  update({ items });
  expect(field()).toBe(null);
});

test('create and scrollTo work on items set in the same event', async () => {
  const ref = createRef();
  function App() {
    const [items, setItems] = useState([]);
    const fill = (then) => () => {
      setItems([...numbered(items.length + 100), { ...item('box'), children: [] }]);
      then();
    };
    return (
      <>
        <button onClick={fill(() => ref.current.create('box'))}>Create</button>
        <button onClick={fill(() => ref.current.scrollTo('n150'))}>Scroll</button>
        <IconTree ref={ref} aria-label="Test" height={280} items={items} onCreate={() => {}} />
      </>
    );
  }
  render(<App />);
  await userEvent.click(screen.getByText('Create'));
  expect(await screen.findByRole('textbox', { name: 'New item in box' })).toHaveFocus();
  await userEvent.click(screen.getByText('Scroll'));
  await expect.poll(() => row('n150') && offsetOf('n150')).toBe(9 * ROW_HEIGHT);
});

test('without onCreate it warns, and opens nothing', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  renderCreating('nuts', { onCreate: undefined });
  expect([field(), warn.mock.lastCall.join()]).toEqual([null, expect.stringContaining('onCreate')]);
});

test('custom markup renders the new row and its field', async () => {
  const onCreate = vi.fn();
  function Own() {
    const own = useIconTree({ items: food(), height: 200, onCreate });
    const submit = ({ key, target }) => key === 'Enter' && own.field.submit(target.value);
    return (
      <>
        <button onClick={() => own.handle.create('nuts')}>New</button>
        <div {...own.treeProps} aria-label="Own">
          <div {...own.contentProps}>
            {own.rows.map((row) => (
              <div key={row.key} {...own.getRowProps(row)}>
                {row.label}
              </div>
            ))}
            {own.newRow && (
              <div key={own.newRow.key} {...own.newRow.props}>
                <input aria-label={own.field.label} onKeyDown={submit} />
              </div>
            )}
          </div>
        </div>
      </>
    );
  }
  render(<Own />);
  await userEvent.click(screen.getByText('New'));
  expect(topOfNewRow()).toBe(2 * ROW_HEIGHT);
  await userEvent.type(field(), 'cashew{Enter}');
  expect(onCreate.mock.calls).toMatchObject([[{ parentId: 'nuts', name: 'cashew' }]]);
  expect(field()).toBe(null);
});

describe('onDelete', () => {
  const open = { items: food(), defaultExpandedIds: 'all', selectionMode: 'multiple' };

  test('gets the selection without descendants and disabled items, or else the focused row', async () => {
    const onDelete = vi.fn();
    const defaultSelectedIds = ['salt', 'lime', 'citrus', 'pecan'];
    renderTree({ ...open, onDelete, defaultSelectedIds, isDisabled: ({ id }) => id === 'pecan' });
    for (const label of ['lime', 'pecan']) {
      focus(label);
      await press('{Delete}');
    }
    focus('apple');
    await press('{Backspace}{Meta>}{Backspace}{/Meta}');
    expect(onDelete.mock.calls.map(([ids]) => ids)).toEqual([['citrus', 'salt'], ['apple']]);
    expect(onDelete.mock.lastCall[1]).toEqual([item('apple')]);
  });

  test('the focus goes to the next row, which a repeating key does not delete', async () => {
    let items = numbered(5);
    const onDelete = ([gone]) => update({ items: (items = items.filter(({ id }) => id !== gone)) });
    const { update } = renderTree({ items, onDelete });
    focus('n1');
    await press('{Delete>3/}');
    expect([shown(), focused()]).toEqual(['n0 n2 n3 n4', 'n2']);
  });

  test('a rejection is announced, and in a field the key deletes text', async () => {
    const onDelete = vi.fn(() => Promise.reject(new Error('In use')));
    renderTree({ ...open, onDelete, onRename() {} });
    focus('salt');
    await press('{F2}{Delete}{Escape}{Delete}');
    expect([(await screen.findByText('In use')).ariaLive, onDelete.mock.calls.length]).toEqual([
      'polite',
      1,
    ]);
  });
});
