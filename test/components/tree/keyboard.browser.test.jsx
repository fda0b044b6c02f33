import { render, screen } from '@testing-library/react';
import { IconTree } from 'pixbind';
import { createPortal } from 'react-dom';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { focus, focused, food, item, labels, numbered, offsetOf } from '../../support/tree.jsx';
import { press, renderTree, row, rows, scrollTo, selected } from '../../support/tree.jsx';
import { part, ROW_HEIGHT, tree } from '../../support/tree.jsx';

async function visit(...keys) {
  const visited = [];
  for (const key of keys) {
    await press(`{${key}}`);
    visited.push(focused());
  }
  return visited;
}

test('every drawn row states its level, position, set size and state', () => {
  renderTree({ items: food(), defaultExpandedIds: ['fruit'], defaultSelectedIds: ['pear'] });
  const names = ['level', 'posinset', 'setsize', 'expanded', 'selected'];
  expect(
    rows().map((element) => names.map((name) => element.getAttribute(`aria-${name}`))),
  ).toEqual([
    ['1', '1', '3', 'true', 'false'],
    ['2', '1', '3', null, 'false'],
    ['2', '2', '3', 'false', 'false'],
    ['2', '3', '3', null, 'true'],
    ['1', '2', '3', 'false', 'false'],
    ['1', '3', '3', null, 'false'],
  ]);
  expect(screen.getByRole('treeitem', { name: 'citrus' })).toBe(row('citrus'));
  expect(screen.getByRole('tree', { name: 'Test' }).ariaMultiSelectable).toBe(null);
});

test('Up, Down, Home and End move the focus and stop at the ends, without selecting', async () => {
  renderTree({ items: food(), defaultExpandedIds: ['nuts'] });
  focus('fruit');
  expect(
    await visit('ArrowUp', 'ArrowDown', 'ArrowDown', 'End', 'ArrowDown', 'ArrowUp', 'Home'),
  ).toEqual(['fruit', 'nuts', 'almond', 'salt', 'salt', 'pecan', 'fruit']);
  expect(selected()).toEqual([]);
});

test.each([
  ['ltr', 'ArrowRight', 'ArrowLeft'],
  ['rtl', 'ArrowLeft', 'ArrowRight'],
])('in %s, %s opens and enters, and %s leaves and closes', async (dir, inward, outward) => {
  renderTree({ items: food(), dir });
  focus('fruit');
  expect(await visit(inward, inward, inward)).toEqual(['fruit', 'apple', 'apple']);
  const start = (label) =>
    row(label).lastChild.getBoundingClientRect()[dir === 'rtl' ? 'right' : 'left'];
  expect(start('apple') - start('fruit')).toBe(dir === 'rtl' ? -16 : 16);
  expect(await visit(outward)).toEqual(['fruit']);
  expect(labels()).toContain('apple');
  expect(await visit(outward, outward)).toEqual(['fruit', 'fruit']);
  expect(labels()).toEqual(['fruit', 'nuts', 'salt']);
});

test('the Page keys move by a screen, and keep the row in view', async () => {
  renderTree({ items: numbered(25) });
  focus('n0');
  expect(await visit('PageDown', 'PageDown')).toEqual(['n9', 'n18']);
  expect(offsetOf('n18')).toBe(9 * ROW_HEIGHT);
  expect(await visit('PageDown', 'PageUp', 'PageUp')).toEqual(['n24', 'n15', 'n6']);
  expect(offsetOf('n6')).toBe(0);
});

test('* opens the siblings, and no deeper', async () => {
  const onExpandedChange = vi.fn();
  renderTree({ items: food(), onExpandedChange });
  focus('nuts');
  await press('*');
  expect(onExpandedChange.mock.calls).toEqual([[['fruit', 'nuts']]]);
  expect(labels('[aria-expanded=true]')).toEqual(['fruit', 'nuts']);
  expect(focused()).toBe('nuts');
});

test('Enter and a double click activate; without onActivate they open and close', async () => {
  const items = food();
  const { update } = renderTree({ items });
  focus('nuts');
  await press('{Enter}');
  expect([selected(), labels('[aria-expanded=true]')]).toEqual([['nuts'], ['nuts']]);
  await userEvent.dblClick(row('nuts'));
  expect(labels('[aria-expanded=true]')).toEqual([]);

  const onActivate = vi.fn();
  update({ onActivate });
  await press('{Enter}');
  await userEvent.dblClick(row('salt'));
  await userEvent.dblClick(part('fruit', 'toggle'));
  expect(onActivate.mock.calls).toEqual([
    [items[1], 'nuts'],
    [items[2], 'salt'],
  ]);
});

