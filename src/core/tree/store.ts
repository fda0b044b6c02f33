import { renderNow } from './afterRender.ts';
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
 * Holds a tree's state. The host calls `derive` and `verify` during each render, which React may
 * repeat or discard. It then calls `commit` for the render that is kept, and `runEffects` once the
 * DOM is updated.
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
  #previous: Derived<T> | undefined;
  #feedSync: Memo<void> | undefined;

  constructor(options: Options<T>, host: TreeHost) {
    this.host = host;
    this.loader = new Loader(host.rerender);
    this.#searches = new SearchQueue<T>((isSync) => (isSync ? renderNow(this) : host.rerender()));
    this.#state = initialState(options);
  }

  /** Returns the function to call on unmount. */
  mount(): () => void {
    this.isMounted = true;
    return () => {
      this.isMounted = false;
    };
  }

  derive(options: Options<T>): Derived<T> {
    // When React repeats a render, reuse the work of the first attempt.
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
   * Checks the rows that are about to render, and returns those that are safe to pass to the app.
   * If they do not match the cached counts or heights, the data is read again before the commit.
   */
  verify({ source, layout, heights }: TreeView<T>, rows: Row<T>[]): Row<T>[] {
    if (layout.source !== source) {
      // The previous search result is still shown. If the accessors read from a store, some of its
      // items may have been deleted.
      const hasSameItems = layout.source.virtualRoot.children === source.virtualRoot.children;
      return hasSameItems
        ? rows.filter(({ node }) => source.resolve(node, MAX_SIBLING_DISTANCE))
        : rows;
    }
    const isOutdated = !rows.every((row) => heights.fits(row)) || layout.isOutdated;
    // Recount only once per commit, so that inconsistent accessors cannot cause a render loop.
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

  /** Starts and stops searches and loads, and runs the `afterRender` actions up to `renderId`. */
  runEffects(renderId: number): void {
    const now = this.#committed!;
    const before = this.#previous;
    this.#previous = now;
    this.#searches.request(now.requestedSearch?.value);
    this.#syncLazyChildren(now, before);

    for (const listener of this.#listeners) listener();
    const due = this.#actions.filter((action) => action.renderId <= renderId);
    this.#actions = this.#actions.slice(due.length);
    for (const { run } of due) run();
  }

  /** Stops background work when the tree is hidden or unmounted. A hidden tree keeps its loads. */
  pause(): void {
    this.#searches.stop();
    this.refs.typeahead.reset();
    this.#previous = undefined;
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
