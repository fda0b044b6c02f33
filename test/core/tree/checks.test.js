import assert from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CascadingChecks } from '../../../src/core/tree/features/checks/state.ts';
import { findNodes } from '../../../src/core/tree/model/lookup.ts';
import { Source } from '../../../src/core/tree/model/source.ts';
import { chain, forests, RUNS, subtree } from '../../support/forests.js';

const leavesOf = (item) => subtree(item).filter(({ children }) => !children);

test('states and ids equal those of a naive set of leaves, across versions of the data', () => {
  const picks = fc.array(fc.nat(), { maxLength: 4 });
  const steps = fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.boolean()), { maxLength: 10 });
  const property = fc.property(forests(40), picks, steps, ({ items, all }, picks, steps) => {
    const given = picks.map((pick) => all[pick % all.length]);
    const leaves = new Set(given.flatMap(leavesOf));
    const stateOf = (item) => {
      const states = leavesOf(item).map((leaf) => leaves.has(leaf));
      return states.every(Boolean) || (states.some(Boolean) && 'mixed');
    };
    let source = new Source(items);
    let checks = new CascadingChecks(() => given.map(({ id }) => id));

    for (const [pick, isChecked, isNewVersion] of steps) {
      const item = all[pick % all.length];
      checks = checks.with(findNodes(source, [item.id]), isChecked);
      for (const leaf of leavesOf(item)) leaves[isChecked ? 'add' : 'delete'](leaf);
      if (isNewVersion) source = new Source(source.virtualRoot.children.toReversed());

      const nodes = findNodes(source, all.keys());
      const states = nodes.map(({ item }) => stateOf(item));
      assert.deepStrictEqual(
        nodes.map((node) => checks.stateOf(node)),
        states,
      );
      const checked = nodes.filter((_, at) => states[at] === true);
      assert.deepStrictEqual(
        checks.ids(source),
        checked.map(({ id }) => id),
      );
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 300 });
});

test('checking a root reads none of the nodes below it', () => {
  let reads = 0;
  const root = { id: 'root', children: Array.from({ length: 100_000 }, (_, id) => ({ id })) };
  const source = new Source([root], { getId: ({ id }) => (reads++, id) });
  const node = source.child(source.virtualRoot, 0);
  const checks = new CascadingChecks(() => []).with([node], true);
  expect([checks.stateOf(source.child(node, 99_999)), reads]).toEqual([true, 2]);
});

test('a large checked subtree with one unchecked item keeps its checks in new data', () => {
  const group = (id) => ({
    id,
    children: Array.from({ length: 30_000 }, (_, at) => ({ id: id + at })),
  });
  const items = [{ id: 'root', children: ['a', 'b', 'c', 'd'].map(group) }];
  const source = new Source(items);
  const [root, hole] = findNodes(source, ['root', 'd7']);
  const checks = new CascadingChecks(() => []).with([root], true).with([hole], false);
  const ids = checks.ids(source);
  assert.deepStrictEqual(checks.ids(new Source([...items])), ids);
  expect(ids.length).toBe(120_002);
});

test('the end of a chain 10,000 deep checks all of it', () => {
  const source = new Source(chain(10_000));
  expect(new CascadingChecks(() => [9999]).ids(source)).toHaveLength(10_000);
});
