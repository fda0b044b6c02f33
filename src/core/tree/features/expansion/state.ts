import type { Ids } from '../../controlled.ts';
import type { TreeId } from '../../model/accessors.ts';
import { lookUp, reloadedFolders, relocate } from '../../model/lookup.ts';
import { isBranch, type Source, type TreeNode } from '../../model/source.ts';
import { runToEnd, startWalk, type ResumableWork } from '../../model/walk.ts';
import type { Visibility } from '../../virtualizer/branch.ts';
import { Layout } from '../../virtualizer/layout.ts';

type Shown = ReadonlyMap<TreeId, readonly number[]>;

/** A layout, and the nodes that have opened or closed since. Some are known by id alone. */
interface PreviousLayout<T> {
  layout: Layout<T>;
  toggled: readonly (TreeNode<T> | TreeId)[];
}

/** With more changes than this, counting anew is quicker than revising. */
const MAX_REVISIONS = 100;

/** Which nodes are open: a base, and the changes made since. Immutable. */
export class Expansion<T> implements Visibility<T> {
  /** 'all' leaves out nodes that have yet to load, or it would fetch without end. */
  readonly base: ReadonlySet<TreeId> | 'all';
  readonly changes: ReadonlyMap<TreeId, boolean>;
  /** Under a filter: the children that pass it, by parent. */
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
    // With a repeated id, the list may be that of a parent with more children.
    return shown && (shown.at(-1) ?? -1) < node.children.length ? shown : undefined;
  }

  /** Prepares to count the rows in slices. */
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

  /** Opens or closes nodes. One given by id alone need not be loaded yet. */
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

  /** The same rows for the present data, but closed to what 'all' would open in later data. */
  limitedTo(ids: readonly TreeId[]): Expansion<T> {
    if (this.base !== 'all') return this;
    const next = new Expansion<T>(new Set(ids));
    next.#previous = this.#previous;
    return next;
  }

  /** The ids of the open nodes, those below closed ones too. */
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
