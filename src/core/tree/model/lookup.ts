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

// Finds nodes by id. The index is built on demand, and only as far as the requested ids.

/** For more ids than this, one walk is quicker than the index. */
const MAX_IDS_LOOKED_UP = 100_000;
/** Reloading a folder leaves stale slots. After this many added slots, the index is rebuilt. */
const MAX_SLOTS_ADDED = 2_000_000;
const STEP = 200;
/** A node that has moved further among its siblings is looked up in the index instead. */
export const MAX_SIBLING_DISTANCE = 100;

/** Turns slots into nodes, reading each shared ancestor once. */
class SlotReader<T> {
  readonly #table: IdTable;
  readonly #source: Source<T>;
  readonly #nodes = new Map<number, TreeNode<T> | undefined>();

  constructor(table: IdTable, source: Source<T>) {
    this.#table = table;
    this.#source = source;
    this.#nodes.set(NO_SLOT, source.virtualRoot);
  }

  /** Returns the slots of the `ids` that are still at their recorded position. */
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

/** Fills the id table of one data version. It walks the data at most once, and then adds loads. */
class IdIndex<T> {
  readonly table = new IdTable();

  readonly #walk: ResumableWork;
  readonly #loadedById: Map<TreeId, LoadedChildren<T>>;
  #slotsAdded = 0;
  /** The hashes that the walk must reach before it pauses. */
  #unseen = new Set<number>();

  constructor(source: Source<T>) {
    this.#loadedById = new Map(source.loadedById);
    this.#walk = this.#startWalk(source.virtualRoot, NO_SLOT);
  }

  get hasTooManyStaleSlots(): boolean {
    return this.#slotsAdded > MAX_SLOTS_ADDED;
  }

  /** Continues the walk until it has seen all `ids`. Returns whether the table grew. */
  indexUntil(ids: Iterable<TreeId>): boolean {
    const sizeBefore = this.table.size;
    this.#unseen = new Set(Array.from(ids, hashOf));
    let isDone = false;
    while (!isDone && this.#unseen.size > 0) isDone = this.#walk(STEP);
    this.#unseen.clear();
    return this.table.size > sizeBefore;
  }

  /** Finishes the walk and adds the children loaded since. Returns whether the table grew. */
  complete(source: Source<T>): boolean {
    const sizeAtStart = this.table.size;
    runToEnd(this.#walk);
    const sizeBefore = this.table.size;
    const reader = new SlotReader(this.table, source);
    // A folder without a slot is inside another reloaded folder, whose walk will add it.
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
/** Most nodes keep their position in an edit, so an earlier version's table is tried first. */
const previousTables = /* @__PURE__ */ new WeakMap<object, IdTable>();

/** Returns the loaded nodes that have these ids, in any order. */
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

/** Returns the loaded nodes that have these ids, in tree order. */
export function findNodes<T>(source: Source<T>, ids: Iterable<TreeId>) {
  return lookUp(source, ids).sort(compareNodes);
}

/** Finds a node from any data version in `source`, even if it has moved to another parent. */
export function relocate<T>(source: Source<T>, node: TreeNode<T>): TreeNode<T> | undefined {
  return source.resolve(node, MAX_SIBLING_DISTANCE) ?? lookUp(source, [node.id])[0];
}

/** Like `relocate` for many nodes. The result is unordered and omits removed nodes. */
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

/** The folders in `source` whose loaded children have changed since `earlier`. */
export function reloadedFolders<T>(source: Source<T>, earlier: Source<T>): TreeNode<T>[] {
  const pathOf = (id: TreeId) => (source.loadedById.get(id) ?? earlier.loadedById.get(id)!).path;
  return relocateAll(source, source.reloadedSince(earlier).map(pathOf));
}

export function findNode<T>(source: Source<T>, id: TreeId): TreeNode<T> | undefined {
  return lookUp(source, [id])[0];
}
