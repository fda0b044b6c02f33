import { render, screen } from '@testing-library/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { drag, dragFile, drop, markers, pointAt } from '../../support/dragging.js';
import { file, folder, food, item, labels, numbered, press } from '../../support/tree.jsx';
import { renderTree, row, rows, tree } from '../../support/tree.jsx';
import { withStylesheet } from '../../support/stylesheet.js';

withStylesheet();

const received = (spy) => expect.poll(() => spy.mock.lastCall?.[0]);

describe('files', () => {
  test.each([
    ['nuts', 0.5, { position: 'inside', parentId: 'nuts', index: 2 }],
    ['apple', 0.9, { position: 'after', parentId: 'fruit', index: 1 }],
    ['salt', 0.1, { position: 'before', parentId: null, parent: null, index: 2 }],
  ])('arrive on %s, behind a marker', async (targetId, share, place) => {
    const onReceive = vi.fn();
    renderTree({ items: food(), defaultExpandedIds: ['fruit'], onReceive });
    const release = await dragFile(row(targetId), share);
    await expect.poll(markers).toEqual([`${place.position} ${targetId}`]);
    await release();
    await received(onReceive).toMatchObject({ ...place, targetId, items: [], effect: 'copy' });
    const [dropped] = onReceive.mock.lastCall[0].files;
    expect(JSON.parse(await dropped.text()).name).toBe('pixbind');
    expect([markers(), rows('[draggable]')]).toEqual([[], []]);
  });

  test('arrive in a tree without rows, whatever its height', async () => {
    const onReceive = vi.fn();
    renderTree({ items: [], height: undefined, onReceive });
    const release = await dragFile(screen.getByText('No items'), 0.5);
    await expect.poll(() => tree().dataset.drop).toBe('inside');
    await release();
    await received(onReceive).toMatchObject({ targetId: null, parentId: null, index: 0 });
  });

  test('open and load the folder they hover over, and scroll at the edge', async () => {
    const onReceive = vi.fn();
    renderTree({
      items: [folder('C')],
      loadChildren: () => numbered(500).map(({ id }) => file(id)),
      onReceive,
    });
    await dragFile(row('C'), 0.5);
    await expect.poll(labels).toContain('n0');
    const release = await dragFile(tree(), 0.97);
    await expect.poll(() => tree().scrollTop).toBeGreaterThan(300);
    await release();
    await received(onReceive).toMatchObject({ parentId: 'C' });
    expect(onReceive.mock.lastCall[0].index).toBeGreaterThan(15);
  });

  test('have no marker where canReceive refuses, and a rejection is announced', async () => {
    const onReceive = vi.fn(() => Promise.reject(new Error('Disk full')));
    const canReceive = ({ parentId, dataTransfer }) =>
      parentId === 'nuts' && dataTransfer.types.includes('Files');
    renderTree({ items: food(), onReceive, canReceive });
    const refused = await dragFile(row('salt'), 0.2);
    expect(markers()).toEqual([]);
    await refused();
    const allowed = await dragFile(row('nuts'), 0.5);
    await allowed();
    await screen.findByText('Disk full');
    expect([onReceive.mock.calls.length, row('nuts').ariaExpanded]).toEqual([1, 'true']);
  });

  test('lose their marker when they leave', async () => {
    renderTree({ items: food(), onReceive() {} });
    render(
      <div
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => event.preventDefault()}
      >
        Elsewhere
      </div>,
    );
    await dragFile(row('salt'), 0.2);
    await expect.poll(markers).toEqual(['before salt']);
    const release = await dragFile(screen.getByText('Elsewhere'), 0.5);
    await expect.poll(markers).toEqual([]);
    await release();
  });
});

describe('rows', () => {
  afterEach(drop);
  const dragData = (items) => ({ 'application/json': JSON.stringify(items.map(({ id }) => id)) });

  test.each([
    ['onMove', { onMove: vi.fn() }, 'move'],
    ['dragData', { dragData }, 'copy'],
  ])('of a tree with %s arrive in another as a %3$s', async (_name, props, effect) => {
    const [items, onReceive, onMove] = [food(), vi.fn(), vi.fn()];
    const selection = { selectionMode: 'multiple', defaultSelectedIds: ['salt', 'nuts'] };
    renderTree({ items, height: 100, ...selection, ...props });
    renderTree({ items: [item('shelf', item('jar'))], onReceive, onMove });
    await drag('salt', row('shelf'), 0.5);
    await expect.poll(markers).toEqual(['inside shelf']);
    await drop();
    await received(onReceive).toMatchObject({ parentId: 'shelf', files: [], effect });
    expect(onReceive.mock.lastCall[0].items).toEqual(items.slice(1));
    await expect.poll(() => [rows('[data-moving]'), onMove.mock.calls]).toEqual([[], []]);
  });

  test('of another tree are ignored by a tree without onReceive', async () => {
    const onMove = vi.fn();
    renderTree({ items: food(), height: 100, onMove });
    renderTree({ items: [item('shelf', item('jar'))], onMove });
    await drag('salt', row('shelf'), 0.5);
    expect([labels('[data-moving]'), markers()]).toEqual([['salt'], []]);
    await drop();
    await expect.poll(() => [rows('[data-moving]'), onMove.mock.calls]).toEqual([[], []]);
  });

  test('bring their dragData to any element that takes a copy', async () => {
    const got = [];
    const accept = (event) => {
      event.preventDefault();
      event.dataTransfer.dropEffect = 'copy';
    };
    const read = ({ dataTransfer }) =>
      got.push(dataTransfer.getData('application/json'), dataTransfer.getData('text/plain'));
    renderTree({ items: food(), dragData });
    render(
      <div onDragOver={accept} onDrop={read}>
        Basket
      </div>,
    );
    await drag('salt', row('nuts'), 0.5);
    expect(markers()).toEqual([]);
    await pointAt(screen.getByText('Basket'), 0.5);
    await drop();
    await expect.poll(() => got).toEqual(['["salt"]', 'salt']);
  });

  test('are copied within their own tree while Ctrl is held', async () => {
    const [items, onReceive, onMove] = [food(), vi.fn(), vi.fn()];
    renderTree({ items, dragData, onReceive, onMove });
    await drag('salt', row('fruit'), 0.1);
    await press('{Control>}');
    await pointAt(row('nuts'), 0.1);
    await drop();
    await press('{/Control}');
    await received(onReceive).toMatchObject({ items: [items[2]], effect: 'copy', index: 1 });
    expect(onMove).not.toHaveBeenCalled();
  });
});
