import { readChildren, toList, type TreeAccessors, type TreeId } from '../../model/accessors.ts';
import { relocateAll } from '../../model/lookup.ts';
import {
  stillReplaces,
  toNodePath,
  type LoadedChildren,
  type LoadedChildrenById,
  type Source,
  type TreeNode,
} from '../../model/source.ts';

/** An immutable snapshot. */
export interface LoadState<T> {
  loadedById: LoadedChildrenById<T>;
  /** Pending and failed loads. */
  loads: ReadonlyMap<TreeId, Load<T>>;
}

export interface Load<T> {
  node: TreeNode<T>;
  controller: AbortController;
  /** Resolves to whether the children arrived. */
  done: Promise<boolean>;
  /** Set once the node has been open. Only then does a closed node abort the load. */
  wasOpen?: boolean;
  failure?: { error: unknown };
}

const ownChildren = <T>({ source, item }: TreeNode<T>) => readChildren(source.accessors, item);

/** Runs `loadChildren` and keeps what it returns. */
export class Loader<T> {
  readonly #loadedById = new Map<TreeId, LoadedChildren<T>>();
  readonly #loads = new Map<TreeId, Load<T>>();
  /** Entries whose folder has left the data. It is not searched for again. */
  readonly #orphans = new WeakSet<LoadedChildren<T>>();
  readonly #onChange: () => void;
  #state: LoadState<T> | undefined;
  #loadedCopy: LoadedChildrenById<T> | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  getState(): LoadState<T> {
    this.#loadedCopy ??= new Map(this.#loadedById);
    this.#state ??= { loadedById: this.#loadedCopy, loads: new Map(this.#loads) };
    return this.#state;
  }

  /** Loads a node's children. Reuses a pending load unless `isReload` is set. */
  load(node: TreeNode<T>, { loadChildren }: TreeAccessors<T>, isReload = false): Promise<boolean> {
    const { id, item } = node;
    const earlier = this.#loads.get(id);
    if (earlier && !earlier.failure && !isReload) return earlier.done;

    const controller = new AbortController();
    const { signal } = controller;
    const fetchChildren = async () => toList<T>(await loadChildren?.(item, { signal })) ?? [];
    const done = new Promise<boolean>((resolve) => {
      // If a reload replaces this load, its callers get the result of the reload.
      signal.addEventListener('abort', () => resolve(this.#loads.get(id)?.done ?? false));
      fetchChildren().then(
        (children) => {
          if (signal.aborted) return;
          this.#loads.delete(id);
          this.receive(node, children);
          resolve(true);
        },
        (error: unknown) => {
          if (signal.aborted) return;
          this.#loads.set(id, { ...this.#loads.get(id)!, failure: { error } });
          this.#publish();
          resolve(false);
        },
      );
    });
    this.#loads.set(id, { node, controller, done });
    earlier?.controller.abort();
    this.#publish();
    return done;
  }

  /** Stores children from a load or a feed. They never replace the item's own children. */
  receive(node: TreeNode<T>, children: readonly T[], { isSilent = false } = {}): void {
    const own = ownChildren(node);
    if (this.#loads.get(node.id)?.failure) this.#loads.delete(node.id);
    this.#setChildren(node, { children, replaces: own?.length ? undefined : own, isEdited: false });
    if (!isSilent) this.#onChange();
  }

  /** Records a failure that a feed has reported. */
  fail(node: TreeNode<T>, error: unknown): void {
    if (this.#loads.has(node.id)) return;
    const done = Promise.resolve(false);
    this.#loads.set(node.id, { node, controller: new AbortController(), done, failure: { error } });
    this.#publish();
  }

  /** Replaces a folder's children. The caller must request a render. */
  edit(node: TreeNode<T>, children: readonly T[]): void {
    this.#setChildren(node, { children, replaces: ownChildren(node), isEdited: true });
  }

  /** Starts the loads of `unloadedOpen`, and aborts those of nodes that have closed. */
  sync(
    unloadedOpen: Iterable<TreeNode<T>>,
    isOpen: (node: TreeNode<T>) => boolean,
    accessors: TreeAccessors<T>,
  ): void {
    for (const node of unloadedOpen) {
      const isKnown = this.#loads.has(node.id) || this.#loadedById.get(node.id)?.children;
      if (!isKnown) void this.load(node, accessors);
    }
    for (const load of this.#loads.values()) {
      if (isOpen(load.node)) load.wasOpen = true;
      else if (load.wasOpen) this.#abort(load);
    }
  }

  /** Drops the loaded children of items that now have their own, so they cannot reappear. */
  dropReplacedChildren(source: Source<T>): void {
    const kept = [...this.#loadedById.values()].filter(
      (loaded) => loaded.children && !this.#orphans.has(loaded),
    );
    const nodes = new Map(
      relocateAll(
        source,
        kept.map(({ path }) => path),
      ).map((node) => [node.id, node]),
    );
    for (const loaded of kept) {
      const node = nodes.get(loaded.path.id);
      const own = node && ownChildren(node);
      if (!node) this.#orphans.add(loaded);
      if (!own || stillReplaces(loaded, own)) continue;
      this.#setChildren(node, { children: undefined, replaces: undefined, isEdited: false });
    }
  }

  abortAll(): void {
    for (const load of this.#loads.values()) this.#abort(load);
  }

  #setChildren(
    node: TreeNode<T>,
    content: Pick<LoadedChildren<T>, 'children' | 'replaces' | 'isEdited'>,
  ): void {
    const { children } = content;
    const earlier = this.#loadedById.get(node.id);
    this.#state = undefined;
    if (children && children === earlier?.children) return;
    const hadChildren = !!earlier?.hadChildren || !!children?.length;
    this.#loadedById.set(node.id, {
      ...content,
      path: toNodePath(node),
      wasLazy: node.isLazy,
      hadChildren,
    });
    this.#loadedCopy = undefined;
  }

  #abort(load: Load<T>): void {
    this.#loads.delete(load.node.id);
    load.controller.abort();
    this.#publish();
  }

  #publish(): void {
    this.#state = undefined;
    this.#onChange();
  }
}

/** A folder whose children are loaded, are loading or have failed to load. */
export interface FedFolder<T> {
  id: TreeId;
  item: T;
  isOpen: boolean;
  /** The folder's children if the tree edited them last, so that the feed can store them. */
  edited: readonly T[] | undefined;
  receive(children: readonly T[]): void;
  fail(error: unknown): void;
}

/** Connects the tree to an external cache of children, which can update them at any time. */
export interface ChildrenFeed<T> {
  /** Returns an item's cached children without loading. Called during render. */
  peek(item: T): readonly T[] | undefined;
  /** Called with all current folders of `tree` whenever they change. An empty list unsubscribes. */
  follow(tree: object, folders: readonly FedFolder<T>[]): void;
}
