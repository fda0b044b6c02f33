import assert from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Search } from '../../../src/core/tree/features/filter/search.ts';
import { normalizeText, splitAtMatches } from '../../../src/core/tree/features/filter/text.ts';
import { findNodes } from '../../../src/core/tree/model/lookup.ts';
import { Source } from '../../../src/core/tree/model/source.ts';
import { flatten, forests, rowsOf, RUNS, subtree } from '../../support/forests.js';

test('filtered rows equal a naive flatten, in slices of any size and after toggles', () => {
  const queries = fc.constantFrom('ax', 'b', 'cz', 'none');
  const inputs = [forests(150), queries, fc.integer({ min: 1, max: 50 }), fc.array(fc.nat())];
  const property = fc.property(...inputs, ({ items, all }, query, budget, picks) => {
    const matches = ({ name }) => name.includes(query);
    const leadsToMatch = (item) => subtree(item).slice(1).some(matches);
    const shown = new Set([...all.filter(matches).flatMap(subtree), ...all.filter(leadsToMatch)]);
    const open = new Set(all.filter(leadsToMatch));

    const source = new Source(items);
    const search = new Search(source, query, matches);
    while (!search.isDone) search.advance(budget);
    let { expansion } = search;
    for (const pick of picks) {
      const item = all[pick % all.length];
      if (!open.delete(item)) open.add(item);
      expansion = expansion.with(findNodes(source, [item.id]), open.has(item));
    }
    const expected = flatten(
      items,
      (item) => open.has(item),
      (item) => shown.has(item),
    );
    assert.deepStrictEqual(rowsOf(expansion.layout(source)), expected);
  });
  fc.assert(property, RUNS);
});

test.each([
  ['Crème Brûlée', 'BRULEE', ['Crème ', 'Brûlée', '']],
  ['Cre\u0300me', 'crè', ['', 'Cre\u0300', 'me']],
  ['Straße', 'strasse', ['', 'Straße', '']],
  ['Maße', 's', ['Ma', 'ß', 'e']],
  ['İstanbul', 'ist', ['', 'İst', 'anbul']],
  ['Łódź, Øresund', 'lodz, o', ['', 'Łódź, Ø', 'resund']],
  ['ΟΔΟΣ', 'οδός', ['', 'ΟΔΟΣ', '']],
  ['😀 ﬁle', 'fil', ['😀 ', 'ﬁl', 'e']],
  ['banana', 'an', ['b', 'an', '', 'an', 'a']],
  ['f(*) \\d', '(*) \\', ['f', '(*) \\', 'd']],
  ['plain', '.*', ['plain']],
])('%s is split where %s matches', (text, query, parts) => {
  expect(splitAtMatches(text, normalizeText(query))).toEqual(parts);
  expect(normalizeText(text).includes(normalizeText(query))).toBe(parts.length > 1);
});

test('splitting at matches never loses or repeats text', () => {
  const texts = fc.string({ unit: 'grapheme', minLength: 1 });
  const property = fc.property(texts, fc.nat(), (text, pick) => {
    const query = normalizeText([...text][pick % [...text].length]);
    expect(splitAtMatches(text, query).join('')).toBe(text);
  });
  fc.assert(property, { ...RUNS, numRuns: 1000 });
});
