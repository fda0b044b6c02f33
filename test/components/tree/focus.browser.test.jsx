import { act, render, screen } from '@testing-library/react';
import { IconTree } from 'pixbind';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { commands, userEvent } from 'vitest/browser';
import { focus, focused, folder, food, item, labelAt, numbered } from '../../support/tree.jsx';
import { offsetOf, press, renderTree, row, ROW_HEIGHT, tree } from '../../support/tree.jsx';

afterEach(() => window.scrollTo(0, 0));

function isOnScreen(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top > -1 && bottom < innerHeight + 1;
}

describe('the page follows the focus', () => {
  test.each([100, 5000])('through %i rows without a height', async (count) => {
    render(<h1>Above</h1>);
    renderTree({ items: numbered(count), height: undefined });
    focus('n0');
    const visited = [];
    for (const key of ['PageDown', 'ArrowDown', 'End', 'PageUp', 'ArrowUp', 'Home']) {
      await press(`{${key}}`);
      visited.push([focused(), isOnScreen(document.activeElement)]);
    }
    const indexes = [24, 25, count - 1, count - 25, count - 26, 0];
    expect(visited).toEqual(indexes.map((index) => [`n${index}`, true]));
  });

  test('in a panel that scrolls, clear of its scroll padding', async () => {
    const style = { height: 200, overflow: 'auto', scrollPaddingBottom: 30 };
    const wrapper = ({ children }) => (
      <div style={style}>
        <div>{children}</div>
      </div>
    );
    const { container } = renderTree({ items: numbered(100), height: undefined }, { wrapper });
    focus('n0');
    await press('{ArrowDown>9/}');
    expect(container.firstChild.scrollTop).toBe(10 * ROW_HEIGHT + 30 - 200);
  });
});

test.each(['ltr', 'rtl'])(
  'in %s the tree scrolls sideways to a deep label, and back',
  async (dir) => {
    const ids = Array.from({ length: 14 }, (_, depth) => `level ${13 - depth}`);
    const chain = ids.slice(1).reduce((child, id) => item(id, child), item(ids[0]));
    renderTree({ items: [chain], defaultExpandedIds: 'all', dir, style: { width: 240 } });
    focus('level 0');
    for (const [key, text] of [
      ['End', 'level 13'],
      ['ArrowUp', 'level 12'],
      ['Home', 'level 0'],
    ]) {
      await press(`{${key}}`);
      const [label, box] = [screen.getByText(text), tree()].map((part) =>
        part.getBoundingClientRect(),
      );
      expect([label.left >= box.left, label.right <= box.right, label.width > 30]).toEqual([
        true,
        true,
        true,
      ]);
    }
    expect(Math.abs(tree().scrollLeft)).toBe(0);
  },
);

describe('Tab', () => {
  async function tabIn() {
    act(() => screen.getByText('Before').focus());
    await press('{Tab}');
  }
  function renderAfterButton(props) {
    render(<button>Before</button>);
    return renderTree({ items: numbered(500), selectionMode: 'multiple', ...props });
  }

  test('lands on the first selected row, however far away', async () => {
    renderAfterButton({ defaultSelectedIds: ['n400', 'n300'] });
    await tabIn();
    expect([focused(), labelAt(270)]).toEqual(['n300', 'n300']);
  });

  test('returns to where the user left, until the app selects another row', async () => {
    const { update } = renderAfterButton({ selectedIds: ['n2'] });
    await tabIn();
    await press('{ArrowDown}');
    await tabIn();
    expect(focused()).toBe('n3');
    act(() => screen.getByText('Before').focus());
    update({ selectedIds: ['n200'] });
    await tabIn();
    expect(focused()).toBe('n200');
  });

  test('is the only way in that jumps to the selection: a click and the ref focus their own row', async () => {
    const { handle, update } = renderAfterButton({ selectedIds: ['n300'] });
    await userEvent.click(row('n0'));
    expect([focused(), tree().scrollTop]).toEqual(['n0', 0]);
    act(() => screen.getByText('Before').focus());
    update({ selectedIds: ['n301'] });
    act(() => handle.focus('n1'));
    expect(focused()).toBe('n1');
  });
});

