import type { TreeId } from '../model/accessors.ts';
import { pathTo, type Source, type TreeNode } from '../model/source.ts';
import { runToEnd, startWalk, type ResumableWork } from '../model/walk.ts';
import {
  countBelow,
  countWhile,
  isOpenAt,
  positionOf,
  rowCount,
  rowsBelow,
  startCount,
  withChild,
  type Branch,
  type Visibility,
} from './branch.ts';

export interface Row<T> {
  node: TreeNode<T>;
  /** The index among all rows. */
  index: number;
  /** The index among the visible siblings. */
  position: number;
  /** The branch of its parent. */
  branch: Branch;
  isOpen: boolean;
}

/** An open node, with its counts. */
interface Level<T> {
  node: TreeNode<T>;
  branch: Branch;
}

/**
 * Maps between row indexes and nodes without flattening the tree. Each open branch stores how many
 * rows its children contain, so finding a row takes one binary search per level. Immutable, except
 * for its caches.
 */
export class Layout<T> {
  readonly source: Source<T>;
  readonly visibility: Visibility<T>;
  /** Nodes that were open and unloaded when counted. Some may have closed or loaded since. */
  readonly unloadedOpen: Map<TreeId, TreeNode<T>>;
  /** Layouts that share this object have the same rows. */
  rootBranch!: Branch;
  #isOutdated = false;
  /** Caches the nodes of open branches, because `getChildren` may be slow. */
  #nodes = new WeakMap<Branch, TreeNode<T>>();

  private constructor(
    source: Source<T>,
    visibility: Visibility<T>,
    unloadedOpen = new Map<TreeId, TreeNode<T>>(),
  ) {
    this.source = source;
    this.visibility = visibility;
    this.unloadedOpen = unloadedOpen;
  }

  /** The layout is ready for use once the work is done. */
  static start<T>(source: Source<T>, visibility: Visibility<T>): [Layout<T>, ResumableWork] {
    const layout = new Layout(source, visibility);
    const [rootBranch, work] = layout.#startCount(source.virtualRoot);
    layout.rootBranch = rootBranch;
    return [layout, work];
  }

  get count(): number {
    return rowCount(this.rootBranch);
  }

  /** Whether any row read so far has contradicted the cached counts. */
  get isOutdated(): boolean {
    return this.#isOutdated || this.rootBranch.length !== this.source.virtualRoot.children.length;
  }

  rowAt(index: number): Row<T> | undefined {
    let level: Level<T> | undefined = { node: this.source.virtualRoot, branch: this.rootBranch };
    let rest = index;
    while (level && rest >= 0 && rest < rowCount(level.branch)) {
      const { branch } = level;
      const { open } = branch;
      const passed = countWhile(open.length, (at) => open[at]! + rowsBelow(branch, at) < rest);
      const position = rest - rowsBelow(branch, passed);
      if (passed === 0 || position > open[passed - 1]!) {
        const node = this.#childAt(level, position);
        return node && this.#row(level, node, position, index);
      }
      rest -= open[passed - 1]! + rowsBelow(branch, passed - 1) + 1;
      level = this.#enter(level, open[passed - 1]!);
    }
    return undefined;
  }

  /** The rows on the path from a root to `target`, as far as they are visible. */
  rowsTo(target: TreeNode<T>): Row<T>[] {
    const rows: Row<T>[] = [];
    let level: Level<T> | undefined = { node: this.source.virtualRoot, branch: this.rootBranch };
    let firstIndex = 0;
    for (const node of pathTo(target)) {
      const position: number | undefined = level && positionOf(level.branch, node.index);
      if (!level || position === undefined) break;
      const { branch }: Level<T> = level;
      const index = firstIndex + position + rowsBelow(branch, countBelow(branch.open, position));
      const row: Row<T> = this.#row(level, node, position, index);
      rows.push(row);
      firstIndex = index + 1;
      level = row.isOpen ? this.#enter(level, position) : undefined;
    }
    return rows;
  }

  /** The row of a node from any data version, if it is visible and has the same ancestors. */
  rowOf(node: TreeNode<T>): Row<T> | undefined {
    const current = this.source.resolve(node);
    return current && this.rowsTo(current)[current.depth];
  }

  /** Creates the work of visiting the rows from `first` on, until `visit` returns true. */
  startScan(first: number, visit: (node: TreeNode<T>, index: number) => unknown): ResumableWork {
    const { visibility } = this;
    const row = this.rowAt(first);
    if (!row) return () => true;
    let index = first;
    return startWalk(
      this.source.virtualRoot,
      {
        enter: (node) => (visit(node, index++) === true ? 'stop' : visibility.isOpen(node)),
        shownIn: (node) => visibility.shownIn(node),
      },
      this.rowsTo(row.node),
    );
  }

