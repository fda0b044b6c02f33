import type { TreeId } from '../data/accessors.ts';
import type { Source, TreeNode } from '../data/source.ts';
import { startWalk, type Work } from '../data/walk.ts';
import { Expansion } from '../state/expansion.ts';

/** Finds the matches of a filter and counts their rows, in as many slices as it takes. */
export class Search<T> {
  readonly source: Source<T>;
  /** The folded text; empty for a predicate. */
  readonly query: string;
  /** Opens the ancestors of matches. Complete once `isDone`. */
  readonly expansion: Expansion<T>;

  isDone = false;
  #find: Work;
  #count: Work | undefined;

  constructor(source: Source<T>, query: string, matches: (item: T) => unknown) {
    const open = new Set<TreeId>();
    const shown = new Map<TreeId, number[]>();
    // For each node on the way down: its children that match or lead to a match.
    const hits: (number[] | undefined)[] = [];
    // The depth of the highest match on the way down. All below it stay reachable.
    let matchDepth = Infinity;
    const addHit = ({ depth, index }: TreeNode<T>) => {
      const siblings = (hits[depth] ??= []);
      if (siblings[siblings.length - 1] !== index) siblings.push(index);
    };

    this.source = source;
    this.query = query;

    this.expansion = new Expansion(open, shown);
    this.#find = startWalk(source.top, {
      enter(node) {
        if (node.depth <= matchDepth) matchDepth = Infinity;
        if (matches(node.item)) {
          matchDepth = Math.min(matchDepth, node.depth);
          addHit(node);
        }
        return node.children.length > 0;
      },
      leave(node) {
        const below = hits[node.depth + 1];
        hits[node.depth + 1] = undefined;
        if (!node.parent) shown.set(node.id, below ?? []);
        if (!node.parent || !below) return;
        open.add(node.id);
        if (node.depth < matchDepth) shown.set(node.id, below);
        addHit(node);
      },
    });
  }

  /** Works on up to `budget` nodes of each stage. Returns whether all is done. */
  advance = (budget: number): boolean => {
    if (!this.isDone && this.#find(budget)) {
      this.#count ??= this.expansion.startLayout(this.source);
      this.isDone = this.#count(budget);
    }
    return this.isDone;
  };
}
