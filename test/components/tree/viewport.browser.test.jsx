import { act } from '@testing-library/react';
import { IconTree } from 'pixbind';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { focus, focused, frame, item, labelAt, labels, numbered } from '../../support/tree.jsx';
import { offsetOf, part, press, renderTree, row, ROW_HEIGHT, rows } from '../../support/tree.jsx';
import { scrollTo, selected, tree } from '../../support/tree.jsx';

function renderIn(style, props) {
  const wrapper = ({ children }) => <div style={style}>{children}</div>;
  const view = renderTree({ items: numbered(500), height: undefined, ...props }, { wrapper });
  return { ...view, parent: view.container.firstChild };
}

test.each([
  ['a block', {}],
  ['a flex row', { display: 'flex' }],
  ['a flex column', { display: 'flex', flexDirection: 'column' }],
  ['a grid', { display: 'grid' }],
])('with no height it fills %s that has one, and follows it', async (_name, style) => {
  const { parent } = renderIn({ ...style, height: 140, width: 300 });
  expect([tree().offsetHeight, tree().offsetWidth, rows().length]).toEqual([140, 300, 9]);
  parent.style.height = '560px';
  await expect.poll(() => rows().length).toBe(24);
});

test('in a parent without a height it shows all its rows, as they come and go', async () => {
  const { update } = renderIn({}, { items: [item('top', ...numbered(199))] });
  expect(tree().offsetHeight).toBe(ROW_HEIGHT);
  await userEvent.click(part('top', 'toggle'));
  expect([tree().offsetHeight, rows().length]).toEqual([200 * ROW_HEIGHT, 200]);
  update({ items: numbered(100_000) });
  expect(tree().offsetHeight).toBe(innerHeight);
  expect(rows().length).toBeLessThan(40);
});

test('height takes a CSS length, and a new rowHeight keeps the top row', async () => {
  const { update } = renderTree({ items: numbered(500), height: '12.5rem' });
  await scrollTo(100 * ROW_HEIGHT);
  update({ rowHeight: 40 });
  expect([tree().offsetHeight, offsetOf('n100'), offsetOf('n101')]).toEqual([200, 0, 40]);
});

test('with nothing to measure, as in jsdom, there are rows and the keys reach them all', async () => {
  vi.stubGlobal('ResizeObserver', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  vi.spyOn(Element.prototype, 'clientHeight', 'get').mockReturnValue(0);
  renderIn({});
  expect(rows()).toHaveLength(44);
  focus('n0');
  await press('{End}');
  expect([focused(), labels().at(-2)]).toEqual(['n499', 'n498']);
});

test('a hidden tree shows the row that was asked for once it has a size, and keeps its place', async () => {
  const { parent, handle } = renderIn({ display: 'none', height: 140 });
  await act(() => handle.reveal(['n300']));
  parent.style.display = 'block';
  await expect.poll(() => labelAt(130)).toBe('n300');
  await scrollTo(50 * ROW_HEIGHT);
  for (const display of ['none', 'block']) {
    parent.style.display = display;
    await frame();
    await frame();
  }
  expect(labelAt(5)).toBe('n50');
});

test('the markup of the server hydrates without a mismatch, where the user has scrolled it', async () => {
  const errors = vi.spyOn(console, 'error');
  const element = <IconTree aria-label="Test" items={numbered(500)} height={280} checkable />;
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(element);
  tree().scrollTop = 100 * ROW_HEIGHT;
  const onRecoverableError = vi.fn();
  const root = await act(async () => hydrateRoot(container, element, { onRecoverableError }));
  onTestFinished(() => (act(() => root.unmount()), container.remove()));
  expect([labelAt(5), errors.mock.calls, onRecoverableError.mock.calls]).toEqual(['n100', [], []]);
});

describe('stickyParents', () => {
  const group = (id) => item(id, ...numbered(30, `${id}.`));
  const items = [item('A', group('A1'), group('A2')), item('B', group('B1'))];
  const renderSticky = (props) =>
    renderTree({ items, defaultExpandedIds: 'all', stickyParents: true, ...props });
  const topThree = () => [5, 33, 61].map(labelAt);

  test('the ancestors of the top row stay pinned, each drawn once, and are replaced by the next', async () => {
    const { update } = renderSticky();
    await scrollTo(15 * ROW_HEIGHT);
    expect(topThree()).toEqual(['A', 'A1', 'A1.15']);
    await scrollTo(31 * ROW_HEIGHT + 10);
    expect(topThree()).toEqual(['A', 'A2', 'A2.0']);
    expect(new Set(labels()).size).toBe(labels().length);
    await scrollTo(70 * ROW_HEIGHT);
    expect(topThree()).toEqual(['B', 'B1', 'B1.7']);
    update({ stickyParents: false });
    expect(topThree()).toEqual(['B1.5', 'B1.6', 'B1.7']);
  });

  test('a folder is unpinned before it hides most of the next', async () => {
    renderSticky();
    await scrollTo(63 * ROW_HEIGHT - 5);
    expect([labels('[data-pinned]'), labelAt(15), labelAt(43)]).toEqual([[], 'B', 'B1']);
  });

  test('a click on a pinned row selects or closes it, and it stays under the pointer', async () => {
    renderSticky();
    await scrollTo(50 * ROW_HEIGHT);
    await userEvent.click(row('A2'));
    expect([selected(), topThree()]).toEqual([['A2'], ['A', 'A2', 'A2.0']]);
    await scrollTo(50 * ROW_HEIGHT);
    await userEvent.click(part('A2', 'toggle'));
    expect([row('A2').ariaExpanded, topThree()]).toEqual(['false', ['A', 'A2', 'B']]);
  });

  test('they never cover the focused row', async () => {
    renderSticky();
    await scrollTo(30 * ROW_HEIGHT + 11);
    focus('A2.5');
    for (let presses = 0; presses < 12; presses++) {
      await press('{ArrowUp}');
      const top = offsetOf(focused());
      expect([labelAt(top + 1), labelAt(top + 27)]).toEqual([focused(), focused()]);
    }
    expect(focused()).toBe('A1.24');
  });

  test('they take no more than 40% of the height', async () => {
    const deep = [...'abcdefg'].reduce((child, id) => item(id, child), group('h'));
    renderSticky({ items: [deep] });
    await scrollTo(20 * ROW_HEIGHT);
    expect(labels('[data-pinned]')).toEqual(['g', 'f', 'e', 'd']);
  });
});
