import { act, screen } from '@testing-library/react';
import { StrictMode } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { file, focus, focused, folder, food, item, labelAt, labels } from '../../support/tree.jsx';
import { manualLoader, numbered, part, press, renderTree, row } from '../../support/tree.jsx';
import { scrollTo, tree } from '../../support/tree.jsx';

const marks = () => [...tree().querySelectorAll('mark')].map((mark) => mark.textContent);

test('text shows the matches with their ancestors, marked, and counts only those siblings', () => {
  renderTree({ items: food(), filter: ' MON ' });
  expect(labels()).toEqual(['fruit', 'citrus', 'lemon', 'nuts', 'almond']);
  expect(marks()).toEqual(['mon', 'mon']);
  expect([row('citrus').ariaPosInSet, row('citrus').ariaSetSize]).toEqual(['1', '1']);
});

test.each([
  ['creme', 'Crème'],
  ['CRÈME', 'Crème'],
  ['(', '('],
  ['*', '*'],
  ['\\', '\\'],
])('%s finds %s', (filter, marked) => {
  const items = ['Crème brûlée', 'f(x)', 'a*b', 'C:\\', 'plain'].map((name) => item(name));
  renderTree({ items, filter, renderItem: (_item, { content }) => <b>{content}</b> });
  expect([labels().length, marks()]).toEqual([1, [marked]]);
});

test('a predicate filters, and an inline one keeps what the user opened', async () => {
  const { update } = renderTree({ items: food(), filter: ({ id }) => id === 'citrus' });
  expect([labels(), marks()]).toEqual([['fruit', 'citrus'], []]);
  await userEvent.click(part('citrus', 'toggle'));
  update({ filter: ({ id }) => id === 'citrus' || id === 'pecan' });
  expect(labels()).toEqual(['fruit', 'citrus', 'lemon', 'lime', 'nuts', 'pecan']);
});

test("a matching folder's children stay reachable, and clearing restores the expansion", async () => {
  const onExpandedChange = vi.fn();
  const { update, handle } = renderTree({
    items: food(),
    defaultExpandedIds: ['nuts'],
    onExpandedChange,
  });
  const before = labels();
  update({ filter: 'citrus' });
  focus('citrus');
  await press('{ArrowRight}{End}');
  expect([labels(), focused()]).toEqual([['fruit', 'citrus', 'lemon', 'lime'], 'lime']);
  act(() => handle.collapseAll());
  expect(labels()).toEqual(['fruit']);
  update({ filter: 'lime' });
  expect(labels()).toEqual(['fruit', 'citrus', 'lime']);
  update({ filter: '' });
  expect([labels(), focused(), onExpandedChange.mock.calls]).toEqual([before, 'fruit', []]);
});

test('no match gives an empty state in a live region, with replaceable text', () => {
  const { update } = renderTree({ items: food(), filter: 'zzz' });
  expect([labels(), screen.getByText('No matches').ariaLive]).toEqual([[], 'polite']);
  update({ messages: { noMatches: 'Keine Treffer' } });
  expect(screen.getByText('Keine Treffer')).toBeVisible();
});

test('new text starts at the top', async () => {
  const { update } = renderTree({ items: numbered(500) });
  await scrollTo(5000);
  update({ filter: 'n1' });
  expect(labelAt(5)).toBe('n1');
});

test('a load goes on under a filter, its children are searched, and a match can load', async () => {
  const loader = manualLoader();
  const { update } = renderTree({
    items: [folder('docs'), folder('photos')],
    loadChildren: loader.loadChildren,
    defaultExpandedIds: ['docs'],
  });
  update({ filter: 'photo' });
  await userEvent.click(part('photos', 'toggle'));
  await loader.resolve('docs', [file('cv'), file('photo list')]);
  await loader.resolve('photos', [file('cat')]);
  expect(labels()).toEqual(['docs', 'photo list', 'photos', 'cat']);
  update({ filter: null });
  expect([labels(), loader.ids()]).toEqual([
    ['docs', 'cv', 'photo list', 'photos'],
    ['docs', 'photos'],
  ]);
});

describe('a large tree', () => {
  const items = numbered(300).map(({ id }) => item(id, ...numbered(300, `${id}.`)));

  test('is searched between renders, keeping its rows until the latest text is done', async () => {
    let reads = 0;
    const getLabel = ({ name }) => (reads++, name);
    const { update } = renderTree({ items, getLabel }, { wrapper: StrictMode });
    reads = 0;
    update({ filter: 'n29' });
    expect([tree().ariaBusy, labels()[0]]).toEqual(['true', 'n0']);
    expect(reads).toBeLessThan(12_000);
    update({ filter: 'n299.299' });
    await expect.poll(labels).toEqual(['n299', 'n299.299']);
    expect(tree().ariaBusy).toBe(null);
    update({ filter: 'n1.' });
    update({ filter: '' });
    expect([tree().ariaBusy, labels()[0]]).toEqual([null, 'n0']);
  });

  test('shows the match again when a predicate goes from one match to none and straight back', async () => {
    const one = ({ id }) => id === 'n5999';
    const { update } = renderTree({ items: numbered(6000), filter: one });
    await screen.findByText('n5999', {}, { timeout: 10_000 });
    update({ filter: () => false });
    await screen.findByText('No matches', {}, { timeout: 10_000 });
    update({ filter: one });
    expect(screen.queryByText('No matches')).toBe(null);
    await expect.poll(labels).toEqual(['n5999']);
  });

  test('gets its result although every task brings a new predicate', async () => {
    const { update } = renderTree({ items });
    const { port1, port2 } = new MessageChannel();
    let rounds = 0;
    const slowTest = (name) => JSON.parse(JSON.stringify(name)) === 'n299.7';
    while (labels().length !== 2 && ++rounds < 300) {
      update({ filter: ({ name }) => slowTest(name) });
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
    }
    expect(labels()).toEqual(['n299', 'n299.7']);
  });
});
