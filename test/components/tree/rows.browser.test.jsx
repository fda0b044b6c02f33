import { act, render, screen } from '@testing-library/react';
import { useState } from 'react';
import { Link, MemoryRouter, useLocation } from 'react-router';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { focus, focused, food, item, labels, numbered, part } from '../../support/tree.jsx';
import { press, renderTree, row, rows, selected, tree } from '../../support/tree.jsx';
import { withStylesheet } from '../../support/stylesheet.js';

withStylesheet();

const expanded = () => labels('[aria-expanded=true]');

test('rowProps adds to a row, and its handlers may prevent what the tree would do', async () => {
  const rowProps = ({ id }, { isSelected }) => ({
    className: isSelected ? 'chosen' : undefined,
    style: { color: 'rgb(1, 2, 3)', top: 0 },
    'data-food': id,
    role: 'listitem',
    onClick: (event) => id === 'salt' && event.preventDefault(),
  });
  renderTree({ items: food(), rowProps });
  await userEvent.click(row('nuts'));
  await userEvent.click(row('salt'));
  const { className, dataset, style } = row('nuts');
  expect([className, dataset.food, selected()]).toEqual([
    'pixbind-tree-row chosen',
    'nuts',
    ['nuts'],
  ]);
  expect([style.color, style.top]).toEqual(['rgb(1, 2, 3)', '28px']);
});

describe('expandOnClick', () => {
  test('a click selects and toggles, but not with Ctrl or Shift', async () => {
    renderTree({ items: food(), expandOnClick: true, selectionMode: 'multiple' });
    await userEvent.click(row('nuts'));
    expect([selected(), expanded()]).toEqual([['nuts'], ['nuts']]);
    await userEvent.click(row('fruit'), { modifiers: ['Control'] });
    expect([selected(), expanded()]).toEqual([['fruit', 'nuts'], ['nuts']]);
    await userEvent.click(row('nuts'));
    expect(expanded()).toEqual([]);
  });

  test('among checkboxes it opens a folder and checks a leaf; false turns the default off', async () => {
    const { update } = renderTree({ items: food(), expandOnClick: true, checkable: true });
    await userEvent.click(row('nuts'));
    await userEvent.click(row('pecan'));
    expect([expanded(), labels('[aria-checked=true]')]).toEqual([['nuts'], ['pecan']]);
    update({ checkable: false, selectionMode: 'none', expandOnClick: false });
    await userEvent.click(row('fruit'));
    expect(expanded()).toEqual(['nuts']);
  });
});

test('a disabled row is dimmed, takes the focus and opens, and otherwise ignores the mouse', async () => {
  const spies = { onActivate: vi.fn(), onCheckedChange: vi.fn(), onSelectionChange: vi.fn() };
  const { handle } = renderTree({
    items: food(),
    isDisabled: ({ id }) => id === 'nuts',
    selectionMode: 'multiple',
    checkable: true,
    onMove() {},
    onRename() {},
    ...spies,
  });
  const force = { force: true };
  await userEvent.dblClick(row('nuts'), force);
  await userEvent.click(part('nuts', 'checkbox'), force);
  await userEvent.click(part('nuts', 'toggle'), force);
  await press('{F2}');
  act(() => handle.rename('nuts'));
  expect([focused(), expanded(), row('nuts').draggable]).toEqual(['nuts', ['nuts'], false]);
  expect(Object.values(spies).flatMap((spy) => spy.mock.calls)).toEqual([]);
  expect(getComputedStyle(screen.getByText('nuts')).opacity).toBe('0.5');
});

describe('the tab order', () => {
  async function tabStops() {
    render(<button>After</button>);
    const names = [];
    while (names.at(-1) !== 'After') {
      await press('{Tab}');
      names.push(document.activeElement.dataset.id ?? document.activeElement.textContent);
    }
    return names;
  }

  test("holds only the focused row's controls, from either side", async () => {
    render(<button>Before</button>);
    const renderItem = ({ id }) => (
      <>
        <button>edit {id}</button>
        <button tabIndex={-1}>never</button>
        <a href="#more">more {id}</a>
      </>
    );
    renderTree({ items: numbered(100), height: undefined, renderItem });
    screen.getByText('Before').focus();
    await press('{Tab}{ArrowDown}{ArrowDown}{ArrowUp}');
    screen.getByText('Before').focus();
    expect(await tabStops()).toEqual(['n1', 'edit n1', 'more n1', 'After']);
    await press('{Shift>}{Tab}{/Shift}');
    expect(document.activeElement.textContent).toBe('more n1');
  });

  test('follows controls that appear, or change their tabIndex, by themselves', async () => {
    const setters = new Set();
    function Late({ id }) {
      const [tabIndex, setTabIndex] = useState();
      setters.add(setTabIndex);
      return tabIndex !== undefined && <button tabIndex={tabIndex}>edit {id}</button>;
    }
    renderTree({ items: numbered(3), renderItem: ({ id }) => <Late id={id} /> });
    const setAll = (tabIndex) => act(async () => setters.forEach((set) => set(tabIndex)));
    const reachable = () => screen.getAllByRole('button').map(({ tabIndex }) => tabIndex);
    await setAll(-1);
    await setAll(0);
    expect(reachable()).toEqual([0, -1, -1]);
    await setAll(-1);
    act(() => rows()[1].focus());
    expect(reachable()).toEqual([-1, -1, -1]);
  });
});