  /**
   * Derives the layout after loads and toggles within one data version. Only the branches of the
   * changed nodes' ancestors are copied.
   */
  revised(
    source: Source<T>,
    visibility: Visibility<T>,
    reloaded: readonly TreeNode<T>[],
    toggled: readonly TreeNode<T>[],
  ): Layout<T> {
    const next = new Layout(source, visibility, this.unloadedOpen);
    next.rootBranch = this.rootBranch;
    if (source === this.source) next.#nodes = this.#nodes;
    // Update ancestors first, because the paths to deeper nodes go through their new children.
    for (const node of [...reloaded].sort((a, b) => a.depth - b.depth)) next.#revise(node, false);
    for (const node of toggled) next.#revise(node, true);
    return next;
  }

  #revise(target: TreeNode<T>, keepsChildren: boolean): void {
    const above: { branch: Branch; position: number }[] = [];
    let branch = this.rootBranch;
    for (const node of pathTo(target)) {
      if (branch.length !== node.parent!.children.length) this.#isOutdated = true;
      const position = positionOf(branch, node.index);
      if (position === undefined) return;
      const known = branch.inner?.get(position);
      if (known && node !== target) {
        above.push({ branch, position });
        branch = known;
        continue;
      }
      // This is the target, or a small or closed ancestor whose counts are not cached.
      const isOpen = this.visibility.isOpen(node);
      const kept = keepsChildren ? known : undefined;
      const child = kept ?? (isOpen ? this.#count(node) : undefined);
      branch = withChild(branch, position, child, isOpen);
      break;
    }
    for (const { branch: outer, position } of above.reverse()) {
      branch = withChild(outer, position, branch, isOpenAt(outer, position));
    }
    this.rootBranch = branch;
  }

  #row(level: Level<T>, node: TreeNode<T>, position: number, index: number): Row<T> {
    const isOpen = isOpenAt(level.branch, position);
    if (isOpen !== this.visibility.isOpen(node)) this.#isOutdated = true;
    else if (isOpen) this.#enter(level, position);
    return { node, index, position, branch: level.branch, isOpen };
  }

  #childAt({ node, branch }: Level<T>, position: number): TreeNode<T> | undefined {
    const index = branch.shown?.[position] ?? position;
    if (branch.length !== node.children.length) this.#isOutdated = true;
    return index < node.children.length ? this.source.child(node, index) : undefined;
  }

  /** Goes into an open child. */
  #enter(level: Level<T>, position: number): Level<T> | undefined {
    const outer = level.branch;
    const known = outer.inner?.get(position);
    const cached = known && this.#nodes.get(known.original ?? known);
    const node = cached ?? this.#childAt(level, position);
    if (!node) return undefined;
    const branch = known ?? this.#count(node);
    if (!known) (outer.inner ??= new Map()).set(position, branch);
    if (!cached) {
      this.#nodes.set(branch.original ?? branch, node);
      const slot = countBelow(outer.open, position);
      const rows = rowsBelow(outer, slot + 1) - rowsBelow(outer, slot);
      if (rowCount(branch) !== rows || !this.visibility.isOpen(node)) this.#isOutdated = true;
    }
    if (branch.length !== node.children.length) this.#isOutdated = true;
    return { node, branch };
  }

  #startCount(node: TreeNode<T>) {
    return startCount(node, this.visibility, (lazy) => this.unloadedOpen.set(lazy.id, lazy));
  }

  #count(node: TreeNode<T>): Branch {
    const [branch, work] = this.#startCount(node);
    runToEnd(work);
    return branch;
  }
}

/** Limits the search for an anchor, since each removed row costs a scan of its siblings. */
const MAX_ANCHORS = 10;

/** The node to focus after a removal: the sibling now at that index, or else an ancestor. */
export function replacementFor<T>(
  source: Source<T>,
  removed: TreeNode<T>,
): TreeNode<T> | undefined {
  let parent = source.virtualRoot;
  for (const { id, index } of pathTo(removed)) {
    const kept = source.childWithId(parent, id, index);
    const last = parent.children.length - 1;
    if (!kept && last >= 0) return source.child(parent, Math.min(index, last));
    parent = kept ?? parent;
  }
  return parent.parent && parent;
}

/** The row of a node, or of its nearest ancestor that has one. */
export function nearestRow<T>(
  layout: Layout<T>,
  node: TreeNode<T> | undefined,
): Row<T> | undefined {
  return node && layout.rowsTo(node).at(-1);
}

/** The index of the row in `after` to put at the top edge, so that the visible rows do not jump. */
export function findScrollAnchor<T>(before: Layout<T>, topIndex: number, after: Layout<T>): number {
  // At the very top, inserted rows should come into view.
  if (topIndex === 0 || before === after) return topIndex;
  for (let step = 0; step < MAX_ANCHORS; step++) {
    const node = before.rowAt(topIndex + step)?.node;
    const row = nearestRow(after, node && after.source.resolve(node));
    if (row) return Math.max(0, row.index - step);
  }
  return topIndex;
}
