import { act, render, screen } from '@testing-library/react';
import { IconTree } from 'pixbind';
import { ContextMenu, Dialog, DropdownMenu } from 'radix-ui';
import { createRef, StrictMode, useState } from 'react';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { focus, focused, food, labels, numbered, offsetOf, pause } from '../../support/tree.jsx';
import { press, renderTree, row, rows, scrollTo, selected, tree } from '../../support/tree.jsx';

const field = () => screen.queryByRole('textbox');
const menu = () => screen.queryByRole('menu');
const rightClick = (element, position) => userEvent.click(element, { button: 'right', position });

describe('onItemContextMenu', () => {
  test('a right click reports the selection if the row is in it, and else the row', async () => {
    const [items, onItemContextMenu] = [food(), vi.fn()];
    const selection = { selectionMode: 'multiple', defaultSelectedIds: ['fruit', 'salt'] };
    renderTree({ items, onItemContextMenu, ...selection });
    await rightClick(row('salt'));
    await rightClick(row('nuts'), { x: 200, y: 10 });
    await rightClick(tree(), { x: 200, y: 200 });
    const [[, first], [item, second], ...more] = onItemContextMenu.mock.calls;
    expect([first.ids, first.items]).toEqual([
      ['fruit', 'salt'],
      [items[0], items[2]],
    ]);
    expect([item, second.ids, second.event.defaultPrevented]).toEqual([items[1], ['nuts'], true]);
    expect(second.y - row('nuts').getBoundingClientRect().top).toBeCloseTo(10, -1);
    expect([selected(), more]).toEqual([['fruit', 'salt'], []]);
  });

  test.each(['{ContextMenu}', '{Shift>}{F10}{/Shift}'])(
    '%s reports once, under the focused row, which it brings into view',
    async (keys) => {
      const onItemContextMenu = vi.fn();
      renderTree({ items: numbered(500), onItemContextMenu });
      focus('n3');
      await scrollTo(5000);
      await press(keys);
      const y = row('n3').getBoundingClientRect().bottom;
      expect(onItemContextMenu.mock.calls).toMatchObject([[{ id: 'n3' }, { ids: ['n3'], y }]]);
      expect(offsetOf('n3')).toBe(0);
      await rightClick(row('n4'));
      expect(onItemContextMenu).toHaveBeenCalledTimes(2);
    },
  );

  test('it gives its ids to one Radix menu around the whole tree', async () => {
    function App() {
      const [ids, setIds] = useState([]);
      return (
        <ContextMenu.Root>
          <ContextMenu.Trigger>
            <IconTree
              aria-label="Test"
              items={food()}
              onItemContextMenu={(_, { ids }) => setIds(ids)}
            />
          </ContextMenu.Trigger>
          <ContextMenu.Content>{ids.join()}</ContextMenu.Content>
        </ContextMenu.Root>
      );
    }
    render(<App />);
    await rightClick(row('nuts'));
    expect(await screen.findByRole('menu')).toHaveTextContent('nuts');
  });
});

function Actions({ parts: { Portal, Content, Item }, id, handle, onDelete, className }) {
  return (
    <Portal>
      <Content className={className}>
        <Item onSelect={() => handle.current.rename(id)}>Rename</Item>
        <Item onSelect={() => handle.current.create(id)}>New</Item>
        <Item onSelect={onDelete}>Delete</Item>
      </Content>
    </Portal>
  );
}

/** A tree with a context menu on each row, and a dropdown above it that acts on 'nuts'. */
function Explorer({ className, ...props }) {
  const [handle] = useState(createRef);
  const [items, setItems] = useState(food);
  const remove = (gone) => () => setItems(items.filter(({ id }) => id !== gone));
  return (
    <>
      <DropdownMenu.Root>
        <DropdownMenu.Trigger>Edit</DropdownMenu.Trigger>
        <Actions parts={DropdownMenu} id="nuts" {...{ handle, className }} />
      </DropdownMenu.Root>
      <IconTree
        ref={handle}
        aria-label="Test"
        items={items}
        renderRow={(element, { id }) => (
          <ContextMenu.Root>
            <ContextMenu.Trigger asChild>{element}</ContextMenu.Trigger>
            <Actions parts={ContextMenu} onDelete={remove(id)} {...{ id, handle, className }} />
          </ContextMenu.Root>
        )}
        {...props}
      />
    </>
  );
}

