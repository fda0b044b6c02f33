import type { Ids } from '../../controlled.ts';
import type { TreeId } from '../../model/accessors.ts';
import { lookUp, reloadedFolders, relocate } from '../../model/lookup.ts';
import { isBranch, type Source, type TreeNode } from '../../model/source.ts';
import { runToEnd, startWalk, type ResumableWork } from '../../model/walk.ts';
import type { Visibility } from '../../virtualizer/branch.ts';
import { Layout } from '../../virtualizer/layout.ts';

type Shown = ReadonlyMap<TreeId, readonly number[]>;

/** The last layout and the nodes toggled since, from which the next layout is derived. */
interface PreviousLayout<T> {
  layout: Layout<T>;
  toggled: readonly (TreeNode<T> | TreeId)[];
}

/** With more changes than this, a full recount is faster than updating the last layout. */
const MAX_REVISIONS = 100;

/** Which nodes are open: a base, and the changes made since. Immutable. */
export class Expansion<T> implements Visibility<T> {
  /** 'all' excludes unloaded folders, since opening those could load without end. */
  readonly base: ReadonlySet<TreeId> | 'all';
  readonly changes: ReadonlyMap<TreeId, boolean>;
  /** While filtering: the indexes of the visible children, by parent id. */
  readonly shown: Shown | undefined;
  readonly #layouts = new WeakMap<Source<T>, Layout<T>>();
  #previous: PreviousLayout<T> | undefined;

  constructor(
    base: ReadonlySet<TreeId> | 'all',
    shown?: Shown,
    changes: ReadonlyMap<TreeId, boolean> = new Map(),
  ) {
    this.base = base;
    this.shown = shown;
    this.changes = changes;
  }

  isOpen(node: TreeNode<T>): boolean {
    return isBranch(node) && this.wouldOpen(node);
  }

  /** Whether a node is open, or would be if it had children. */
  wouldOpen(node: TreeNode<T>): boolean {
    const changed = this.changes.size > 0 ? this.changes.get(node.id) : undefined;
    return changed ?? (this.base === 'all' ? !node.isLazy : this.base.has(node.id));
  }

  shownIn(node: TreeNode<T>): readonly number[] | undefined {
    const shown = this.shown?.get(node.id);
    // If ids are repeated, the indexes may belong to another parent that has more children.
    return shown && (shown.at(-1) ?? -1) < node.children.length ? shown : undefined;
  }

  /** Returns the work of counting the rows, so that it can run in slices. */
  startLayout(source: Source<T>): ResumableWork {
    const [layout, work] = Layout.start(source, this);
    this.#cache(layout);
    return work;
  }

  layout(source: Source<T>): Layout<T> {
    if (!this.#layouts.has(source)) {
      const revised = this.#previous && this.#revise(this.#previous, source);
      if (revised) this.#cache(revised);
      else runToEnd(this.startLayout(source));
    }
    return this.#layouts.get(source)!;
  }

  /** Opens or closes nodes. A node that is given by id does not have to be loaded. */
  with(targets: readonly (TreeNode<T> | TreeId)[], isOpen: boolean): Expansion<T> {
    const changes = new Map(this.changes);
    for (const target of targets) changes.set(isNode(target) ? target.id : target, isOpen);
    const next = new Expansion<T>(this.base, this.shown, changes);
    const previous = this.#previous;
    next.#previous = previous && {
      layout: previous.layout,
      toggled: previous.toggled.concat(targets),
    };
    return next;
  }

  /** Replaces 'all' with `ids`, so that folders added later start closed. */
  limitedTo(ids: readonly TreeId[]): Expansion<T> {
    if (this.base !== 'all') return this;
    const next = new Expansion<T>(new Set(ids));
    next.#previous = this.#previous;
    return next;
  }

  /** The ids of all open nodes, including those inside closed folders. */
  ids(source: Source<T>): TreeId[] {
    const ids: TreeId[] = [];
    const add = (id: TreeId) => {
      if (!this.changes.has(id)) ids.push(id);
    };
    const enter = ({ id, children }: TreeNode<T>) => {
      if (children.length > 0) add(id);
      return children.length > 0;
    };
    if (this.base === 'all') runToEnd(startWalk(source.virtualRoot, { skipsLeaves: true, enter }));
    else this.base.forEach(add);
    for (const [id, isOpen] of this.changes) if (isOpen) ids.push(id);
    return ids;
  }

  #cache(layout: Layout<T>): void {
    this.#layouts.set(layout.source, layout);
    this.#previous = { layout, toggled: [] };
  }

  #revise({ layout, toggled }: PreviousLayout<T>, source: Source<T>): Layout<T> | undefined {
    if (layout.source.version !== source.version) return undefined;
    const changeCount = toggled.length + source.reloadedSince(layout.source).length;
    if (changeCount > MAX_REVISIONS) return undefined;
    const nodes = toggled.flatMap((target) =>
      isNode(target) ? (relocate(source, target) ?? []) : lookUp(source, [target]),
    );
    return layout.revised(source, this, reloadedFolders(source, layout.source), nodes);
  }
}

function isNode<T>(target: TreeNode<T> | TreeId): target is TreeNode<T> {
  return typeof target === 'object';
}

export const toExpansion = <T>(ids: Ids) => new Expansion<T>(ids === 'all' ? ids : new Set(ids));
