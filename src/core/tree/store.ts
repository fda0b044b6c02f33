import { correctLoadedChecks } from './features/checks/commands.ts';
import { SearchQueue } from './features/filter/searchQueue.ts';
import { Loader } from './features/lazy/loader.ts';
import { foldersForFeed, syncLoads } from './features/lazy/sync.ts';
import { Typeahead } from './features/navigation/typeahead.ts';
import { memo, type Memo } from './memo.ts';
import { MAX_SIBLING_DISTANCE } from './model/lookup.ts';
import type { Options } from './options.ts';
import type { Tree, TreeDom, TreeHost, TreeRefs, TreeState, TreeView } from './types.ts';
import { derive, initialState, type Derived } from './view.ts';
import type { Row } from './virtualizer/layout.ts';

/**
 * Holds a tree's state. A host calls `derive` and `verify` to render, which it may do many times
 * over, `commit` for the render that it shows, and `settle` once that is in the document.
 */
export class TreeStore<T> implements Tree<T> {
  readonly host: TreeHost;
  readonly loader: Loader<T>;
  readonly refs: TreeRefs<T> = { typeahead: new Typeahead(), uncheckedBeforeLoad: new Map() };
  view!: TreeView<T>;
  dom!: TreeDom<T>;
  isMounted = false;

  readonly #searches: SearchQueue<T>;

  readonly #listeners = new Set<() => void>();
  #actions: { renderId: number; run: () => void }[] = [];
  #lastRenderId = 0;
  #state: TreeState<T>;
  #rereads = 0;
  #hasRecounted = false;

  #latest: Derived<T> | undefined;
  #committed: Derived<T> | undefined;
  #lastEffects: Derived<T> | undefined;
  #feedSync: Memo<void> | undefined;

  constructor(options: Options<T>, host: TreeHost) {
    this.host = host;
    this.loader = new Loader(host.rerender);
    // Renders at once, so that no user input joins the render that shows a result.
    this.#searches = new SearchQueue<T>(() => host.flush(host.rerender));
    this.#state = initialState(options);
  }

  /** Returns the function that marks the tree as gone. */
  mount(): () => void {
    this.isMounted = true;
    return () => {
      this.isMounted = false;
    };
  }

  derive(options: Options<T>): Derived<T> {
    // A render that is tried again finds its work done.
    const isRetry = this.#latest && this.#latest.view.options.items === options.items;
    const inputs = {
      options,
      state: this.#state,
      rereads: this.#rereads,
      loader: this.loader,
      searches: this.#searches,
    };
    this.#latest = derive(inputs, isRetry ? this.#latest : this.#committed);
    return this.#latest;
  }

  /**
   * Of the rows about to be drawn, returns those that are safe to show to the app's code. If they
   * belie the counts or the heights, it has the data read again before anything is committed.
   */
  verify({ source, layout, heights }: TreeView<T>, rows: Row<T>[]): Row<T>[] {
    if (layout.source !== source) {
      // The last result of a search stays until the next. A table may have lost its items by then.
      const isTable = layout.source.virtualRoot.children === source.virtualRoot.children;
      return isTable ? rows.filter(({ node }) => source.resolve(node, MAX_SIBLING_DISTANCE)) : rows;
    }
    const isOutdated = !rows.every((row) => heights.fits(row)) || layout.isOutdated;
    // Once is enough: data that never agrees with itself must not render without end.
    if (isOutdated && !this.#hasRecounted) {
      this.#hasRecounted = true;
      this.reread();
    }
    return rows;
  }

  commit(derived: Derived<T>, dom: TreeDom<T>): void {
    this.#committed = derived;
    this.view = derived.view;
    this.dom = dom;
    this.#hasRecounted = false;
    if (this.#state.filterExpansion?.search.query !== derived.view.search?.query) {
      this.#state = { ...this.#state, filterExpansion: undefined };
    }
  }

  /** Starts and stops the work that the committed render calls for. `turn` is the last it took in. */
  runEffects(renderId: number): void {
    const now = this.#committed!;
    const before = this.#lastEffects;
    this.#lastEffects = now;
    this.#searches.request(now.requestedSearch?.value);
    this.#syncLazyChildren(now, before);

    for (const listener of this.#listeners) listener();
    const due = this.#actions.filter((action) => action.renderId <= renderId);
    this.#actions = this.#actions.slice(due.length);
    for (const { run } of due) run();
  }

  /** For a tree that is hidden or gone. A hidden one keeps its loads. */
  pause(): void {
    this.#searches.stop();
    this.refs.typeahead.reset();
    this.#lastEffects = undefined;
    this.#feedSync = undefined;
    this.view.options.childrenFeed?.follow(this, []);
    if (!this.isMounted) this.loader.abortAll();
  }

  update(changes: Partial<TreeState<T>>): void {
    const { view } = this;
    this.#state = { ...this.#state, ...changes };
    const expansion = view.search ? changes.filterExpansion?.expansion : changes.expansion?.value;
    this.view = {
      ...view,
      state: this.#state,
      expansion: expansion ?? view.expansion,
      selection: changes.selection?.value ?? view.selection,
      checks: changes.checks?.value ?? view.checks,
    };
    this.host.rerender();
  }

  announce(text: string): void {
    // A live region ignores a repeat of the same text.
    const isRepeat = this.#state.announcement === text;
    this.update({ announcement: isRepeat ? `${text}\u00a0` : text });
  }

  reread(): void {
    this.#rereads++;
    this.host.rerender();
  }

  get isAwaitingRender(): boolean {
    return this.#actions.length > 0;
  }

  afterRender(run: () => void): void {
    this.#lastRenderId++;
    this.#actions.push({ renderId: this.#lastRenderId, run });
    this.host.requestRender(this.#lastRenderId);
  }

  onRender(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #syncLazyChildren({ view, expansion }: Derived<T>, before: Derived<T> | undefined): void {
    const { source, layout, loads, options } = view;
    const earlier = before?.view;
    if (earlier && source.loadedById !== earlier.source.loadedById)
      correctLoadedChecks(this, earlier.source);
    if (source !== earlier?.source) this.loader.dropReplacedChildren(source);
    syncLoads(this, expansion.value);

    const feed = options.childrenFeed;
    if (!feed) earlier?.options.childrenFeed?.follow(this, []);
    this.#feedSync = memo(this.#feedSync, [feed, layout, loads, expansion], () =>
      feed?.follow(this, foldersForFeed(this, expansion.value)),
    );
  }
}
