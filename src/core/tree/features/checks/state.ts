import { idList, type Ids } from '../../controlled.ts';
import type { TreeId } from '../../model/accessors.ts';
import { findNodes, lookUp } from '../../model/lookup.ts';
import type { Source, TreeNode } from '../../model/source.ts';
import { runToEnd, startWalk } from '../../model/walk.ts';
import type { Options } from '../../options.ts';
import {
  checkNodeOf,
  childCheckNode,
  explicitEntries,
  withCheckNodes,
  type CheckNode,
} from './checkTree.ts';

export type CheckState = boolean | 'mixed';

/** Which nodes are checked. Immutable. */
export interface Checks<T> {
  stateOf(node: TreeNode<T>): CheckState;
  /** Checks or unchecks `nodes` of one source. `excluded` descendants keep their state. */
  with(nodes: readonly TreeNode<T>[], isChecked: boolean, excluded?: TreeNode<T>[]): Checks<T>;
  /** The checked ids, followed by the unloaded ones. After `limit`, descendants are left out. */
  ids(source: Source<T>, limit?: number): TreeId[];
  mixedIds(source: Source<T>): TreeId[];
  /** Checked ids that are not in the data, but may be loaded later. */
  unloadedIds(source: Source<T>): readonly TreeId[];
}

interface CheckTree<T> {
  source: Source<T>;
  root: CheckNode;
  unloaded: readonly TreeId[];
}

/** Up to this many items keep their check when they move out of a checked parent. */
const MAX_IDS_KEPT = 50_000;

function unloadedOf<T>(source: Source<T>, ids: Iterable<TreeId>, found: TreeNode<T>[]): TreeId[] {
  if (!source.accessors.loadChildren) return [];
  const missing = new Set(ids);
  for (const { id } of found) missing.delete(id);
  return [...missing];
}

/** A check includes all descendants. Only mixed nodes are stored, so it costs O(depth). */
export class CascadingChecks<T> implements Checks<T> {
  readonly #checkTrees = new WeakMap<Source<T>, CheckTree<T>>();
  #latest: CheckTree<T> | undefined;
  /** Returns the checked ids, from which the check tree is rebuilt for new data. */
  readonly #getIds: () => readonly TreeId[];

  constructor(getIds: () => readonly TreeId[]) {
    this.#getIds = getIds;
  }

  stateOf(node: TreeNode<T>): CheckState {
    const check = checkNodeOf(this.#checkTreeFor(node.source).root, node);
    return typeof check === 'boolean' ? check : 'mixed';
  }

  with(nodes: readonly TreeNode<T>[], isChecked: boolean, excluded: TreeNode<T>[] = []): Checks<T> {
    if (nodes.length === 0) return this;
    const before = this.#checkTreeFor(nodes[0]!.source);
    const changed = withCheckNodes(before.root, nodes, () => isChecked);
    const checkTree = {
      ...before,
      root: withCheckNodes(changed, excluded, (node) => checkNodeOf(before.root, node)),
    };
    const next = new CascadingChecks<T>(() => idsToKeep(checkTree));
    next.#latest = checkTree;
    return next;
  }

  ids(source: Source<T>, limit = Infinity): TreeId[] {
    return listIds(this.#checkTreeFor(source), limit);
  }

  mixedIds(source: Source<T>): TreeId[] {
    const named = [...explicitEntries(this.#checkTreeFor(source).root)];
    return named.filter(([, check]) => typeof check === 'object').map(([id]) => id);
  }

  unloadedIds(source: Source<T>): readonly TreeId[] {
    return this.#checkTreeFor(source).unloaded;
  }

  #checkTreeFor(source: Source<T>): CheckTree<T> {
    const known = this.#checkTrees.get(source);
    if (known) return known;
    const latest = this.#latest;
    const grown = latest && hasOnlyGrown(latest.source, source) ? latest : undefined;
    let checkTree = grown && { ...grown, source };
    if (!checkTree || !source.hasSameStructure(grown!.source)) {
      const ids = grown?.unloaded ?? this.#getIds();
      const found = lookUp(source, ids);
      const root = withCheckNodes(grown?.root ?? false, found, () => true);
      checkTree = { source, root, unloaded: unloadedOf(source, ids, found) };
    }
    this.#checkTrees.set(source, checkTree);
    this.#latest = checkTree;
    return checkTree;
  }
}

/** Whether the only change is that lazy folders have loaded for the first time. */
function hasOnlyGrown<T>(before: Source<T>, after: Source<T>): boolean {
  const isFirstLoad = (id: TreeId) =>
    !before.loadedById.has(id) && after.loadedById.get(id)!.wasLazy;
  return before.version === after.version && after.reloadedSince(before).every(isFirstLoad);
}

function listIds<T>({ source, root, unloaded }: CheckTree<T>, limit: number): TreeId[] {
  const ids: TreeId[] = [];
  const above = [root];
  const work = startWalk(source.virtualRoot, {
    enter(node) {
      const outer = above[node.depth]!;
      const check = childCheckNode(outer, node);
      above[node.depth + 1] = check;
      if (check !== true) return check !== false;
      if (outer !== true || node.depth === 0 || ids.length < limit) ids.push(node.id);
      return node.children.length > 0 && ids.length < limit;
    },
    // Looking up a few checked children is faster than visiting a very long list.
    shownIn(node) {
      const check = above[node.depth + 1]!;
      if (typeof check === 'boolean') return check ? undefined : [];
      if (check.rest || check.except.size * 100 > node.children.length) return undefined;
      const named = findNodes(source, check.except.keys());
      const isInPlace = named.every(({ parent }) => Object.is(parent!.id, node.id));
      return isInPlace ? named.map(({ index }) => index) : undefined;
    },
  });
  runToEnd(work);
  return ids.concat(unloaded);
}

function idsToKeep<T>(checkTree: CheckTree<T>): TreeId[] {
  const ids = listIds(checkTree, MAX_IDS_KEPT);
  // If the data was mutated, the walk misses items that have moved, so add the stored ids too.
  for (const [id, check] of explicitEntries(checkTree.root)) if (check === true) ids.push(id);
  return ids;
}

/** Checking a node affects neither its ancestors nor its descendants. */
export class IndependentChecks<T> implements Checks<T> {
  readonly #ids: ReadonlySet<TreeId>;

  constructor(ids: Iterable<TreeId>) {
    this.#ids = new Set(ids);
  }

  stateOf(node: TreeNode<T>): CheckState {
    return this.#ids.has(node.id);
  }

  with(nodes: readonly TreeNode<T>[], isChecked: boolean): Checks<T> {
    const ids = new Set(this.#ids);
    for (const { id } of nodes) {
      if (isChecked) ids.add(id);
      else ids.delete(id);
    }
    return new IndependentChecks(ids);
  }

  ids(source: Source<T>): TreeId[] {
    const found = findNodes(source, this.#ids);
    return found.map(({ id }) => id).concat(unloadedOf(source, this.#ids, found));
  }

  mixedIds(): TreeId[] {
    return [];
  }

  unloadedIds(source: Source<T>): readonly TreeId[] {
    return unloadedOf(source, this.#ids, lookUp(source, this.#ids));
  }
}

export function toChecks<T>(ids: Ids, { checkMode }: Options<T>): Checks<T> {
  if (checkMode === 'independent') return new IndependentChecks<T>(idList(ids));
  return new CascadingChecks<T>(() => idList(ids));
}
