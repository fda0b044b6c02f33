import { memo, type Memo } from '../../memo.ts';
import { callSafely, readLabel, type TreeId } from '../../model/accessors.ts';
import type { Source, TreeNode } from '../../model/source.ts';
import { startWalk, type ResumableWork } from '../../model/walk.ts';
import type { Options } from '../../options.ts';
import { Expansion } from '../expansion/state.ts';
import { normalizeText } from './text.ts';

/** Finds the matches of a filter and counts the resulting rows. It can run in slices. */
export class Search<T> {
  readonly source: Source<T>;
  /** The normalized filter text. Empty for a predicate. */
  readonly query: string;
  /** Opens the ancestors of matches. Complete once `isDone`. */
  readonly expansion: Expansion<T>;

  isDone = false;
  #find: ResumableWork;
  #count: ResumableWork | undefined;

  constructor(source: Source<T>, query: string, matches: (item: T) => unknown) {
    const open = new Set<TreeId>();
    const shown = new Map<TreeId, number[]>();
    // By depth on the current path: the indexes of the children that match or contain a match.
    const hits: (number[] | undefined)[] = [];
    // The depth of the highest match on the current path. Its descendants are not filtered.
    let matchDepth = Infinity;
    const addHit = ({ depth, index }: TreeNode<T>) => {
      const siblings = (hits[depth] ??= []);
      if (siblings[siblings.length - 1] !== index) siblings.push(index);
    };

    this.source = source;
    this.query = query;

    this.expansion = new Expansion(open, shown);
    this.#find = startWalk(source.virtualRoot, {
      enter(node) {
        if (node.depth <= matchDepth) matchDepth = Infinity;
        if (matches(node.item)) {
          matchDepth = Math.min(matchDepth, node.depth);
          addHit(node);
        }
        return node.children.length > 0;
      },
      leave(node) {
        const below = hits[node.depth + 1];
        hits[node.depth + 1] = undefined;
        if (!node.parent) shown.set(node.id, below ?? []);
        if (!node.parent || !below) return;
        open.add(node.id);
        if (node.depth < matchDepth) shown.set(node.id, below);
        addHit(node);
      },
    });
  }

  /** Searches and then counts up to `budget` nodes each. Returns whether the search is done. */
  advance = (budget: number): boolean => {
    if (!this.isDone && this.#find(budget)) {
      this.#count ??= this.expansion.startLayout(this.source);
      this.isDone = this.#count(budget);
    }
    return this.isDone;
  };
}

/** A tree of up to this many nodes is filtered during the render, also on the server. */
const NODES_AT_ONCE = 5000;

/** Returns the search for the `filter` prop. It is reused while the filter and the data are the same. */
export function searchFor<T>(
  last: Memo<Search<T>> | undefined,
  source: Source<T>,
  { filter, getLabel }: Options<T>,
): Memo<Search<T>> | undefined {
  const isPredicate = typeof filter === 'function';
  const query = isPredicate ? '' : normalizeText(String(filter || '')).trim();
  if (!isPredicate && !query) return undefined;

  const matches = isPredicate
    ? (item: T) => callSafely(filter, item)
    : (item: T) => normalizeText(readLabel(source.accessors, item)).includes(query);
  const inputs = [source.version, source.loadedById, query, isPredicate ? filter : getLabel];
  return memo(last, inputs, () => {
    const search = new Search(source, query, matches);
    search.advance(NODES_AT_ONCE);
    return search;
  });
}

/** The expansion after the user has toggled rows in a search result. */
export interface FilterExpansion<T> {
  search: Search<T>;
  expansion: Expansion<T>;
}

/** The user's toggles are kept for new data or a new predicate, and reset for new filter text. */
export function expansionForSearch<T>(search: Search<T>, edits?: FilterExpansion<T>): Expansion<T> {
  if (edits?.search.query !== search.query) return search.expansion;
  if (edits.search === search) return edits.expansion;
  const { base, shown } = search.expansion;
  const chosen = edits.expansion;
  const isSearchBase = chosen.base === edits.search.expansion.base;
  return new Expansion<T>(isSearchBase ? base : chosen.base, shown, chosen.changes);
}
