import assert from 'node:assert';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { chain, forests, RUNS } from '../../support/forests.js';
import { openTree } from '../../support/headlessTree.js';
import { food } from '../../support/items.js';

const rowHeight = ({ id }) => 5 + (id % 4) * 7.5;

test('tops equal a running sum, after toggles and under a filter', () => {
  const picks = fc.array(fc.nat(), { maxLength: 6 });
  const filters = fc.constantFrom('', '', 'a');
  const property = fc.property(forests(600), picks, filters, ({ items, all }, picks, filter) => {
    const app = openTree({ items, rowHeight, filter, defaultExpandedIds: 'all' });
    for (const pick of picks) {
      app.act(() => app.handle[pick % 3 ? 'collapse' : 'expand'](pick % Math.min(all.length, 12)));
    }
    const { heights } = app.tree.view;
    const tops = [0];
    for (const { node } of app.rows()) tops.push(tops.at(-1) + rowHeight(node.item));
    const sample = [...tops.keys()].filter((index) => index % 7 === 0 && index < tops.length - 1);
    expect(heights.total).toBe(tops.at(-1));
    assert.deepStrictEqual(
      sample.map((index) => heights.topOf(index)),
      sample.map((at) => tops[at]),
    );
    assert.deepStrictEqual(
      sample.map((index) => heights.indexAt(tops[index + 1] - 1)),
      sample,
    );
  });
  fc.assert(property, { ...RUNS, numRuns: 60 });
});

test('a chain 10,000 deep is measured', () => {
  const { tree } = openTree({ items: chain(10_000), rowHeight, defaultExpandedIds: 'all' });
  expect(tree.view.heights.total).toBe(2500 * (5 + 12.5 + 20 + 27.5));
});

test.each([NaN, 0, -4, Infinity, undefined, 'tall'])('a height of %s warns, and is 28', (bad) => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { tree } = openTree({ items: food(), rowHeight: ({ id }) => (id === 'nuts' ? bad : 10) });
  expect([tree.view.heights.topOf(2), tree.view.heights.total]).toEqual([38, 48]);
  expect(log.mock.lastCall[1]).toMatch(`from 1 up, not ${bad}.`);
});
