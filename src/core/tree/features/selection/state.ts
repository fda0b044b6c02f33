import { idList, type Ids } from '../../controlled.ts';
import type { TreeId } from '../../model/accessors.ts';
import { findNodes, MAX_SIBLING_DISTANCE } from '../../model/lookup.ts';
import type { Source, TreeNode } from '../../model/source.ts';
import { runToEnd } from '../../model/walk.ts';
import type { Layout } from '../../virtualizer/layout.ts';

/** By id: the selected node, true if only its id is known, or false if it is deselected. */
type Entries<T> = ReadonlyMap<TreeId, TreeNode<T> | boolean>;

/** Decides which rows of a range are selected. */
type RowFilter<T> = (node: TreeNode<T>) => boolean;

interface RowRange<T> {
  layout: Layout<T>;
  first: number;
  last: number;
  includes: RowFilter<T>;
  /** The ids in the range. Computed only when the data version has changed. */
  ids?: Set<TreeId>;
}

/** A longer range is stored as its two ends, so selecting it takes constant time. */
const MAX_ROWS_LISTED = 500;

/** Which nodes are selected. Immutable. */
export class Selection<T> {
  readonly #explicit: Entries<T>;
  readonly #range: RowRange<T> | undefined;

  constructor(entries: Entries<T> = new Map(), range?: RowRange<T>) {
    this.#explicit = entries;
    this.#range = range;
  }

  /** An upper bound on the number of selected nodes, computed without reading any. */
  get maxSize(): number {
    return this.#explicit.size + (this.#range ? this.#range.last - this.#range.first + 1 : 0);
  }

  has(node: TreeNode<T>): boolean {
    const range = this.#range;
    const entry = this.#explicit.get(node.id);
    if (entry !== undefined || !range) return !!entry;
    if (node.source.version !== range.layout.source.version) {
      range.ids ??= new Set(nodesIn(range).map(({ id }) => id));
      return range.ids.has(node.id);
    }
    const index = range.layout.rowOf(node)?.index ?? -1;
    return index >= range.first && index <= range.last && range.includes(node);
  }

  isOnly(node: TreeNode<T>): boolean {
    return !this.#range && this.#explicit.size === 1 && this.has(node);
  }

  with(node: TreeNode<T>, isSelected: boolean): Selection<T> {
    return new Selection(new Map(this.#explicit).set(node.id, isSelected && node), this.#range);
  }

  /** Adds the rows from one index to another, in either order. */
  withRows(
    layout: Layout<T>,
    from: number,
    to: number,
    includes: RowFilter<T> = () => true,
  ): Selection<T> {
    const range = { layout, first: Math.min(from, to), last: Math.max(from, to), includes };
    const entries = new Map(this.#allEntries());
    if (range.last - range.first > MAX_ROWS_LISTED) return new Selection(entries, range);
    for (const node of nodesIn(range)) entries.set(node.id, node);
    return new Selection(entries);
  }

  /** All selected ids, including those that are not in the data. */
  ids(): TreeId[] {
    return Array.from(this.#allEntries(), ([id]) => id);
  }

  /** Some selected nodes, including the first in tree order. A range is not listed in full. */
  firstCandidates(source: Source<T>): TreeNode<T>[] {
    const firstCandidates = new Selection(this.#explicit).resolve(source).nodes;
    const range = this.#range;
    if (!range) return firstCandidates;
    const scan = range.layout.startScan(range.first, (node, index) => {
      const current = source.resolve(node);
      const isSelected = !!current && this.has(current);
      if (isSelected) firstCandidates.push(current);
      return isSelected || index === range.last;
    });
    scan(MAX_ROWS_LISTED);
    return firstCandidates;
  }

  /** The selected nodes that `source` has, and the ids that may belong to unloaded ones. */
  resolve(source: Source<T>): { nodes: TreeNode<T>[]; unloaded: TreeId[] } {
    const isLazy = !!source.accessors.loadChildren;
    const isFew = this.maxSize <= MAX_ROWS_LISTED;
    const resolved: TreeNode<T>[] = [];
    const missing = new Set<TreeId>();
    for (const [id, entry] of this.#allEntries()) {
      const isFollowed = entry !== true && (isFew || entry.source === source);
      const node = isFollowed && source.resolve(entry, MAX_SIBLING_DISTANCE);
      if (node) resolved.push(node);
      else missing.add(id);
    }
    const found = findNodes(source, missing);
    for (const { id } of found) missing.delete(id);
    const unloaded = isLazy ? [...missing].filter((id) => this.#explicit.get(id) === true) : [];
    return { nodes: found.concat(resolved), unloaded };
  }

  *#allEntries(): Iterable<[TreeId, TreeNode<T> | true]> {
    for (const node of this.#range ? nodesIn(this.#range) : []) {
      if (!this.#explicit.has(node.id)) yield [node.id, node];
    }
    for (const [id, entry] of this.#explicit) if (entry) yield [id, entry];
  }
}

function nodesIn<T>({ layout, first, last, includes }: RowRange<T>): TreeNode<T>[] {
  const nodes: TreeNode<T>[] = [];
  const scan = layout.startScan(first, (node, index) => {
    if (includes(node)) nodes.push(node);
    return index === last;
  });
  runToEnd(scan);
  return nodes;
}

export const toSelection = <T>(ids: Ids) =>
  new Selection<T>(new Map(idList(ids).map((id) => [id, true])));