describe('a link in a row', () => {
  function renderLinks(props) {
    const Where = () => <output>{useLocation().pathname}</output>;
    const wrapper = ({ children }) => (
      <MemoryRouter>
        {children}
        <Where />
      </MemoryRouter>
    );
    const renderItem = ({ id }, { content }) => <Link to={`/${id}`}>{content}</Link>;
    return renderTree({ items: food(), renderItem, ...props }, { wrapper });
  }
  const path = () => expect.poll(() => screen.getByRole('status').textContent);

  test('selects its row when clicked, the arrows go on, and Enter follows it', async () => {
    renderLinks({ onClick() {} });
    await userEvent.click(screen.getByText('fruit'));
    await path().toBe('/fruit');
    expect(selected()).toEqual(['fruit']);
    await press('{ArrowDown}{Enter}');
    await path().toBe('/nuts');
    expect([selected(), expanded()]).toEqual([['nuts'], []]);
    await press('{Tab}{ArrowDown}{Tab}{Enter}');
    await path().toBe('/salt');
    expect([selected(), focused()]).toEqual([['salt'], 'salt']);
  });

  test('is followed with onActivate only if it is the label', async () => {
    const onActivate = vi.fn();
    const { update } = renderLinks({ onActivate });
    focus('nuts');
    await press('{Enter}');
    await path().toBe('/nuts');
    update({
      renderItem: (_item, { content }) => (
        <>
          {content} <Link to="/help">?</Link>
        </>
      ),
    });
    await press('{Enter}');
    await path().toBe('/nuts');
    expect(onActivate).toHaveBeenCalledTimes(2);
  });

  test('is not followed while the row is disabled', async () => {
    renderLinks({ isDisabled: () => true });
    await userEvent.click(screen.getByText('salt'), { force: true });
    await press('{Enter}');
    expect([screen.getByRole('status').textContent, focused()]).toEqual(['/', 'salt']);
  });
});

describe('labels', () => {
  const long = 'a name that is far too long for the room it has.txt';
  const label = (text) => row(text).querySelector('.pixbind-tree-label');
  function boxOfCharacter(element, index) {
    const text = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode();
    const range = new Range();
    range.setStart(text, index);
    range.setEnd(text, index + 1);
    return range.getBoundingClientRect();
  }

  const renderers = [undefined, (_item, { content }) => content];

  test.each(renderers)('only a truncated label has a tooltip (%#)', async (renderItem) => {
    renderTree({ items: [item(long), item('short')], style: { width: 200 }, renderItem });
    expect(tree().scrollWidth).toBe(200);
    await userEvent.hover(label(long));
    expect(label(long).title).toBe(long);
    await userEvent.hover(label('short'));
    expect(document.querySelector('[role=tree] [title]')).toBe(null);
  });

  test.each(renderers)(
    'in RTL a leading dot stays in front, next to the icon (%#)',
    (renderItem) => {
      renderTree({ items: [item('.gitignore')], dir: 'rtl', renderItem });
      const [dot, last] = [0, 9].map((index) => boxOfCharacter(label('.gitignore'), index));
      const icon = row('.gitignore').querySelector('.pixbind-tree-icon').getBoundingClientRect();
      expect(dot.left).toBeLessThan(last.left);
      expect(icon.left - last.right).toBeCloseTo(6, 0);
    },
  );

  test('in RTL a long Latin name is truncated at its end', () => {
    renderTree({ items: [item(long)], dir: 'rtl', style: { width: 200 } });
    expect(boxOfCharacter(label(long), 0).left).toBeCloseTo(
      label(long).getBoundingClientRect().left,
      0,
    );
  });
});
