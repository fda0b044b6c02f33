import { QueryObserver, type QueryClient, type QueryObserverOptions } from '@tanstack/react-query';
import type { ChildrenFeed, FedFolder } from '../core/tree/features/lazy/loader.ts';
import { toList, type TreeId } from '../core/tree/model/accessors.ts';

/** The queries of the folders, as of one render. */
export interface Queries<T> {
  client: QueryClient;
  optionsOf(item: T): QueryObserverOptions;
  /** Whether a persister is still restoring the cache, so missing data may still arrive. */
  isRestoring: boolean;
}

/** By tree, and then by folder. */
export type FolderObservers<T> = WeakMap<object, Map<TreeId, FolderObserver<T>>>;

const childrenIn = <T>(data: unknown) => toList<T>(data) ?? [];
/** Edited lists that have already been written to their query. */
const written = /* @__PURE__ */ new WeakSet<object>();

/** Options for an observer that is notified of every change, and fetches only if `isActive`. */
function observerOptions<T>(queries: Queries<T>, item: T, isActive: boolean): QueryObserverOptions {
  const options = queries.optionsOf(item);
  const isEnabled = isActive && !queries.isRestoring;
  return { ...options, notifyOnChangeProps: 'all', ...(!isEnabled && { enabled: false }) };
}

/** Passes the changes of one folder's query on to the tree. */
class FolderObserver<T> {
  readonly #observer: QueryObserver;
  #folder: FedFolder<T>;
  #data: unknown;
  #errorCount: number;
  #hasFailed = false;
  readonly stop: () => void;

  constructor(queries: Queries<T>, folder: FedFolder<T>) {
    this.#folder = folder;
    this.#observer = new QueryObserver(
      queries.client,
      observerOptions(queries, folder.item, false),
    );
    const { errorUpdateCount, isError } = this.#observer.getCurrentResult();
    this.#errorCount = errorUpdateCount;
    this.#hasFailed = isError;
    this.stop = this.#observer.subscribe(() => this.#report());
  }

  update(queries: Queries<T>, folder: FedFolder<T>): void {
    const { item, isOpen, edited } = folder;
    const options = observerOptions(queries, item, isOpen);
    this.#folder = folder;
    // The result of `select` cannot be converted back to the query's data.
    if (edited && !written.has(edited) && !options.select) {
      written.add(edited);
      queries.client.setQueryData(options.queryKey, edited);
    }
    this.#observer.setOptions(options);
    this.#report();
  }

  #report(): void {
    const { data, error, isError, isSuccess, errorUpdateCount } = this.#observer.getCurrentResult();
    const hasRecovered = this.#hasFailed && isSuccess;
    if (data !== undefined && (data !== this.#data || hasRecovered)) {
      this.#data = data;
      this.#hasFailed = false;
      this.#folder.receive(childrenIn(data));
    }
    if (isError && errorUpdateCount !== this.#errorCount) {
      this.#errorCount = errorUpdateCount;
      this.#hasFailed = true;
      if (this.#folder.isOpen) this.#folder.fail(error);
    }
  }
}

export function createFeed<T>(queries: Queries<T>, observers: FolderObservers<T>): ChildrenFeed<T> {
  return {
    peek(item) {
      const observer = new QueryObserver(queries.client, observerOptions(queries, item, false));
      const { data } = observer.getCurrentResult();
      return data === undefined ? undefined : childrenIn(data);
    },
    follow(tree, folders) {
      const before = observers.get(tree) ?? new Map<TreeId, FolderObserver<T>>();
      const now = new Map<TreeId, FolderObserver<T>>();
      observers.set(tree, now);
      for (const folder of folders) {
        const observer = before.get(folder.id) ?? new FolderObserver(queries, folder);
        now.set(folder.id, observer);
        observer.update(queries, folder);
      }
      for (const [id, observer] of before) if (!now.has(id)) observer.stop();
    },
  };
}

/** Fetches an item's children. Resolves early if they arrive in the cache first. */
export function fetchChildren<T>(queries: Queries<T>, item: T, signal: AbortSignal) {
  const observer = new QueryObserver(queries.client, observerOptions(queries, item, false));
  const start = observer.getCurrentResult();
  const isReload = start.data !== undefined;
  const mayFetch = !queries.isRestoring && queries.optionsOf(item).enabled !== false;

  return new Promise<readonly T[]>((resolve, reject) => {
    function settle(hasFetched: boolean) {
      const { data, error, isError, errorUpdateCount } = observer.getCurrentResult();
      if (isError && (hasFetched || errorUpdateCount !== start.errorUpdateCount)) reject(error);
      else if (data !== undefined && (hasFetched || !isReload)) resolve(childrenIn(data));
      else return;
      stop();
    }
    // A query is aborted when its last observer unsubscribes.
    const stop = observer.subscribe(() => settle(false));
    signal.addEventListener('abort', stop);
    if (mayFetch || isReload) void observer.refetch().then(() => settle(true));
  });
}
