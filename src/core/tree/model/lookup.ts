import type { TreeId } from './accessors.ts';
import { hashOf, IdTable, NO_SLOT } from './idTable.ts';
import {
  compareNodes,
  type DataVersion,
  type LoadedChildren,
  type NodePath,
  type Source,
  type TreeNode,
} from './source.ts';
import { runToEnd, startWalk, visitAll, type ResumableWork } from './walk.ts';

// Finds nodes by id. Nothing is indexed until an id is sought, and then only as far as that id.

/** For more ids than this, one walk is quicker than the index. */
const MAX_IDS_LOOKED_UP = 100_000;
/** Lists that are loaded again and again leave slots behind. Past this many, the index restarts. */
const MAX_SLOTS_ADDED = 2_000_000;
const STEP = 200;
/** A node that has moved by more siblings than this is quicker to look up than to follow. */
export const MAX_SIBLING_DISTANCE = 100;

/** Reads the nodes at a table's slots, each shared ancestor once. */
class SlotReader<T> {
  readonly #table: IdTable;
  readonly #source: Source<T>;
  readonly #nodes = new Map<number, TreeNode<T> | undefined>();

  constructor(table: IdTable, source: Source<T>) {
    this.#table = table;
    this.#source = source;
    this.#nodes.set(NO_SLOT, source.virtualRoot);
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
class IdIndex<T> {
  readonly table = new IdTable();

  readonly #walk: ResumableWork;
  readonly #loadedById: Map<TreeId, LoadedChildren<T>>;
  #slotsAdded = 0;
  /** The hashes of the ids that the pass is to meet before it pauses. */
  #unseen = new Set<number>();

  constructor(source: Source<T>) {
    this.#loadedById = new Map(source.loadedById);
    this.#walk = this.#startWalk(source.virtualRoot, NO_SLOT);
  }

  get hasTooManyStaleSlots(): boolean {
    return this.#slotsAdded > MAX_SLOTS_ADDED;
  }

  /** Goes on with the pass until it has met all of `ids`. Returns whether the table grew. */
  indexUntil(ids: Iterable<TreeId>): boolean {
    const sizeBefore = this.table.size;
    this.#unseen = new Set(Array.from(ids, hashOf));
    let isDone = false;
    while (!isDone && this.#unseen.size > 0) isDone = this.#walk(STEP);
    this.#unseen.clear();
    return this.table.size > sizeBefore;
  }

  /** Ends the pass, and adds what has been loaded since it began. Returns whether the table grew. */
  complete(source: Source<T>): boolean {
    const sizeAtStart = this.table.size;
    runToEnd(this.#walk);
    const sizeBefore = this.table.size;
    const reader = new SlotReader(this.table, source);
    // A folder that has no slot yet lies in another new listing, whose walk takes it in.
    const reloaded = [...source.loadedById].filter(
      ([id, loaded]) => this.#loadedById.get(id) !== loaded,
    );
    for (const slot of reader.slotsOf(reloaded.map(([id]) => id))) {
      runToEnd(this.#startWalk(reader.nodeAt(slot)!, slot));
    }
    for (const [id, loaded] of source.loadedById) this.#loadedById.set(id, loaded);
    this.#slotsAdded += this.table.size - sizeBefore;
    return this.table.size > sizeAtStart;
  }

  #startWalk(start: TreeNode<T>, startSlot: number): ResumableWork {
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

const indexes = /* @__PURE__ */ new WeakMap<DataVersion, unknown>();
/** Most places outlast an edit, so the fullest table of a tree's earlier editions is tried first. */
const previousTables = /* @__PURE__ */ new WeakMap<object, IdTable>();

/** The nodes of those `ids` that are loaded, in no order. */
export function lookUp<T>(source: Source<T>, ids: Iterable<TreeId>) {
  const { version } = source;
  const missing = new Set(ids);
  const found: TreeNode<T>[] = [];
  if (missing.size > MAX_IDS_LOOKED_UP) {
    visitAll(source.virtualRoot, (node) => {
      if (missing.delete(node.id)) found.push(node);
      return missing.size === 0;
    });
    return found;
  }

  /** Returns whether all are found. */
  function takeFrom(table: IdTable | undefined): boolean {
    if (!table || missing.size === 0) return missing.size === 0;
    const reader = new SlotReader(table, source);
    for (const slot of reader.slotsOf([...missing])) {
      const node = reader.nodeAt(slot)!;
      found.push(node);
      missing.delete(node.id);
    }
    return missing.size === 0;
  }

  const known = indexes.get(version) as IdIndex<T> | undefined;
  for (const table of new Set([known?.table, previousTables.get(version.treeKey)])) {
    if (takeFrom(table)) return found;
  }
  const index = known && !known.hasTooManyStaleSlots ? known : new IdIndex(source);
  indexes.set(version, index);
  const { table } = index;
  if (index.indexUntil(missing)) takeFrom(table);
  if (missing.size > 0 && index.complete(source)) takeFrom(table);
  const previous = previousTables.get(version.treeKey);
  if (!previous || table.size * 2 > previous.size) previousTables.set(version.treeKey, table);
  return found;
}

/** The nodes of those `ids` that are loaded, in tree order. */
export function findNodes<T>(source: Source<T>, ids: Iterable<TreeId>) {
  return lookUp(source, ids).sort(compareNodes);
}

/** What a node of any version is in `source`, wherever it has moved. */
export function relocate<T>(source: Source<T>, node: TreeNode<T>): TreeNode<T> | undefined {
  return source.resolve(node, MAX_SIBLING_DISTANCE) ?? lookUp(source, [node.id])[0];
}

/** The same for many nodes, in no order and without those that are gone. */
export function relocateAll<T>(source: Source<T>, nodes: Iterable<NodePath>): TreeNode<T>[] {
  const found: TreeNode<T>[] = [];
  const moved: TreeId[] = [];
  for (const node of nodes) {
    const followed = source.resolve(node, MAX_SIBLING_DISTANCE);
    if (followed) found.push(followed);
    else moved.push(node.id);
  }
  return found.concat(lookUp(source, moved));
}

/** The folders whose loaded children are others than in `earlier`, where they are still there. */
export function reloadedFolders<T>(source: Source<T>, earlier: Source<T>): TreeNode<T>[] {
  const pathOf = (id: TreeId) => (source.loadedById.get(id) ?? earlier.loadedById.get(id)!).path;
  return relocateAll(source, source.reloadedSince(earlier).map(pathOf));
}

export function findNode<T>(source: Source<T>, id: TreeId): TreeNode<T> | undefined {
  return lookUp(source, [id])[0];
}
