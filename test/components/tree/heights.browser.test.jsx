import { act } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { drag, drop, markers } from '../../support/dragging.js';
import { focus, focused, item, labelAt, numbered, offsetOf } from '../../support/tree.jsx';
import { press, renderTree, row, rows, scrollTo, tree } from '../../support/tree.jsx';

const group = (id) => item(id, ...numbered(30, `${id}.`));
const items = [item('A', group('A1'), group('A2')), item('B', group('B1'))];
const rowHeight = ({ id, children }) => (children ? 40 : id.endsWith('5') ? 90 : 20);
const renderVaried = (props) =>
  renderTree({ items, rowHeight, defaultExpandedIds: 'all', ...props });
const bottomOf = (label) => offsetOf(label) + row(label).offsetHeight;

test('rows of different heights follow each other and fill the view at any position', async () => {
  renderVaried();
  expect(tree().scrollHeight).toBe(5 * 40 + 3 * (27 * 20 + 3 * 90));
  for (const top of [0, 185, 269, 1000, 5000]) {
    await scrollTo(top);
    const boxes = rows().map((element) => element.getBoundingClientRect());
    expect(boxes.slice(1).map((box) => box.top)).toEqual(
      boxes.slice(0, -1).map((box) => box.bottom),
    );
    expect([labelAt(1), labelAt(278)]).toEqual([expect.any(String), expect.any(String)]);
  }
});

test('pinned rows stack by their heights, and never cover the focused row', async () => {
  renderVaried({ stickyParents: true });
  await scrollTo(1100);
  expect([offsetOf('A'), offsetOf('A2'), row('A2').dataset.pinned]).toEqual([0, 40, 'last']);
  focus('A2.8');
  for (let presses = 0; presses < 16; presses++) {
    await press('{ArrowUp}');
    const label = focused();
    expect([labelAt(offsetOf(label) + 1), labelAt(bottomOf(label) - 1)]).toEqual([label, label]);
  }
});

test('the Page keys move by the rows that fit, and past a row taller than the tree', async () => {
  const { update } = renderVaried();
  focus('A');
  await press('{PageDown}');
  expect([focused(), tree().scrollTop]).toEqual(['A1.5', 0]);
  await press('{PageDown}');
  expect([focused(), bottomOf('A1.14')]).toEqual(['A1.14', 280]);
  await press('{PageUp}');
  expect(focused()).toBe('A1.5');
  update({ rowHeight: () => 500 });
  await press('{PageDown}');
  expect([focused(), offsetOf('A1.6')]).toEqual(['A1.6', 0]);
});

test('the top row stays when a folder above it closes', async () => {
  const { handle } = renderVaried();
  await scrollTo(1100);
  const before = offsetOf('A2.7');
  act(() => handle.collapse('A1'));
  expect(offsetOf('A2.7')).toBe(before);
});

test('the drop position depends on the half of a tall row', async () => {
  onTestFinished(drop);
  const onMove = vi.fn();
  renderVaried({ onMove, height: 400 });
  await drag('A1.0', row('A1.5'), 0.45);
  await expect.poll(markers).toEqual(['before A1.5']);
  await drop();
  await expect.poll(() => onMove.mock.lastCall?.[0].index).toBe(4);
});

test('End, the Page keys and scrollTo are exact among a million rows', async () => {
  const children = Array.from({ length: 1_000_000 }, (_, id) => ({ id, name: String(id) }));
  const { handle } = renderVaried({
    items: [{ id: 'top', name: 'top', children }],
    rowHeight: ({ id }) => (id % 2 ? 50 : 20),
    stickyParents: true,
  });
  focus('top');
  await press('{End}');
  expect([focused(), bottomOf('999999'), labelAt(5)]).toEqual(['999999', 280, 'top']);
  await press('{PageUp}');
  expect([focused(), offsetOf('999992')]).toEqual(['999992', 20]);
  act(() => handle.scrollTo(500_000, { align: 'start' }));
  await expect.poll(() => row('500000') && offsetOf('500000')).toBe(20);
});
