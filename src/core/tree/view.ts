import { readIds, resolveControlled, type Controllable } from './controlled.ts';
import { IndependentChecks, toChecks, type Checks } from './features/checks/state.ts';
import { toExpansion, type Expansion } from './features/expansion/state.ts';
import { expansionForSearch, searchFor, type Search } from './features/filter/search.ts';
import type { SearchQueue } from './features/filter/searchQueue.ts';
import type { Loader } from './features/lazy/loader.ts';
import { applyCachedChildren } from './features/lazy/sync.ts';
import { toSelection, type Selection } from './features/selection/state.ts';
import { memo, type Memo } from './memo.ts';
import { ENGLISH } from './messages.ts';
import { relocate } from './model/lookup.ts';
import { readSnapshot, type Snapshot } from './model/snapshot.ts';
import type { Source, TreeNode } from './model/source.ts';
import type { Options } from './options.ts';
import type { TreeState, TreeView } from './types.ts';
import { heightsOf, type Heights } from './virtualizer/heights.ts';
import { nearestRow, replacementFor } from './virtualizer/layout.ts';
import { HeightCache } from './virtualizer/variableHeights.ts';

export interface Inputs<T> {
  options: Options<T>;
  state: TreeState<T>;
  rereads: number;
  loader: Loader<T>;
  searches: SearchQueue<T>;
}

/** A view, with the intermediate results that the next render may reuse. */
export interface Derived<T> {
  view: TreeView<T>;
  snapshot: Snapshot<T>;
  expansion: Controllable<Expansion<T>>;
  selection: Controllable<Selection<T>>;
  checks: Controllable<Checks<T>>;
  checksInMode: Memo<Checks<T>>;
  requestedSearch: Memo<Search<T>> | undefined;
  filtered: Memo<Expansion<T> | undefined>;
  heightCache: Memo<HeightCache>;
  heights: Memo<Heights<T>>;
  focused: Memo<TreeNode<T> | undefined>;
}

export function initialState<T>(options: Options<T>): TreeState<T> {
  return {
    expansion: { value: toExpansion(readIds(options.defaultExpandedIds)) },
    selection: { value: toSelection(readIds(options.defaultSelectedIds)) },
    checks: { value: toChecks(readIds(options.defaultCheckedIds), options) },
    announcement: '',
  };
}

export function derive<T>(inputs: Inputs<T>, last: Derived<T> | undefined): Derived<T> {
  const { options, state, loader } = inputs;
  const expansion = resolveControlled(
    options.expandedIds,
    state.expansion,
    last?.expansion,
    toExpansion<T>,
  );
  const selection = resolveControlled(
    options.selectedIds,
    state.selection,
    last?.selection,
    toSelection<T>,
  );
  const checks = resolveControlled(options.checkedIds, state.checks, last?.checks, (ids) =>
    toChecks(ids, options),
  );

  const read = (previous?: Snapshot<T>) =>
    readSnapshot(previous, options, loader.getState().loadedById, inputs.rereads);
  let snapshot = read(last?.snapshot);
  while (applyCachedChildren(loader, options, () => expansion.value.layout(snapshot.source))) {
    snapshot = read(snapshot);
  }
  const { source } = snapshot;

  const requestedSearch = searchFor(last?.requestedSearch, source, options);
  const { shown: search, isBusy } = inputs.searches.statusOf(requestedSearch?.value);
  const filtered = memo(
    last?.filtered,
    [search, state.filterExpansion],
    () => search && expansionForSearch(search, state.filterExpansion),
  );

  const shownExpansion = filtered.value ?? expansion.value;
  const isSearchStale = search && !search.source.hasSameStructure(source);
  const layout = shownExpansion.layout(isSearchStale ? search.source : source);

  const { version } = layout.source;
  const { rowHeight } = options;
  const heightCache = memo(last?.heightCache, [version, rowHeight], () => new HeightCache());
  const heights = memo(last?.heights, [layout, rowHeight], () =>
    heightsOf(layout, heightCache.value, rowHeight),
  );
  const focused = memo(last?.focused, [state.focused, layout.source], () =>
    followFocus(state.focused, layout.source, last),
  );
  const checksInMode = memo(last?.checksInMode, [checks, options.checkMode], () =>
    convertChecks(checks, options, source),
  );

  const view: TreeView<T> = {
    options,
    messages: { ...ENGLISH, ...options.messages },
    selectionMode: options.selectionMode ?? (options.checkable ? 'none' : 'single'),
    source,
    revision: snapshot.revision,
    loads: loader.getState().loads,
    search,
    isBusy,
    expansion: shownExpansion,
    selection: selection.value,
    checks: checksInMode.value,
    layout,
    heights: heights.value,
    focusedRow: nearestRow(layout, focused.value),
    state,
  };
  const steps = { snapshot, expansion, selection, checks, checksInMode, requestedSearch, filtered };
  return { ...steps, view, heightCache, heights, focused };
}

/** Converts the checks if `checkMode` has changed to or from 'independent'. */
function convertChecks<T>(
  { value, ids }: Controllable<Checks<T>>,
  options: Options<T>,
  source: Source<T>,
) {
  const isIndependent = value instanceof IndependentChecks;
  if (isIndependent === (options.checkMode === 'independent')) return value;
  return toChecks(ids ?? value.ids(source), options);
}

function followFocus<T>(chosen: TreeNode<T> | undefined, source: Source<T>, last?: Derived<T>) {
  if (!chosen) return undefined;
  // Reusing the last result avoids searching unchanged data for a removed item again.
  const isUnchanged =
    last?.view.state.focused === chosen && last.view.layout.source.hasSameStructure(source);
  const node = (isUnchanged && last.focused.value) || chosen;
  return relocate(source, node) ?? replacementFor(source, node);
}
