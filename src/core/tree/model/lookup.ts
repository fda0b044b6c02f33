import type { TreeId } from './accessors.ts';
import { hashOf, NO_SLOT, PlaceTable } from './idTable.ts';
import {
  compareNodes,
  type Edition,
  type Listing,
  type Place,
  type Source,
  type TreeNode,
} from './source.ts';
import { finish, startWalk, visitAll, type Work } from './walk.ts';

// Finds nodes by id. Nothing is indexed until an id is sought, and then only as far as that id.

/** For more ids than this, one walk is quicker than the index. */
const MAX_IDS_LOOKED_UP = 100_000;
/** Lists that are loaded again and again leave slots behind. Past this many, the index restarts. */
const MAX_SLOTS_ADDED = 2_000_000;
const STEP = 200;
/** A node that has moved by more siblings than this is quicker to look up than to follow. */
export const NEARBY = 100;

/** Reads the nodes at a table's slots, each shared ancestor once. */
class Reader<T> {
  readonly #table: PlaceTable;
  readonly #source: Source<T>;
  readonly #nodes = new Map<number, TreeNode<T> | undefined>();

  constructor(table: PlaceTable, source: Source<T>) {
    this.#table = table;
    this.#source = source;
    this.#nodes.set(NO_SLOT, source.top);
  }

  /** The slots of those `ids` that are still where they were seen. */
  slotsOf(ids: readonly TreeId[]): number[] {
    const candidates = this.#table.slotsOf(ids.map(hashOf));
    return ids.flatMap(
      (id) => candidates.get(hashOf(id))!.find((slot) => this.nodeAt(slot)?.id === id) ?? [],
    );
  }

  nodeAt(slot: number): TreeNode<T> | undefined {
    const unread = [];
    let above = slot;
    for (; !this.#nodes.has(above); above = this.#table.parentOf(above)) unread.push(above);
    let node = this.#nodes.get(above);
    for (const step of unread.reverse()) {
      const index = this.#table.indexOf(step);
      node = node && index < node.children.length ? this.#source.child(node, index) : undefined;
      this.#nodes.set(step, node);
    }
    return node;
  }
}

/** The places of the ids of one edition. It takes one pass at most, and then follows the loads. */
class Index<T> {
  readonly table = new PlaceTable();

  readonly #pass: Work;
  readonly #listings: Map<TreeId, Listing<T>>;
  #slotsAdded = 0;
  /** The hashes of the ids that the pass is to meet before it pauses. */
  #unseen = new Set<number>();

  constructor(source: Source<T>) {
    this.#listings = new Map(source.listings);
    this.#pass = this.#startWalk(source.top, NO_SLOT);
  }

  get isCluttered(): boolean {
    return this.#slotsAdded > MAX_SLOTS_ADDED;
  }

  /** Goes on with the pass until it has met all of `ids`. Returns whether the table grew. */
  seek(ids: Iterable<TreeId>): boolean {
    const sizeBefore = this.table.size;
    this.#unseen = new Set(Array.from(ids, hashOf));
    let isDone = false;
    while (!isDone && this.#unseen.size > 0) isDone = this.#pass(STEP);
    this.#unseen.clear();
    return this.table.size > sizeBefore;
  }

  /** Ends the pass, and adds what has been loaded since it began. Returns whether the table grew. */
  complete(source: Source<T>): boolean {
    const sizeAtStart = this.table.size;
    finish(this.#pass);
    const sizeBefore = this.table.size;
    const reader = new Reader(this.table, source);
    // A folder that has no slot yet lies in another new listing, whose walk takes it in.
    const relisted = [...source.listings].filter(
      ([id, listing]) => this.#listings.get(id) !== listing,
    );
    for (const slot of reader.slotsOf(relisted.map(([id]) => id))) {
      finish(this.#startWalk(reader.nodeAt(slot)!, slot));
    }
    for (const [id, listing] of source.listings) this.#listings.set(id, listing);
    this.#slotsAdded += this.table.size - sizeBefore;
    return this.table.size > sizeAtStart;
  }

  #startWalk(start: TreeNode<T>, startSlot: number): Work {
    const slots = [startSlot];
    return startWalk(start, {
      enter: ({ id, index, depth, children }) => {
        const level = depth - start.depth;
        const hash = hashOf(id);
        slots[level] = this.table.add(hash, slots[level - 1]!, index);
        this.#unseen.delete(hash);
        return children.length > 0;
      },
    });
  }
}

const indexes = /* @__PURE__ */ new WeakMap<Edition, unknown>();
/** Most places outlast an edit, so the fullest table of a tree's earlier editions is tried first. */
const hints = /* @__PURE__ */ new WeakMap<object, PlaceTable>();

/** The nodes of those `ids` that are loaded, in no order. */
export function lookUp<T>(source: Source<T>, ids: Iterable<TreeId>) {
  const { edition } = source;
  const missing = new Set(ids);
  const found: TreeNode<T>[] = [];
  if (missing.size > MAX_IDS_LOOKED_UP) {
    visitAll(source.top, (node) => {
      if (missing.delete(node.id)) found.push(node);
      return missing.size === 0;
    });
    return found;
  }

  /** Returns whether all are found. */
  function takeFrom(table: PlaceTable | undefined): boolean {
    if (!table || missing.size === 0) return missing.size === 0;
    const reader = new Reader(table, source);
    for (const slot of reader.slotsOf([...missing])) {
      const node = reader.nodeAt(slot)!;
      found.push(node);
      missing.delete(node.id);
    }
    return missing.size === 0;
  }

  const known = indexes.get(edition) as Index<T> | undefined;
  for (const table of new Set([known?.table, hints.get(edition.series)])) {
    if (takeFrom(table)) return found;
  }
  const index = known && !known.isCluttered ? known : new Index(source);
  indexes.set(edition, index);
  const { table } = index;
  if (index.seek(missing)) takeFrom(table);
  if (missing.size > 0 && index.complete(source)) takeFrom(table);
  const hint = hints.get(edition.series);
  if (!hint || table.size * 2 > hint.size) hints.set(edition.series, table);
  return found;
}

/** The nodes of those `ids` that are loaded, in tree order. */
export function findNodes<T>(source: Source<T>, ids: Iterable<TreeId>) {
  return lookUp(source, ids).sort(compareNodes);
}

/** What a node of any version is in `source`, wherever it has moved. */
export function relocate<T>(source: Source<T>, node: TreeNode<T>): TreeNode<T> | undefined {
  return source.follow(node, NEARBY) ?? lookUp(source, [node.id])[0];
}

/** The same for many nodes, in no order and without those that are gone. */
export function relocateAll<T>(source: Source<T>, nodes: Iterable<Place>): TreeNode<T>[] {
  const found: TreeNode<T>[] = [];
  const moved: TreeId[] = [];
  for (const node of nodes) {
    const followed = source.follow(node, NEARBY);
    if (followed) found.push(followed);
    else moved.push(node.id);
  }
  return found.concat(lookUp(source, moved));
}

/** The folders whose loaded children are others than in `earlier`, where they are still there. */
export function relistedFolders<T>(source: Source<T>, earlier: Source<T>): TreeNode<T>[] {
  const listed = (id: TreeId) => (source.listings.get(id) ?? earlier.listings.get(id)!).place;
  return relocateAll(source, source.relistedSince(earlier).map(listed));
}

export function findNode<T>(source: Source<T>, id: TreeId): TreeNode<T> | undefined {
  return lookUp(source, [id])[0];
}