describe('Radix menus', () => {
  test('a trigger covers the whole row, opens by key, and its keys stay out of the tree', async () => {
    const onItemContextMenu = vi.fn();
    render(<Explorer onItemContextMenu={onItemContextMenu} />);
    for (const x of [2, tree().offsetWidth - 2]) {
      await rightClick(row('salt'), { x, y: 14 });
      await screen.findByRole('menu');
      await press('{Escape}');
      await expect.poll(focused).toBe('salt');
    }
    await press('{ArrowUp}{Shift>}{F10}{/Shift}');
    await screen.findByRole('menu');
    await press('{End}');
    // Radix moves the focus in a timer.
    await expect.poll(() => screen.getAllByRole('menuitem').at(-1)).toHaveFocus();
    await press('{Enter}');
    await expect.poll(() => [labels(), focused()]).toEqual([['fruit', 'salt'], 'salt']);
    expect([selected(), onItemContextMenu.mock.calls.length]).toEqual([[], 3]);
  });

  function addExitAnimation() {
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = `@keyframes out { to { opacity: 0 } }
      .fading[data-state=closed] { animation: out 300ms }`;
    onTestFinished(() => style.remove());
  }
  const openers = {
    context: () => rightClick(row('nuts')),
    dropdown: () => userEvent.click(screen.getByText('Edit')),
  };

  describe.each([
    ['context', undefined],
    ['context', 'fading'],
    ['dropdown', undefined],
    ['dropdown', 'fading'],
  ])('from a %s menu (%s)', (kind, className) => {
    test.each(['Rename', 'New'])('%s keeps the focus in its field', async (action) => {
      addExitAnimation();
      const names = [];
      const onRename = (_item, name) => names.push(name);
      const onCreate = ({ name }) => names.push(name);
      render(<Explorer {...{ className, onRename, onCreate }} />, { wrapper: StrictMode });
      await openers[kind]();
      await userEvent.click(await screen.findByText(action));
      await expect.poll(() => document.activeElement.tagName).toBe('INPUT');
      await press('se');
      await expect.poll(menu).toBe(null);
      await pause(50);
      await press('eds{Enter}');
      expect([names, field(), focused()]).toEqual([['seeds'], null, 'nuts']);
    });
  });

  test.each([
    ['Tab', () => press('{Tab}')],
    ['a click', () => userEvent.click(screen.getByText('After'))],
  ])('%s leaves such a field at once', async (_name, leave) => {
    const onRename = vi.fn();
    render(<Explorer onRename={onRename} />);
    render(<button>After</button>);
    await openers.dropdown();
    await userEvent.click(await screen.findByText('Rename'));
    await expect.element(await screen.findByRole('textbox')).toHaveFocus();
    await press('x');
    await leave();
    expect([onRename.mock.lastCall[1], document.activeElement.textContent]).toEqual(['x', 'After']);
  });

  test("the field keeps the browser's own menu", async () => {
    const onItemContextMenu = vi.fn();
    render(<Explorer onRename={() => {}} onItemContextMenu={onItemContextMenu} />);
    focus('nuts');
    await press('{F2}');
    const event = new MouseEvent('contextmenu', { bubbles: true, cancelable: true });
    expect([field().dispatchEvent(event), menu(), onItemContextMenu.mock.calls]).toEqual([
      true,
      null,
      [],
    ]);
  });
});

test.each([
  ['a rename', () => press('{F2}')],
  ['a new item', (handle) => void act(() => handle.create('nuts'))],
  ['a cut', () => press('{Control>}x{/Control}')],
])('in a Radix dialog, Escape cancels %s, and only the next closes it', async (_name, start) => {
  const ref = createRef();
  const handlers = { onRename() {}, onCreate() {}, onMove() {} };
  render(
    <Dialog.Root defaultOpen>
      <Dialog.Content aria-describedby={undefined}>
        <Dialog.Title>Files</Dialog.Title>
        <IconTree ref={ref} aria-label="Test" items={food()} {...handlers} />
      </Dialog.Content>
    </Dialog.Root>,
  );
  const pending = () => rows(':is([data-renaming], [data-creating], [data-moving])').length;
  focus('nuts');
  await start(ref.current);
  expect(pending()).toBe(1);
  await press('{Escape}');
  expect([pending(), focused()]).toEqual([0, 'nuts']);
  await press('{Escape}');
  expect(screen.queryByRole('dialog')).toBe(null);
});
