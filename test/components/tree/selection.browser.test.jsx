import { act, render } from '@testing-library/react';
import { IconTree } from 'pixbind';
import { startTransition, Suspense, useState } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { focus, focused, food, item, labels, numbered, part, press } from '../../support/tree.jsx';
import { renderTree, row, rows, selected, tree } from '../../support/tree.jsx';

const click = (label, ...modifiers) => userEvent.click(row(label), { modifiers });
const multiple = { items: numbered(8), selectionMode: 'multiple' };

test('single selection takes one row whatever the modifiers, and reports only changes', async () => {
  const onSelectionChange = vi.fn();
  const items = food();
  renderTree({ items, onSelectionChange });
  await click('fruit');
  await click('fruit');
  await click('salt', 'Shift');
  await press('{Control>}a{/Control}{Shift>}{ArrowUp}{/Shift}');
  expect(selected()).toEqual(['salt']);
  await press(' ');
  await userEvent.click(part('fruit', 'toggle'));
  expect(onSelectionChange.mock.calls).toEqual(
    [0, 2, 1].map((at) => [[items[at].id], [items[at]]]),
  );
});

test('without selection, rows have no aria-selected and a click opens', async () => {
  renderTree({ items: food(), selectionMode: 'none' });
  await click('nuts');
  expect([rows('[aria-selected]'), labels('[aria-expanded=true]')]).toEqual([[], ['nuts']]);
});

test('Ctrl or Cmd toggles a row, Shift takes a range, and both add a range', async () => {
  renderTree(multiple);
  expect(tree().ariaMultiSelectable).toBe('true');
  await click('n2');
  await click('n4', 'Shift');
  expect(selected()).toEqual(['n2', 'n3', 'n4']);
  await click('n1', 'Shift');
  expect(selected()).toEqual(['n1', 'n2']);
  await click('n2', 'ControlOrMeta');
  await click('n5', 'Meta');
  await click('n7', 'ControlOrMeta', 'Shift');
  expect(selected()).toEqual(['n1', 'n5', 'n6', 'n7']);
  await click('n6');
  expect([selected(), getSelection().toString()]).toEqual([['n6'], '']);
});

test('Space toggles, and Shift with a key that moves or with Space takes a range', async () => {
  renderTree(multiple);
  focus('n1');
  await press(' {ArrowDown}{ArrowDown} ');
  expect(selected()).toEqual(['n1', 'n3']);
  await press('{Shift>}{ArrowDown}{ArrowDown}{ArrowUp}{/Shift}');
  expect(selected()).toEqual(['n1', 'n3', 'n4']);
  await press('{ArrowDown}{ArrowDown}{Shift>} {/Shift}');
  expect(selected()).toEqual(['n1', 'n3', 'n4', 'n5', 'n6']);
  await press('{Home}{ArrowDown}{Control>}{Shift>}{Home}{/Shift}{/Control}');
  expect([selected(), focused()]).toEqual([['n0', 'n1', 'n3', 'n4', 'n5', 'n6'], 'n0']);
});

test.each(['Control', 'Meta'])(
  '%s+A selects the rows there are, and none that a filter hides',
  async (key) => {
    const onSelectionChange = vi.fn();
    renderTree({ ...multiple, items: food(), filter: 'lime', onSelectionChange });
    focus('lime');
    await press(`{${key}>}a{/${key}}`);
    expect(onSelectionChange.mock.lastCall[0]).toEqual(['fruit', 'citrus', 'lime']);
  },
);

test('selecting all of a large tree lists nothing until the app asks, and does not include items added later', async () => {
  let reads = 0;
  const items = numbered(50_000);
  const { update } = renderTree({ ...multiple, items, getId: ({ id }) => (reads++, id) });
  focus('n0');
  reads = 0;
  await press('{Control>}a{/Control}{ArrowDown} ');
  expect(labels('[aria-selected=false]')).toEqual(['n1']);
  expect(reads).toBeLessThan(1000);

  const onSelectionChange = vi.fn();
  update({ items: [item('new'), ...items.slice(0, -1)], onSelectionChange });
  expect(labels('[aria-selected=false]')).toEqual(['new', 'n1']);
  await press(' ');
  const [ids] = onSelectionChange.mock.lastCall;
  expect([ids.length, ids.includes('new'), ids.includes('n49999')]).toEqual([49_999, false, false]);
});

describe('controlled state', () => {
  test('a change that the app refuses is reported, not shown, and not built on', async () => {
    const spies = {
      onExpandedChange: vi.fn(),
      onSelectionChange: vi.fn(),
      onCheckedChange: vi.fn(),
    };
    const fixed = { expandedIds: [], selectedIds: ['salt'], checkedIds: [] };
    renderTree({ ...multiple, items: food(), checkable: true, ...fixed, ...spies });
    focus('fruit');
    await press('{ArrowRight}{Control>} {/Control} {ArrowDown}{ArrowRight}{Control>} {/Control} ');
    expect(Object.values(spies).map((spy) => spy.mock.calls[1][0])).toEqual([
      ['nuts'],
      ['salt', 'nuts'],
      ['nuts', 'almond', 'pecan'],
    ]);
    expect([rows().length, selected(), rows('[aria-checked=true]')]).toEqual([3, ['salt'], []]);
  });

  test("a change shows when the app applies it, and 'all' is reported as ids", async () => {
    const onExpandedChange = vi.fn();
    const { update } = renderTree({ items: food(), expandedIds: 'all', onExpandedChange });
    await userEvent.click(part('fruit', 'toggle'));
    expect([onExpandedChange.mock.calls, rows().length]).toEqual([[[['citrus', 'nuts']]], 10]);
    update({ expandedIds: onExpandedChange.mock.lastCall[0] });
    expect(labels()).toEqual(['fruit', 'nuts', 'almond', 'pecan', 'salt']);
    update({ items: [item('unlisted', item('child'))] });
    expect(labels()).toEqual(['unlisted']);
  });

  test('a suspended render changes nothing on screen or in handlers', async () => {
    const never = new Promise(() => {});
    const Stall = () => {
      throw never;
    };
    const versions = { old: food(), next: numbered(3) };
    function App() {
      const [version, setVersion] = useState('old');
      return (
        <Suspense>
          <IconTree
            aria-label="Test"
            items={versions[version]}
            onActivate={() => startTransition(() => setVersion('next'))}
          />
          {version === 'next' && <Stall />}
        </Suspense>
      );
    }
    render(<App />);
    focus('nuts');
    await press('{Enter}{ArrowRight}{ArrowRight} ');
    expect([labels(), selected()]).toEqual([
      ['fruit', 'nuts', 'almond', 'pecan', 'salt'],
      ['almond'],
    ]);
  });
});

test('the calls of the ref build on each other', () => {
  const onExpandedChange = vi.fn();
  const items = food();
  const { handle } = renderTree({ items, onExpandedChange });
  act(() => {
    handle.expand('citrus');
    handle.expand('nuts');
    handle.expand('nuts');
  });
  expect(onExpandedChange.mock.calls).toEqual([[['citrus']], [['citrus', 'nuts']]]);
  act(() => handle.collapse('nuts'));
  expect(rows()).toHaveLength(3);
  act(() => handle.expandAll());
  expect(rows()).toHaveLength(10);
  act(() => handle.collapseAll());
  expect([rows().length, onExpandedChange.mock.lastCall]).toEqual([3, [[]]]);
  act(() => handle.focus('lime'));
  expect([focused(), handle.getItem('salt'), handle.getItem('no')]).toEqual([
    'lime',
    items[2],
    undefined,
  ]);
});