test('typing goes to a label, whatever its case and accents, and wraps around', async () => {
  const names = ['Apple', 'New Delhi', 'Éclair', 'New York', 'egg', 'Avocado'];
  renderTree({ items: names.map((name) => item(name)) });
  focus('Apple');
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
  await press('new y');
  expect([focused(), selected()]).toEqual(['New York', []]);
  clock.mockReturnValue(performance.now() + 750);
  await press('ee');
  expect(focused()).toBe('Éclair');
  await press('z');
  expect(focused()).toBe('Éclair');
  await press('{Home}av ');
  expect([focused(), selected()]).toEqual(['Avocado', ['Avocado']]);
});

test('typing reaches a row that is not drawn', async () => {
  renderTree({ items: [...numbered(5000), item('zebra')] });
  focus('n0');
  await press('z');
  // A search of this many rows continues in later tasks.
  await expect.poll(() => [focused(), offsetOf('zebra')]).toEqual(['zebra', 9 * ROW_HEIGHT]);
});

test('the tree is one tab stop, on the selected row at first and then on the last focused', async () => {
  render(
    <>
      <button>before</button>
      <IconTree aria-label="Test" items={numbered(500)} height={280} defaultSelectedIds={['n2']} />
      <button>after</button>
    </>,
  );
  screen.getByText('before').focus();
  await press('{Tab}');
  expect(focused()).toBe('n2');
  await press('{ArrowDown}{Tab}');
  expect(document.activeElement).toBe(screen.getByText('after'));
  await scrollTo(5000);
  expect(labels('[tabindex="0"]')).toEqual(['n3']);
  await press('{Shift>}{Tab}{/Shift}');
  expect(focused()).toBe('n3');
  expect(offsetOf('n3')).toBeGreaterThanOrEqual(0);
  await press('{Shift>}{Tab}{/Shift}');
  expect(document.activeElement).toBe(screen.getByText('before'));
});

test('the focus survives scrolling away, and the next key brings it back', async () => {
  renderTree({ items: numbered(1000) });
  focus('n3');
  await scrollTo(20_000);
  expect(focused()).toBe('n3');
  expect(labels()).not.toContain('n4');
  await press('{ArrowDown}');
  expect([focused(), offsetOf('n4')]).toEqual(['n4', 0]);
});

test('the focus moves to an ancestor that collapses, and stays there', () => {
  const { update } = renderTree({ items: food(), expandedIds: 'all' });
  focus('lime');
  update({ expandedIds: ['citrus'] });
  expect(focused()).toBe('fruit');
  update({ expandedIds: 'all' });
  expect(focused()).toBe('fruit');
});

test('a change takes no focus from elsewhere on the page', async () => {
  render(<input aria-label="Other" />);
  const { update } = renderTree({ items: food(), expandedIds: 'all' });
  focus('lime');
  await userEvent.click(screen.getByLabelText('Other'));
  update({ expandedIds: [] });
  expect(document.activeElement).toBe(screen.getByLabelText('Other'));
  expect(labels('[tabindex="0"]')).toEqual(['fruit']);
});

test('fields, buttons and portals in renderItem keep their keys and clicks', async () => {
  const onClick = vi.fn();
  const renderItem = ({ id }) =>
    id === 'fruit' && (
      <>
        <input aria-label="Note" />
        <button onClick={onClick}>Go</button>
        {createPortal(<input aria-label="Menu" />, document.body)}
      </>
    );
  renderTree({ items: food(), renderItem, selectionMode: 'multiple' });
  for (const field of [screen.getByLabelText('Note'), screen.getByLabelText('Menu')]) {
    await userEvent.click(field);
    await press('x{Control>}a{/Control}n s{Home}*{ArrowRight}{Enter}!');
    expect([field.value, document.activeElement]).toEqual(['*n! s', field]);
  }
  await userEvent.click(screen.getByText('Go'));
  await press(' ');
  expect(onClick).toHaveBeenCalledTimes(2);
  expect([rows().length, selected()]).toEqual([3, []]);
});

test("the app's handler runs first and can prevent ours; browser shortcuts pass", async () => {
  const onKeyDown = (event) => event.key === 'End' && event.preventDefault();
  renderTree({ items: food(), onKeyDown });
  focus('fruit');
  expect(await visit('End', 'ArrowDown')).toEqual(['fruit', 'nuts']);
  for (const init of [
    { key: 'ArrowLeft', altKey: true },
    { key: 's', ctrlKey: true },
    { key: 'Escape' },
  ]) {
    const event = new KeyboardEvent('keydown', { ...init, bubbles: true, cancelable: true });
    expect(row('nuts').dispatchEvent(event)).toBe(true);
  }
});

test('a click below the rows puts the focus on the tab stop', async () => {
  renderTree({ items: food() });
  await userEvent.click(tree(), { position: { x: 50, y: 250 } });
  expect([focused(), selected()]).toEqual(['fruit', []]);
});
