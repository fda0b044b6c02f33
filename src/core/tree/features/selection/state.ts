import { idList, type Ids } from '../../controlled.ts';
import type { TreeId } from '../../model/accessors.ts';
import { findNodes, NEARBY } from '../../model/lookup.ts';
import type { Source, TreeNode } from '../../model/source.ts';
import { finish } from '../../model/walk.ts';
import type { Layout } from '../../virtualizer/layout.ts';

/** A selected node; true for one known by id alone; false for a hole in a span. */
type Picks<T> = ReadonlyMap<TreeId, TreeNode<T> | boolean>;

/** Says which rows a range takes in. */
type Test<T> = (node: TreeNode<T>) => boolean;

interface Span<T> {
  layout: Layout<T>;
  first: number;
  last: number;
  takes: Test<T>;
  /** Listed only once the data has changed. */
  ids?: Set<TreeId>;
}

/** A longer run of rows is kept as its two ends, so that selecting a million takes no time. */
const MAX_ROWS_LISTED = 500;

/** Which nodes are selected. Immutable. */
export class Selection<T> {
  readonly #picks: Picks<T>;
  readonly #span: Span<T> | undefined;

  constructor(picks: Picks<T> = new Map(), span?: Span<T>) {
    this.#picks = picks;
    this.#span = span;
  }

  /** No fewer than the selected nodes, and worked out without reading any. */
  get sizeAtMost(): number {
    return this.#picks.size + (this.#span ? this.#span.last - this.#span.first + 1 : 0);
  }

  has(node: TreeNode<T>): boolean {
    const span = this.#span;
    const pick = this.#picks.get(node.id);
    if (pick !== undefined || !span) return !!pick;
    if (node.source.edition !== span.layout.source.edition) {
      span.ids ??= new Set(nodesIn(span).map(({ id }) => id));
      return span.ids.has(node.id);
    }
    const index = span.layout.rowOf(node)?.index ?? -1;
    return index >= span.first && index <= span.last && span.takes(node);
  }

  isOnly(node: TreeNode<T>): boolean {
    return !this.#span && this.#picks.size === 1 && this.has(node);
  }

  with(node: TreeNode<T>, isSelected: boolean): Selection<T> {
    return new Selection(new Map(this.#picks).set(node.id, isSelected && node), this.#span);
  }

  /** Adds the rows from one index to another, in either order. */
  withRows(layout: Layout<T>, from: number, to: number, takes: Test<T> = () => true): Selection<T> {
    const span = { layout, first: Math.min(from, to), last: Math.max(from, to), takes };
    const picks = new Map(this.#entries());
    if (span.last - span.first > MAX_ROWS_LISTED) return new Selection(picks, span);
    for (const node of nodesIn(span)) picks.set(node.id, node);
    return new Selection(picks);
  }

  /** The selected ids, be they in the data or not. */
  ids(): TreeId[] {
    return Array.from(this.#entries(), ([id]) => id);
  }

  /** Selected nodes among which is the first in tree order. A span is not listed for this. */
  leaders(source: Source<T>): TreeNode<T>[] {
    const leaders = new Selection(this.#picks).resolve(source).nodes;
    const span = this.#span;
    if (!span) return leaders;
    const scan = span.layout.startScan(span.first, (node, index) => {
      const current = source.follow(node);
      const isLeader = !!current && this.has(current);
      if (isLeader) leaders.push(current);
      return isLeader || index === span.last;
    });
    scan(MAX_ROWS_LISTED);
    return leaders;
  }

  /** The selected nodes that `source` has, and the ids that may belong to unloaded ones. */
  resolve(source: Source<T>): { nodes: TreeNode<T>[]; unloaded: TreeId[] } {
    const isLazy = !!source.accessors.loadChildren;
    const isFew = this.sizeAtMost <= MAX_ROWS_LISTED;
    const picked: TreeNode<T>[] = [];
    const sought = new Set<TreeId>();
    for (const [id, pick] of this.#entries()) {
      const isFollowed = pick !== true && (isFew || pick.source === source);
      const node = isFollowed && source.follow(pick, NEARBY);
      if (node) picked.push(node);
      else sought.add(id);
    }
    const found = findNodes(source, sought);
    for (const { id } of found) sought.delete(id);
    const unloaded = isLazy ? [...sought].filter((id) => this.#picks.get(id) === true) : [];
    return { nodes: found.concat(picked), unloaded };
  }

  *#entries(): Iterable<[TreeId, TreeNode<T> | true]> {
    for (const node of this.#span ? nodesIn(this.#span) : []) {
      if (!this.#picks.has(node.id)) yield [node.id, node];
    }
    for (const [id, pick] of this.#picks) if (pick) yield [id, pick];
  }
}

function nodesIn<T>({ layout, first, last, takes }: Span<T>): TreeNode<T>[] {
  const nodes: TreeNode<T>[] = [];
  const scan = layout.startScan(first, (node, index) => {
    if (takes(node)) nodes.push(node);
    return index === last;
  });
  finish(scan);
  return nodes;
}

export const toSelection = <T>(ids: Ids) =>
  new Selection<T>(new Map(idList(ids).map((id) => [id, true])));
