import assert from 'node:assert';
import fc from 'fast-check';
import { applyMove } from 'pixbind';
import { expect, test } from 'vitest';
import { planMove } from '../../../src/core/tree/features/drag/dropTarget.ts';
import { findNodes } from '../../../src/core/tree/model/lookup.ts';
import { Source, topmost } from '../../../src/core/tree/model/source.ts';
import { chain, forests, RUNS, subtree } from '../../support/forests.js';

test('a planned move puts the items, in order, where they were dropped, and loses none', () => {
  const positions = fc.constantFrom('before', 'after', 'inside');
  const inputs = [
    forests(25),
    fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
    fc.nat(),
    positions,
  ];
  const property = fc.property(...inputs, ({ items, all }, picks, targetPick, position) => {
    const before = structuredClone(items);
    const source = new Source(items);
    const picked = picks.map((pick) => all[pick % all.length]);
    const target = all[targetPick % all.length];
    const nodes = picked.flatMap(({ id }) => findNodes(source, [id]));
    const move = planMove(
      topmost([...new Map(nodes.map((node) => [node.id, node])).values()]),
      findNodes(source, [target.id])[0],
      position,
    );
    expect(move === undefined).toBe(picked.flatMap(subtree).includes(target));
    fc.pre(move !== undefined);

    const carried = picked.flatMap((item) => subtree(item).slice(1));
    const moved = items
      .flatMap(subtree)
      .filter((item) => picked.includes(item) && !carried.includes(item));
    const rebuild = (list) =>
      list.flatMap((item) => {
        if (moved.includes(item)) return [];
        const at = (where) => (item === target && position === where ? moved : []);
        const children = [...rebuild(item.children ?? []), ...at('inside')];
        const copy = item.children || children.length > 0 ? { ...item, children } : item;
        return [...at('before'), copy, ...at('after')];
      });
    assert.deepStrictEqual(applyMove(items, move), rebuild(items));
    assert.deepStrictEqual(items, before);
  });
  fc.assert(property, { ...RUNS, numRuns: 500 });
});

test('what a move does not touch is the same object, and other keys work', () => {
  const [a, b, c] = [{ key: 'a' }, { key: 'b', kids: [{ key: 'b1' }] }, { key: 'c', kids: [] }];
  const options = { getId: ({ key }) => key, childrenKey: 'kids' };
  const result = applyMove([a, b, c], { ids: ['a', 'gone'], parentId: 'c', index: 0 }, options);
  expect(result).toEqual([b, { key: 'c', kids: [a] }]);
  expect(result[0]).toBe(b);
  expect(result[1].kids[0]).toBe(a);
});

test('items without ids move by their positions', () => {
  const items = [{ name: 'a', children: [{ name: 'b' }] }];
  expect(applyMove(items, { ids: ['#0#0'], parentId: null, index: 0 })).toEqual([
    { name: 'b' },
    { name: 'a', children: [] },
  ]);
});

test.each([1, 2, 'nowhere'])('a move of 1 into %s is refused', (parentId) => {
  expect(() => applyMove(chain(3), { ids: [1], parentId, index: 0 })).toThrow(
    `parent "${parentId}"`,
  );
});

test('the end of a chain 10,000 deep moves to the top', () => {
  const result = applyMove(chain(10_000), { ids: [9999], parentId: null, index: 1 });
  expect(result.map(({ id }) => id)).toEqual([0, 9999]);
});
