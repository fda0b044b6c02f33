import { attempt, readLabel } from '../data/accessors.ts';
import type { Source } from '../data/source.ts';
import { memo, type Memo } from '../memo.ts';
import type { Options } from '../types.ts';
import { Search } from './search.ts';
import { fold } from './text.ts';

/** A tree of up to this many nodes is filtered during the render, also on the server. */
const NODES_AT_ONCE = 5000;

/** Returns the search for the `filter` prop. It is reused while the filter and the data are the same. */
export function searchFor<T>(
  last: Memo<Search<T>> | undefined,
  source: Source<T>,
  { filter, getLabel }: Options<T>,
): Memo<Search<T>> | undefined {
  const isPredicate = typeof filter === 'function';
  const query = isPredicate ? '' : fold(String(filter || '')).trim();
  if (!isPredicate && !query) return undefined;

  const matches = isPredicate
    ? (item: T) => attempt(filter, item)
    : (item: T) => fold(readLabel(source.accessors, item)).includes(query);
  const inputs = [source.edition, source.listings, query, isPredicate ? filter : getLabel];
  return memo(last, inputs, () => {
    const search = new Search(source, query, matches);
    search.advance(NODES_AT_ONCE);
    return search;
  });
}
