import { readChildren, toList, type TreeAccessors, type TreeId } from '../../model/accessors.ts';
import { relocateAll } from '../../model/lookup.ts';
import {
  placeOf,
  standsFor,
  type Listing,
  type Listings,
  type Source,
  type TreeNode,
} from '../../model/source.ts';

/** An immutable snapshot. */
export interface LoadState<T> {
  listings: Listings<T>;
  /** The loads under way, and those that failed. */
  loads: ReadonlyMap<TreeId, Load<T>>;
}

export interface Load<T> {
  node: TreeNode<T>;
  controller: AbortController;
  /** Resolves to whether the children arrived. */
  done: Promise<boolean>;
  /** A load begun for a closed node goes on; one whose node closes is dropped. */
  wasOpen?: boolean;
  failure?: { error: unknown };
}

const ownChildren = <T>({ source, item }: TreeNode<T>) => readChildren(source.accessors, item);

/** Runs `loadChildren` and keeps what it returns. */
export class Loader<T> {
  readonly #listings = new Map<TreeId, Listing<T>>();
  readonly #loads = new Map<TreeId, Load<T>>();
  /** Listings whose folder has left the data, and is not searched for again. */
  readonly #orphans = new WeakSet<Listing<T>>();
  readonly #onChange: () => void;
  #state: LoadState<T> | undefined;
  #listingsCopy: Listings<T> | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  getState(): LoadState<T> {
    this.#listingsCopy ??= new Map(this.#listings);
    this.#state ??= { listings: this.#listingsCopy, loads: new Map(this.#loads) };
    return this.#state;
  }

  /** Joins the load under way for `node`, if there is one and `again` is not set. */
  load(node: TreeNode<T>, { loadChildren }: TreeAccessors<T>, again = false): Promise<boolean> {
    const { id, item } = node;
    const earlier = this.#loads.get(id);
    if (earlier && !earlier.failure && !again) return earlier.done;

    const controller = new AbortController();
    const { signal } = controller;
    const fetchChildren = async () => toList<T>(await loadChildren?.(item, { signal })) ?? [];
    const done = new Promise<boolean>((resolve) => {
      // Whoever waits for a load that another replaces gets the outcome of that one.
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

  /** Takes children from where they are kept. They never hide children that the item has itself. */
  receive(node: TreeNode<T>, children: readonly T[], { isQuiet = false } = {}): void {
    const own = ownChildren(node);
    if (this.#loads.get(node.id)?.failure) this.#loads.delete(node.id);
    this.#list(node, { children, replaces: own?.length ? undefined : own, isEdited: false });
    if (!isQuiet) this.#onChange();
  }

  /** Shows a failure that came about outside `load`. */
  fail(node: TreeNode<T>, error: unknown): void {
    if (this.#loads.has(node.id)) return;
    const done = Promise.resolve(false);
    this.#loads.set(node.id, { node, controller: new AbortController(), done, failure: { error } });
    this.#publish();
  }

  /** Replaces a folder's children from the next render on, without asking for one. */
  edit(node: TreeNode<T>, children: readonly T[]): void {
    this.#list(node, { children, replaces: ownChildren(node), isEdited: true });
  }

  /** Loads those of `waiting` that are open, and aborts the loads of nodes that have closed. */
  sync(
    waiting: Iterable<TreeNode<T>>,
    isOpen: (node: TreeNode<T>) => boolean,
    accessors: TreeAccessors<T>,
  ): void {
    for (const node of waiting) {
      const isKnown = this.#loads.has(node.id) || this.#listings.get(node.id)?.children;
      if (!isKnown) void this.load(node, accessors);
    }
    for (const load of this.#loads.values()) {
      if (isOpen(load.node)) load.wasOpen = true;
      else if (load.wasOpen) this.#abort(load);
    }
  }

  /** Lets go of the children that the app has come to keep itself, so that they never return. */
  yieldTo(source: Source<T>): void {
    const kept = [...this.#listings.values()].filter(
      (listing) => listing.children && !this.#orphans.has(listing),
    );
    const nodes = new Map(
      relocateAll(
        source,
        kept.map(({ place }) => place),
      ).map((node) => [node.id, node]),
    );
    for (const listing of kept) {
      const node = nodes.get(listing.place.id);
      const own = node && ownChildren(node);
      if (!node) this.#orphans.add(listing);
      if (!own || standsFor(listing, own)) continue;
      this.#list(node, { children: undefined, replaces: undefined, isEdited: false });
    }
  }

  abortAll(): void {
    for (const load of this.#loads.values()) this.#abort(load);
  }

  #list(node: TreeNode<T>, content: Pick<Listing<T>, 'children' | 'replaces' | 'isEdited'>): void {
    const { children } = content;
    const earlier = this.#listings.get(node.id);
    this.#state = undefined;
    if (children && children === earlier?.children) return;
    const wasFilled = !!earlier?.wasFilled || !!children?.length;
    this.#listings.set(node.id, {
      ...content,
      place: placeOf(node),
      wasLazy: node.isLazy,
      wasFilled,
    });
    this.#listingsCopy = undefined;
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

/** A folder whose children the tree has, is loading or has failed to load. */
export interface FedFolder<T> {
  id: TreeId;
  item: T;
  isOpen: boolean;
  /** Its children, if the last change to them was made in the tree. */
  edited: readonly T[] | undefined;
  receive(children: readonly T[]): void;
  fail(error: unknown): void;
}

/** A cache outside the tree that holds the children, and knows when they change. */
export interface ChildrenFeed<T> {
  /** The children that are there without loading. Called during the render. */
  peek(item: T): readonly T[] | undefined;
  /** Names all the folders of one `tree`, whenever they change. With none, it is done with. */
  follow(tree: object, folders: readonly FedFolder<T>[]): void;
}
