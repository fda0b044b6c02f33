import assert from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Expansion } from '../../../src/core/tree/features/expansion/state.ts';
import { Source } from '../../../src/core/tree/model/source.ts';
import { heightsOf, spanOf, withGap } from '../../../src/core/tree/virtualizer/heights.ts';
import { HeightCache } from '../../../src/core/tree/virtualizer/variableHeights.ts';
import { offsetToShow, visibleRangeAt } from '../../../src/core/tree/virtualizer/viewport.ts';
import { forests, RUNS } from '../../support/forests.js';

const HEIGHT = 105;
const rowHeights = fc.constantFrom(10, ({ id }) => 4 + ((id * 7) % 23));
const alignments = fc.constantFrom('nearest', 'start', 'center', 'end');

test('a row or a gap that is scrolled to is whole, and under no pinned row', () => {
  const inputs = [forests(200), rowHeights, alignments, fc.nat(), fc.nat(), fc.boolean()];
  const property = fc.property(...inputs, ({ items }, rowHeight, align, pick, from, isGap) => {
    const layout = new Expansion('all').layout(new Source(items));
    const own = heightsOf(layout, new HeightCache(), rowHeight);
    const span = spanOf(own, pick % layout.count);
    const heights = isGap ? withGap(own, span) : own;
    const viewport = { layout, heights, height: HEIGHT, maxPinned: 42 };
    const limit = Math.max(0, heights.total - HEIGHT);
    const offset = Math.min(offsetToShow(viewport, span, from % (limit + 1), align), limit);

    const { pins } = visibleRangeAt(viewport, offset);
    const chain = pins.length > 0 ? layout.rowsTo(pins.at(-1).row.node) : [];
    assert.deepStrictEqual(
      pins.map(({ row }) => row.index),
      chain.map(({ index }) => index),
    );
    const ownPin = isGap ? undefined : pins.find(({ row }) => row.index === span.index);
    const y = span.top - offset;
    expect(y).toBeGreaterThanOrEqual((ownPin?.top ?? pins.at(-1)?.bottom ?? 0) - 0.5);
    expect(y + span.height).toBeLessThanOrEqual(HEIGHT);
  });
  fc.assert(property, { ...RUNS, numRuns: 1000 });
});
