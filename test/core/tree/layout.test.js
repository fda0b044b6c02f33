import assert from 'node:assert';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Expansion } from '../../../src/core/tree/features/expansion/state.ts';
import { findNodes } from '../../../src/core/tree/model/lookup.ts';
import { Source } from '../../../src/core/tree/model/source.ts';
import { chain, flatten, forests, rowsOf, RUNS } from '../../support/forests.js';

const steps = fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.boolean()), { maxLength: 12 });
const allOpen = (items, accessors) => new Expansion('all').layout(new Source(items, accessors));

test('the rows equal a naive flatten after any sequence of toggles', () => {
  const property = fc.property(
    forests(700),
    fc.boolean(),
    steps,
    ({ items, all }, isAll, steps) => {
      const source = new Source(items);
      const open = new Set(all.filter(({ id }) => isAll || id % 4 !== 3).map(({ id }) => id));
      let expansion = new Expansion(isAll ? 'all' : new Set(open));
      const history = [];
      for (const [pick, isNearTop, readsRows] of steps) {
        expansion.layout(source);
        const { id } = all[pick % (isNearTop ? Math.min(6, all.length) : all.length)];
        if (!open.delete(id)) open.add(id);
        expansion = expansion.with(readsRows ? [id] : findNodes(source, [id]), open.has(id));
        history.push([expansion.layout(source), flatten(items, (item) => open.has(item.id))]);
        // Reading fills caches that later layouts share.
        if (readsRows) rowsOf(expansion.layout(source));
      }
      // Earlier layouts are checked last: a render that React threw away must have changed nothing.
      for (const [layout, expected] of history) {
        expect(JSON.stringify(rowsOf(layout))).toBe(JSON.stringify(expected));
      }
    },
  );
  fc.assert(property, RUNS);
});

test('rowOf, rowAt and scan agree, also for the nodes of another version', () => {
  const property = fc.property(forests(300), ({ items, all }) => {
    const isOpen = ({ id }) => id % 5 !== 4;
    const ids = all.map(({ id }) => id);
    const layout = new Expansion(new Set(all.filter(isOpen).map(({ id }) => id))).layout(
      new Source(items),
    );
    const shown = flatten(items, isOpen).map(({ id }) => id);
    const nodes = findNodes(new Source(items.toReversed()), ids);
    assert.deepStrictEqual(
      nodes.map((node) => layout.rowOf(node)?.index ?? -1),
      nodes.map(({ id }) => shown.indexOf(id)),
    );
    const scanned = [];
    layout.startScan(0, ({ id }, index) => void (scanned[index] = id))(Infinity);
    assert.deepStrictEqual(scanned, shown);
    const rest = [];
    layout.startScan(shown.length >> 1, ({ id }) => void rest.push(id))(Infinity);
    assert.deepStrictEqual(rest, shown.slice(shown.length >> 1));
    assert.deepStrictEqual([layout.rowAt(-1), layout.rowAt(layout.count)], [undefined, undefined]);
  });
  fc.assert(property, RUNS);
});

test('a toggle reads few items of a large tree', () => {
  const grow = (id, depth) => ({
    id,
    kids: depth ? Array.from({ length: 10 }, (_, at) => grow(`${id}.${at}`, depth - 1)) : null,
  });
  let reads = 0;
  const source = new Source([grow('r', 5)], { getChildren: ({ kids }) => (reads++, kids) });
  const open = new Expansion('all');
  const { node } = open.layout(source).rowAt(0);
  reads = 0;
  const closed = open.with([node], false);
  const reopened = closed.with([node], true).layout(source);
  expect([closed.layout(source).count, reopened.count]).toEqual([1, 111_111]);
  expect(reopened.rowAt(111_110).node.id).toBe('r.9.9.9.9.9');
  expect(reads).toBeLessThan(300);
});

test('a chain 10,000 deep is counted, searched and toggled', () => {
  const source = new Source(chain(10_000));
  const expansion = new Expansion('all');
  const [node] = findNodes(source, [9000]);
  expect(expansion.layout(source).rowAt(9999).node.depth).toBe(9999);
  expect(expansion.with([node], false).layout(source).count).toBe(9001);
});

test.each([1, 2, 31, 32, 33, 500])('a cycle of %i items is cut', (length) => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const ring = Array.from({ length }, (_, at) => ({ id: `ring${length}.${at}`, name: 'link' }));
  ring.forEach((item, at) => (item.children = [ring[(at + 1) % length]]));
  const { count } = allOpen([ring[0]]);
  expect(count).toBeGreaterThan(length);
  expect(count).toBeLessThanOrEqual(length < 32 ? length + 1 : length + 32);
  expect(log.mock.lastCall[1]).toMatch(`(id ring${length}.`);
});

test('a cycle is cut where getChildren returns new wrappers, and where they have no ids', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const getChildren = ({ id }) => [{ id: (id + 1) % 3, name: 'wrapped' }];
  expect(allOpen([{ id: 0, name: 'wrapped' }], { getChildren }).count).toBe(4);
  const loop = { name: 'loop' };
  loop.children = [loop, loop];
  expect(allOpen([loop]).count).toBe(3);
});

test('an item that only shares its id with an ancestor keeps its children', () => {
  const genus = { id: 1, name: 'Felis' };
  const family = { id: 1, name: 'Felidae', children: [genus] };
  expect(allOpen([{ id: 1, name: 'Eukarya', children: [family] }]).count).toBe(3);
});

test('shared children that unfold into 2^60 rows are refused with a warning', () => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  let item = { id: 0, name: 'shared' };
  for (let id = 1; id <= 60; id++) item = { id, name: 'shared', children: [item, item] };
  expect(allOpen([item]).rowAt(60).node.id).toBe(0);
  expect(log.mock.lastCall[1]).toMatch('only 3,000,000 parents');
});
