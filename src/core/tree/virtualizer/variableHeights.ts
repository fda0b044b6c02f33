import type { TreeNode } from '../model/source.ts';
import { runToEnd, startWalk } from '../model/walk.ts';
import { childCount, countBelow, countWhile, type Branch } from './branch.ts';
import type { Layout, Row } from './layout.ts';

/** Heights that a branch and its copies share, whichever children are open. */
interface Children {
  /** Prefix sums of the children's own row heights, with a final entry for the total. */
  tops: Float64Array;
  /** By position: the height of the rows inside an open child whose branch is not cached. */
  small?: Float64Array;
}

/** Caches heights by branch, so a toggle measures only the few branches that it copies. */
export class HeightCache {
  readonly children = new WeakMap<Branch, Children>();
  /** Prefix sums of the heights inside the open children, with a final entry for the total. */
  readonly below = new WeakMap<Branch, Float64Array>();
}

/** Sums of fractions are not exact. */
const TOLERANCE = 0.01;

/** Row positions for a `rowHeight` function. */
export class VariableHeights<T> {
  readonly total: number;
  readonly #layout: Layout<T>;
  readonly #cache: HeightCache;
  readonly #heightOf: (item: T) => number;

  constructor(layout: Layout<T>, heightCache: HeightCache, heightOf: (item: T) => number) {
    this.#layout = layout;
    this.#cache = heightCache;
    this.#heightOf = heightOf;
    this.total = this.#before(
      layout.rootBranch,
      layout.source.virtualRoot,
      childCount(layout.rootBranch),
    );
  }

  topOf(index: number): number {
    const row = this.#layout.rowAt(index);
    if (!row) return index < 0 ? 0 : this.total;
    let top = 0;
    for (const { node, branch, position } of this.#layout.rowsTo(row.node)) {
      const parent = node.parent!;
      top += this.#before(branch, parent, position);
      if (node === row.node) break;
      const { tops } = this.#childrenOf(branch, parent);
      top += tops[position + 1]! - tops[position]!;
    }
    return top;
  }

  heightOf(index: number): number {
    const { count } = this.#layout;
    const row = this.#layout.rowAt(Math.max(0, Math.min(index, count - 1)));
    return row ? this.#heightOf(row.node.item) : 0;
  }

  indexAt(offset: number): number {
    return Math.max(0, countWhile(this.#layout.count, (index) => this.topOf(index) <= offset) - 1);
  }

  fits({ node, index }: Row<T>): boolean {
    const room = this.topOf(index + 1) - this.topOf(index);
    return Math.abs(room - this.#heightOf(node.item)) < TOLERANCE;
  }

  /** The height of the children before `position`, including their visible descendants. */
  #before(branch: Branch, node: TreeNode<T>, position: number): number {
    if (!this.#cache.below.has(branch)) this.#measure(branch, node);
    const below = this.#cache.below.get(branch)![countBelow(branch.open, position)]!;
    return this.#childrenOf(branch, node).tops[position]! + below;
  }

  #childrenOf(branch: Branch, node: TreeNode<T>): Children {
    const key = branch.original ?? branch;
    const known = this.#cache.children.get(key);
    if (known) return known;
    const count = childCount(branch);
    const tops = new Float64Array(count + 1);
    for (let position = 0; position < count; position++) {
      const index = branch.shown?.[position] ?? position;
      // If the list was shortened by a mutation, a recount follows.
      const height = index < node.children.length ? this.#heightOf(node.children[index] as T) : 0;
      tops[position + 1] = tops[position]! + height;
    }
    const children = { tops };
    this.#cache.children.set(key, children);
    return children;
  }

  /** Fills `below` for a branch and its inner branches. Trees can be too deep for recursion. */
  #measure(start: Branch, startNode: TreeNode<T>): void {
    const { below, children } = this.#cache;
    const frameOf = (branch: Branch, node: TreeNode<T>) => {
      const sums = new Float64Array(branch.open.length + 1);
      return { branch, node, own: this.#childrenOf(branch, node), sums, next: 0 };
    };
    const frames = [frameOf(start, startNode)];
    while (frames.length > 0) {
      const frame = frames[frames.length - 1]!;
      const { branch, node, own, sums } = frame;
      const position = branch.open[frame.next];
      if (position === undefined) {
        below.set(branch, sums);
        frames.pop();
        continue;
      }
      const inner = branch.inner?.get(position);
      let height = own.small?.[position] ?? 0;
      if (inner && below.has(inner)) {
        height = children.get(inner.original ?? inner)!.tops.at(-1)! + below.get(inner)!.at(-1)!;
      } else if (inner || height === 0) {
        const index = branch.shown?.[position] ?? position;
        const child = index < node.children.length && this.#layout.source.child(node, index);
        if (child && inner) {
          frames.push(frameOf(inner, child));
          continue;
        }
        height = child ? this.#heightBelow(child) : 0;
        own.small ??= new Float64Array(childCount(branch));
        own.small[position] = height;
      }
      sums[frame.next + 1] = sums[frame.next]! + height;
      frame.next++;
    }
  }

  #heightBelow(start: TreeNode<T>): number {
    const { visibility } = this.#layout;
    let height = 0;
    const work = startWalk(start, {
      skipsLeaves: true,
      enter: (node) => visibility.isOpen(node),
      shownIn: (node) => {
        const shown = visibility.shownIn(node);
        const items = shown?.map((index) => node.children[index] as T) ?? node.children;
        for (const item of items) height += this.#heightOf(item);
        return shown;
      },
    });
    runToEnd(work);
    return height;
  }
}
