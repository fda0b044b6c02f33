import { act, fireEvent, screen } from '@testing-library/react';
import { StrictMode } from 'react';
import { expect, test, vi } from 'vitest';
import { commands, userEvent } from 'vitest/browser';
import { file, focus, focused, folder, item, labels, numbered } from '../../support/tree.jsx';
import { press, renderTree, row, scrollTo } from '../../support/tree.jsx';

const items = [item('notes.txt'), item('todo'), ...numbered(200)];
const field = () => screen.queryByRole('textbox');

async function startRenaming(props) {
  const onRename = vi.fn(props?.onRename);
  const view = renderTree({ items, ...props, onRename }, { wrapper: StrictMode });
  focus('notes.txt');
  await press('{F2}');
  return { onRename, ...view };
}

test('F2 edits the name before the extension, Enter reports it, and the focus returns', async () => {
  const onActivate = vi.fn();
  const { onRename, update } = await startRenaming({ onActivate });
  expect(document.activeElement).toBe(screen.getByRole('textbox', { name: 'Rename notes.txt' }));
  await press(' my plan{Enter}');
  expect(onRename.mock.calls).toEqual([[items[0], 'my plan.txt', 'notes.txt']]);
  expect([field(), focused(), onActivate.mock.calls]).toEqual([null, 'notes.txt', []]);
  // Where ids are paths, a new name is a new id.
  update({ items: items.with(0, item('my plan.txt')) });
  expect(focused()).toBe('my plan.txt');
});

test.each([
  ['Escape', 'other{Escape}'],
  ['an unchanged name', '{Enter}'],
  ['a blank name', '{Control>}a{/Control} {Enter}'],
])('%s cancels', async (_name, keys) => {
  const { onRename } = await startRenaming();
  await press(keys);
  expect([field(), focused(), onRename.mock.calls]).toEqual([null, 'notes.txt', []]);
});

test('Enter does not commit while an input method composes', async () => {
  const { onRename } = await startRenaming();
  await commands.composeText('にほん');
  await press('{Enter}');
  fireEvent.keyDown(field(), { key: 'Enter', keyCode: 229 });
  expect([field().value, onRename.mock.calls]).toEqual(['にほん.txt', []]);
});

test('a rejection shows its message and keeps the text, to be corrected and submitted again', async () => {
  let answer;
  const { onRename } = await startRenaming({
    onRename: () => (answer = Promise.withResolvers()).promise,
  });
  await press('todo{Enter}{Enter}x');
  await act(async () => answer.reject(new Error('That name is taken')));
  expect(field()).toHaveAccessibleDescription('That name is taken');
  expect([field().value, field().ariaInvalid, document.activeElement]).toEqual([
    'todo.txt',
    'true',
    field(),
  ]);
  await press('2');
  expect(screen.queryByRole('alert')).toBe(null);
  await press('{Enter}');
  await act(async () => answer.resolve());
  expect(onRename.mock.calls.map((call) => call[1])).toEqual(['todo.txt', 'todo2.txt']);
  expect(focused()).toBe('notes.txt');
});

test('the text survives scrolling away and new items, and a click elsewhere commits', async () => {
  const { onRename, update } = await startRenaming();
  await press('draft');
  await scrollTo(3000);
  update({ items: [item('first'), ...items] });
  await userEvent.click(row('n110'));
  expect([onRename.mock.lastCall[1], field(), focused()]).toEqual(['draft.txt', null, 'n110']);
});

test('editing ends permanently when the row is removed', async () => {
  const { update } = await startRenaming();
  update({ items: items.slice(1) });
  update({ items });
  expect([field(), focused()]).toEqual([null, 'todo']);
});

test('nothing is edited without onRename, or against canRename', async () => {
  const { update } = await startRenaming({ canRename: ({ id }) => id === 'todo' });
  expect(field()).toBe(null);
  update({ onRename: undefined });
  await press('{ArrowDown}{F2}');
  expect(field()).toBe(null);
});

test('ref.rename edits a loaded child, and refresh shows its new name', async () => {
  let name = 'old';
  const { handle } = renderTree({
    items: [folder('C')],
    loadChildren: () => [file(name)],
    defaultExpandedIds: ['C'],
    onRename: (_item, typed) => ((name = typed), handle.refresh('C')),
  });
  await screen.findByText('old');
  act(() => handle.collapse('C'));
  act(() => handle.rename('old'));
  await press('new{Enter}');
  await expect.poll(() => [labels(), focused()]).toEqual([['C', 'new'], 'new']);
});

test.each([
  ['Escape', () => press('other{Escape}'), 1],
  ['an unchanged name', () => press('{Enter}'), 1],
  ['a click elsewhere', () => userEvent.click(row('todo')), 1],
  ['a filter that hides the row', ({ update }) => update({ filter: 'todo' }), 1],
  ['another rename', ({ handle }) => act(() => handle.rename('todo')), 1],
  ['a new name', () => press('other{Enter}'), 0],
])('onRenameCancel after %s', async (_name, end, calls) => {
  const onRenameCancel = vi.fn();
  await end(await startRenaming({ onRenameCancel }));
  expect(onRenameCancel.mock.calls).toEqual(Array(calls).fill([items[0], 'notes.txt']));
});

test('a rename that changes the id is not reported as cancelled', async () => {
  const onRenameCancel = vi.fn();
  const { update } = await startRenaming({ onRenameCancel, onRename: () => new Promise(() => {}) });
  await press('plan{Enter}');
  update({ items: items.with(0, item('plan.txt')) });
  expect([field(), focused(), onRenameCancel.mock.calls]).toEqual([null, 'plan.txt', []]);
});
