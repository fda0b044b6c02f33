'use client';
import { useEffect, useMemo, useState } from 'react';
import { attempt, readLabel } from '../../core/tree/accessors.ts';
import { Expansion } from '../../core/tree/expansion.ts';
import { Search } from '../../core/tree/search.ts';
import { SearchQueue } from '../../core/tree/searchQueue.ts';
import type { Source } from '../../core/tree/source.ts';
import { fold } from '../../core/tree/text.ts';
import type { IconTreeOptions } from './types.ts';
import type { Cell } from './useCell.ts';
import { useRerender } from './useRerender.ts';

/** A tree of up to this many nodes is filtered during the render, on the server too. */
const NODES_AT_ONCE = 5000;

/** The finished search to show, which lags behind while a large tree is searched. */
function useSearch<T>(source: Source<T>, filter: IconTreeOptions<T>['filter']) {
  const test = typeof filter === 'function' ? filter : fold(String(filter || '')).trim();
  const wanted = useMemo(() => {
    if (!test) return undefined;
    const search =
      typeof test === 'string'
        ? new Search(source, test, (item) => fold(readLabel(source.accessors, item)).includes(test))
        : new Search(source, '', (item) => attempt(test, item));
    search.advance(NODES_AT_ONCE);
    return search;
  }, [source, test]);

  const rerender = useRerender();
  const [queue] = useState(() => new SearchQueue<T>(rerender));
  const { shown, isBusy } = queue.statusOf(wanted);
  useEffect(() => queue.request(wanted));
  useEffect(() => () => queue.stop(), [queue]);
  return { search: shown, isBusy };
}

/** A filter has an expansion of its own, so the tree's is untouched when the filter goes. */
export function useFilter<T>(source: Source<T>, filter: IconTreeOptions<T>['filter']) {
  const { search, isBusy } = useSearch(source, filter);
  const [edited, setEdited] = useState<{ search: Search<T>; expansion: Expansion<T> }>();
  const isOutdated = edited && edited.search.query !== search?.query;
  if (isOutdated) setEdited(undefined);

  const value = useMemo(() => {
    if (!search || !edited || isOutdated) return search?.expansion;
    if (edited.search === search) return edited.expansion;
    // New data or a new predicate: what the user opened and closed stays so.
    const { base, shown } = search.expansion;
    const chosen = edited.expansion;
    const isSearchBase = chosen.base === edited.search.expansion.base;
    return new Expansion<T>(isSearchBase ? base : chosen.base, shown, chosen.changes);
  }, [search, edited, isOutdated]);

  const expansion: Cell<Expansion<T>> | undefined = value && {
    value,
    set(next) {
      expansion!.value = next;
      setEdited({ search: search!, expansion: next });
    },
  };
  return { search, isBusy, expansion };
}
