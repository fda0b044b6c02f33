import { inForce, readIds, type Listed } from './controlled.ts';
import { IndependentChecks, toChecks, type Checks } from './features/checks/state.ts';
import { toExpansion, type Expansion } from './features/expansion/state.ts';
import { expansionUnder, searchFor, type Search } from './features/filter/search.ts';
import type { SearchQueue } from './features/filter/searchQueue.ts';
import type { Loader } from './features/lazy/loader.ts';
import { takeCachedChildren } from './features/lazy/sync.ts';
import { toSelection, type Selection } from './features/selection/state.ts';
import { memo, type Memo } from './memo.ts';
import { ENGLISH } from './messages.ts';
import { relocate } from './model/lookup.ts';
import { read, type Reading } from './model/snapshot.ts';
import type { Source, TreeNode } from './model/source.ts';
import type { Options } from './options.ts';
import type { TreeState, TreeView } from './types.ts';
import { heightsOf, type Heights } from './virtualizer/heights.ts';
import { nearestRow, successorOf } from './virtualizer/layout.ts';
import { Measures } from './virtualizer/variableHeights.ts';

export interface Inputs<T> {
  options: Options<T>;
  state: TreeState<T>;
  rereads: number;
  loader: Loader<T>;
  searches: SearchQueue<T>;
}

/** A view, and the steps towards it that the next one may use again. */
export interface Derived<T> {
  view: TreeView<T>;
  reading: Reading<T>;

  expansion: Listed<Expansion<T>>;
  selection: Listed<Selection<T>>;
  checks: Listed<Checks<T>>;
  checksInMode: Memo<Checks<T>>;
  wanted: Memo<Search<T>> | undefined;
  filtered: Memo<Expansion<T> | undefined>;
  measures: Memo<Measures>;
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
  const expansion = inForce(options.expandedIds, state.expansion, last?.expansion, toExpansion<T>);
  const selection = inForce(options.selectedIds, state.selection, last?.selection, toSelection<T>);
  const checks = inForce(options.checkedIds, state.checks, last?.checks, (ids) =>
    toChecks(ids, options),
  );

  let reading = read(last?.reading, options, loader.getState().listings, inputs.rereads);
  while (takeCachedChildren(loader, options, () => expansion.value.layout(reading.source))) {
    reading = read(reading, options, loader.getState().listings, inputs.rereads);
  }
  const { source } = reading;

  const wanted = searchFor(last?.wanted, source, options);
  const { shown: search, isBusy } = inputs.searches.statusOf(wanted?.value);
  const filtered = memo(
    last?.filtered,
    [search, state.filterEdits],
    () => search && expansionUnder(search, state.filterEdits),
  );

  const shownExpansion = filtered.value ?? expansion.value;
  const isLagging = search && !search.source.hasShapeOf(source);
  const layout = shownExpansion.layout(isLagging ? search.source : source);

  const { edition } = layout.source;
  const { rowHeight } = options;
  const measures = memo(last?.measures, [edition, rowHeight], () => new Measures());
  const heights = memo(last?.heights, [layout, rowHeight], () =>
    heightsOf(layout, measures.value, rowHeight),
  );
  const focused = memo(last?.focused, [state.focused, layout.source], () =>
    followFocus(state.focused, layout.source, last),
  );
  const checksInMode = memo(last?.checksInMode, [checks, options.checkMode], () =>
    inMode(checks, options, source),
  );

  const view: TreeView<T> = {
    options,
    messages: { ...ENGLISH, ...options.messages },
    selectionMode: options.selectionMode ?? (options.checkable ? 'none' : 'single'),
    source,
    revision: reading.revision,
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
  const steps = { reading, expansion, selection, checks, checksInMode, wanted, filtered };
  return { ...steps, view, measures, heights, focused };
}

/** The same checked ids, where `checkMode` has changed since they were read. */
function inMode<T>({ value, ids }: Listed<Checks<T>>, options: Options<T>, source: Source<T>) {
  const isIndependent = value instanceof IndependentChecks;
  if (isIndependent === (options.checkMode === 'independent')) return value;
  return toChecks(ids ?? value.ids(source), options);
}

function followFocus<T>(chosen: TreeNode<T> | undefined, source: Source<T>, last?: Derived<T>) {
  if (!chosen) return undefined;
  // An item that was not in this edition before is not sought again.
  const isSettled =
    last?.view.state.focused === chosen && last.view.layout.source.hasShapeOf(source);
  const node = (isSettled && last.focused.value) || chosen;
  return relocate(source, node) ?? successorOf(source, node);
}
