import { idList, type Ids } from '../../controlled.ts';
import type { TreeId } from '../../model/accessors.ts';
import { findNodes, lookUp } from '../../model/lookup.ts';
import type { Source, TreeNode } from '../../model/source.ts';
import { finish, startWalk } from '../../model/walk.ts';
import type { Options } from '../../options.ts';
import { markOf, markOfChild, namedIn, withMarks, type Mark } from './checkTree.ts';

export type CheckState = boolean | 'mixed';

/** Which nodes are checked. Immutable. */
export interface Checks<T> {
  stateOf(node: TreeNode<T>): CheckState;
  /** Checks or unchecks `nodes`, all of one source, while the `spared` ones below them stay. */
  with(nodes: readonly TreeNode<T>[], isChecked: boolean, spared?: TreeNode<T>[]): Checks<T>;
  /** Every checked id, and then those not loaded yet. Past `limit`, only enough to imply the rest. */
  ids(source: Source<T>, limit?: number): TreeId[];
  mixedIds(source: Source<T>): TreeId[];
  /** Checked ids that are not in the data, but may be loaded later. */
  unloadedIds(source: Source<T>): readonly TreeId[];
}

interface Marks<T> {
  source: Source<T>;
  top: Mark;
  unloaded: readonly TreeId[];
}

/** Up to this many items keep their check when they move out of a checked parent. */
const MAX_IDS_CARRIED = 50_000;

function unloadedOf<T>(source: Source<T>, ids: Iterable<TreeId>, found: TreeNode<T>[]): TreeId[] {
  if (!source.accessors.loadChildren) return [];
  const missing = new Set(ids);
  for (const { id } of found) missing.delete(id);
  return [...missing];
}

/** An id checks all below it. Only mixed nodes are stored, so a check costs its depth. */
export class CascadingChecks<T> implements Checks<T> {
  readonly #marks = new WeakMap<Source<T>, Marks<T>>();
  #latest: Marks<T> | undefined;
  /** The ids from which the marks are worked out for other data. */
  readonly #getIds: () => readonly TreeId[];

  constructor(getIds: () => readonly TreeId[]) {
    this.#getIds = getIds;
  }

  stateOf(node: TreeNode<T>): CheckState {
    const mark = markOf(this.#marksIn(node.source).top, node);
    return typeof mark === 'boolean' ? mark : 'mixed';
  }

  with(nodes: readonly TreeNode<T>[], isChecked: boolean, spared: TreeNode<T>[] = []): Checks<T> {
    if (nodes.length === 0) return this;
    const before = this.#marksIn(nodes[0]!.source);
    const changed = withMarks(before.top, nodes, () => isChecked);
    const marks = {
      ...before,
      top: withMarks(changed, spared, (node) => markOf(before.top, node)),
    };
    const next = new CascadingChecks<T>(() => carriedIds(marks));
    next.#latest = marks;
    return next;
  }

  ids(source: Source<T>, limit = Infinity): TreeId[] {
    return listIds(this.#marksIn(source), limit);
  }

  mixedIds(source: Source<T>): TreeId[] {
    const named = [...namedIn(this.#marksIn(source).top)];
    return named.filter(([, mark]) => typeof mark === 'object').map(([id]) => id);
  }

  unloadedIds(source: Source<T>): readonly TreeId[] {
    return this.#marksIn(source).unloaded;
  }

  #marksIn(source: Source<T>): Marks<T> {
    const known = this.#marks.get(source);
    if (known) return known;
    const latest = this.#latest;
    const grown = latest && hasOnlyGrown(latest.source, source) ? latest : undefined;
    let marks = grown && { ...grown, source };
    if (!marks || !source.hasShapeOf(grown!.source)) {
      const ids = grown?.unloaded ?? this.#getIds();
      const found = lookUp(source, ids);
      const top = withMarks(grown?.top ?? false, found, () => true);
      marks = { source, top, unloaded: unloadedOf(source, ids, found) };
    }
    this.#marks.set(source, marks);
    this.#latest = marks;
    return marks;
  }
}

/** Whether all that has happened is that lazy folders got their children. */
function hasOnlyGrown<T>(before: Source<T>, after: Source<T>): boolean {
  const isFirstLoad = (id: TreeId) => !before.listings.has(id) && after.listings.get(id)!.wasLazy;
  return before.edition === after.edition && after.relistedSince(before).every(isFirstLoad);
}

function listIds<T>({ source, top, unloaded }: Marks<T>, limit: number): TreeId[] {
  const ids: TreeId[] = [];
  const above = [top];
  const work = startWalk(source.top, {
    enter(node) {
      const outer = above[node.depth]!;
      const mark = markOfChild(outer, node);
      above[node.depth + 1] = mark;
      if (mark !== true) return mark !== false;
      if (outer !== true || node.depth === 0 || ids.length < limit) ids.push(node.id);
      return node.children.length > 0 && ids.length < limit;
    },
    // Among very many siblings, a few checked ones are quicker to look up than to come across.
    shownIn(node) {
      const mark = above[node.depth + 1]!;
      if (typeof mark === 'boolean') return mark ? undefined : [];
      if (mark.rest || mark.except.size * 100 > node.children.length) return undefined;
      const named = findNodes(source, mark.except.keys());
      const isInPlace = named.every(({ parent }) => Object.is(parent!.id, node.id));
      return isInPlace ? named.map(({ index }) => index) : undefined;
    },
  });
  finish(work);
  return ids.concat(unloaded);
}

function carriedIds<T>(marks: Marks<T>): TreeId[] {
  const ids = listIds(marks, MAX_IDS_CARRIED);
  // Where the data has changed in place, a walk no longer finds what has moved.
  for (const [id, mark] of namedIn(marks.top)) if (mark === true) ids.push(id);
  return ids;
}

/** Each id checks its own node alone. */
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