describe('scrollTo', () => {
  test('opens the ancestors, aligns the row clear of pinned ones, and leaves the focus', async () => {
    render(<input aria-label="Other" />);
    const { handle } = renderTree({ items: [item('top', ...numbered(500))], stickyParents: true });
    screen.getByLabelText('Other').focus();
    const places = [];
    for (const [id, align] of [['n100'], ['n200', 'start'], ['n300', 'center'], ['n50', 'end']]) {
      act(() => handle.scrollTo(id, { align }));
      places.push(offsetOf(id) / ROW_HEIGHT);
    }
    expect(places).toEqual([9, 1, 4.5, 9]);
    expect(screen.getByLabelText('Other')).toHaveFocus();
  });

  test('moves the page only for a tree that cannot scroll', () => {
    render(<div style={{ height: 2000 }} />);
    const { handle, update } = renderTree({ items: numbered(100) });
    act(() => handle.scrollTo('n50'));
    expect(scrollY).toBe(0);
    update({ height: undefined });
    act(() => handle.scrollTo('n60'));
    expect(isOnScreen(row('n60'))).toBe(true);
  });
});

test('in a shadow root the focus is kept, through a rename too', async () => {
  const host = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => host.remove());
  const root = host.attachShadow({ mode: 'open' });
  const names = [];
  const onRename = (_item, name) => names.push(name);
  const container = root.appendChild(document.createElement('div'));
  render(<IconTree aria-label="Test" items={food()} onRename={onRename} />, { container });
  act(() => root.querySelector('[role=treeitem]').focus());
  await press('{ArrowDown}{F2}seeds{Enter}{ArrowDown}');
  expect([names, root.activeElement.dataset.id]).toEqual([['seeds'], 'salt']);
});

describe("the browser's accessibility tree", () => {
  const statesOf = ({ children }, ...names) =>
    children.map((node) => names.map((name) => node[name]));

  test('has a named tree of items alone, each with its level and states', async () => {
    renderTree({
      items: food(),
      defaultExpandedIds: ['nuts'],
      selectionMode: 'multiple',
      defaultSelectedIds: ['pecan'],
      isDisabled: ({ id }) => id === 'salt',
    });
    focus('salt');
    const seen = await commands.accessibleTree();
    expect(seen).toMatchObject({ name: 'Test', multiselectable: true });
    expect(statesOf(seen, 'role', 'name', 'level', 'expanded', 'selected', 'children')).toEqual([
      ['treeitem', 'fruit', 1, false, false, []],
      ['treeitem', 'nuts', 1, true, false, []],
      ['treeitem', 'almond', 2, undefined, false, []],
      ['treeitem', 'pecan', 2, undefined, true, []],
      ['treeitem', 'salt', 1, undefined, false, []],
    ]);
    expect(seen.children.at(-1)).toMatchObject({ disabled: true, focused: true });
  });

  test('has checks in place of selection, which the focus does not imply', async () => {
    renderTree({ items: food(), checkable: true, defaultCheckedIds: ['pecan', 'salt'] });
    focus('fruit');
    const seen = await commands.accessibleTree();
    expect(seen.multiselectable).toBe(true);
    expect(statesOf(seen, 'name', 'checked')).toEqual([
      ['fruit', 'false'],
      ['nuts', 'mixed'],
      ['salt', 'true'],
    ]);
    expect(seen.children.filter((node) => node.selected)).toEqual([]);
  });

  test('keeps the name of a row that loads, and has the new row as an item', async () => {
    const { handle } = renderTree({
      items: [folder('Documents')],
      loadChildren: () => new Promise(() => {}),
      onCreate() {},
    });
    act(() => handle.create('Documents'));
    const [loading, created] = (await commands.accessibleTree()).children;
    expect(loading).toMatchObject({ name: 'Documents', busy: 1, expanded: true });
    expect(created).toMatchObject({ role: 'treeitem', level: 2 });
    expect(created.children).toMatchObject([{ role: 'textbox', name: 'New item in Documents' }]);
  });
});
