import { readChildren } from '../model/accessors.ts';
import type { TreeNode } from '../model/source.ts';
import { startWalk, type ResumableWork } from '../model/walk.ts';

/** Which nodes have rows. */
export interface Visibility<T> {
  isOpen(node: TreeNode<T>): boolean;
  /** The indexes of the children that pass the filter, ascending; undefined for all. */
  shownIn(node: TreeNode<T>): readonly number[] | undefined;
}

/** The row counts of an open node. A position is an index among its visible children. */
export interface Branch {
  /** The number of children, including those that the filter hides. */
  length: number;
  shown: readonly number[] | undefined;
  /** The positions of the open children, ascending. */
  open: number[];
  /** For each entry of `open`: the rows inside that child and the open ones before it. */
  sums: number[];
  /** The cached branches of children, by position. A child keeps its branch when it closes. */
  inner: Map<number, Branch> | undefined;
  /** If this is a copy with different open children, the branch that was first counted. */
  original: Branch | undefined;
}

/** Smaller branches are not cached but recounted on demand, which saves most of the memory. */
const MIN_ROWS_KEPT = 200;

export function childCount(branch: Branch): number {
  return branch.shown?.length ?? branch.length;
}

/** The rows below the first `count` open children. */
export function rowsBelow(branch: Branch, count: number): number {
  return count > 0 ? branch.sums[count - 1]! : 0;
}

export function rowCount(branch: Branch): number {
  return childCount(branch) + rowsBelow(branch, branch.sums.length);
}

/** Binary search: counts the indexes below `length` that pass, given that those come first. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function countBelow(sorted: readonly number[], limit: number): number {
  return countWhile(sorted.length, (index) => sorted[index]! < limit);
}

export function isOpenAt({ open }: Branch, position: number): boolean {
  return open[countBelow(open, position)] === position;
}

/** The position of the child at `index`, or undefined if the filter hides it. */
export function positionOf({ shown, length }: Branch, index: number): number | undefined {
  if (!shown) return index < length ? index : undefined;
  const position = countBelow(shown, index);
  return shown[position] === index ? position : undefined;
}

/** Creates the work of counting the rows inside `start`, which fills the returned branch. */
export function startCount<T>(
  start: TreeNode<T>,
  visibility: Visibility<T>,
  onLazy: (node: TreeNode<T>) => void,
): [Branch, ResumableWork] {
  const stack: Branch[] = [];
  function addOpenChild(position: number, rows: number) {
    const outer = stack[stack.length - 1]!;
    outer.open.push(position);
    outer.sums.push(rowsBelow(outer, outer.sums.length) + rows);
    return outer;
  }
  const work = startWalk(start, {
    skipsLeaves: true,
    enter(node, position) {
      if (!visibility.isOpen(node)) return false;
      if (visibility.shownIn(node) || !isSmallAndFlat(node)) return true;
      addOpenChild(position, node.children.length);
      return false;
    },
    shownIn(node) {
      const { length } = node.children;
      const shown = visibility.shownIn(node);
      stack.push({ length, shown, open: [], sums: [], inner: undefined, original: undefined });
      if (node.isLazy) onLazy(node);
      return shown;
    },
    leave(node, position) {
      if (node === start) return;
      const branch = stack.pop()!;
      const rows = rowCount(branch);
      const outer = addOpenChild(position, rows);
      if (rows >= MIN_ROWS_KEPT) (outer.inner ??= new Map()).set(position, branch);
    },
  });
  return [stack[0]!, work];
}

/** Most folders hold a few files and nothing else. Counting those needs no branch and no walk. */
function isSmallAndFlat<T>({ children, source: { accessors } }: TreeNode<T>): boolean {
  if (children.length >= MIN_ROWS_KEPT || accessors.loadChildren) return false;
  for (let at = 0; at < children.length; at++) {
    if (readChildren(accessors, children[at] as T)?.length) return false;
  }
  return true;
}

/** Copies `branch`, replacing the counts and the open state of its child at `position`. */
export function withChild(
  branch: Branch,
  position: number,
  child: Branch | undefined,
  isOpen: boolean,
): Branch {
  const open = branch.open.slice();
  const sums = branch.sums.slice();
  const inner = new Map(branch.inner);
  const slot = countBelow(open, position);
  const before = rowsBelow(branch, slot);
  if (open[slot] !== position) {
    open.splice(slot, 0, position);
    sums.splice(slot, 0, before);
  }
  const growth = before + (isOpen && child ? rowCount(child) : 0) - sums[slot]!;
  for (let later = slot; later < sums.length; later++) sums[later]! += growth;
  if (child) inner.set(position, child);
  else inner.delete(position);
  if (!isOpen) {
    open.splice(slot, 1);
    sums.splice(slot, 1);
  }
  return { ...branch, open, sums, inner, original: branch.original ?? branch };
}
