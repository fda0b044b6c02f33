import { warn } from '../../warn.ts';
import { readChildren } from './accessors.ts';
import type { TreeNode } from './source.ts';

interface Visitor<T> {
  /** Skips items without children, which avoids creating nodes for most items. */
  skipsLeaves?: boolean;
  /** Returns whether to visit the node's children. `position` counts visible siblings. */
  enter(node: TreeNode<T>, position: number): boolean | 'stop';
  /** Called after an entered node's children, and finally for the start node. */
  leave?(node: TreeNode<T>, position: number): void;
  /** The indexes of the children to visit; undefined for all. */
  shownIn?(node: TreeNode<T>): readonly number[] | undefined;
}

/** Processes up to `budget` nodes, and returns whether the work is finished. */
export type ResumableWork = (budget: number) => boolean;

/** Items that share children can expand to more rows than could ever be counted. */
const MAX_PARENTS = 3_000_000;

/**
 * Creates a resumable, non-recursive depth-first walk of the descendants of `start`. `from` is the
 * path to the first node to visit.
 */
export function startWalk<T>(
  start: TreeNode<T>,
  visitor: Visitor<T>,
  from: readonly { node: TreeNode<T>; position: number }[] = [],
): ResumableWork {
  const { source } = start;
  const { accessors } = source;
  const skipsLeaves = visitor.skipsLeaves && !accessors.loadChildren;
  const frames = [{ node: start, shown: visitor.shownIn?.(start), next: 0 }];
  for (const [depth, { node, position }] of from.entries()) {
    const isLast = depth === from.length - 1;
    frames[depth]!.next = isLast ? position : position + 1;
    if (!isLast) frames.push({ node, shown: visitor.shownIn?.(node), next: 0 });
  }
  let parents = 0;

  return (budget) => {
    for (let left = budget; left > 0; left--) {
      const frame = frames[frames.length - 1];
      if (!frame) return true;
      const { shown } = frame;
      if (frame.next >= (shown ?? frame.node.children).length) {
        frames.pop();
        visitor.leave?.(frame.node, (frames[frames.length - 1]?.next ?? 0) - 1);
        continue;
      }
      const position = frame.next++;
      const index = shown ? shown[position]! : position;
      if (skipsLeaves && !readChildren(accessors, frame.node.children[index] as T)?.length)
        continue;
      const node = source.child(frame.node, index);
      const answer = visitor.enter(node, position);
      if (answer === 'stop') return true;
      if (!answer) continue;
      if (++parents <= MAX_PARENTS) frames.push({ node, shown: visitor.shownIn?.(node), next: 0 });
      else if (process.env.NODE_ENV !== 'production' && parents === MAX_PARENTS + 1) {
        warn('IconTree: only 3,000,000 parents can be open. Do items share their children?');
      }
    }
    return frames.length === 0;
  };
}

export function runToEnd(work: ResumableWork): void {
  // A finite budget keeps the loop counter an integer, which is faster than Infinity.
  while (!work(10_000));
}

/** Visits every loaded node below `start`, until `visit` returns true. */
export function visitAll<T>(start: TreeNode<T>, visit: (node: TreeNode<T>) => unknown): void {
  const enter = (node: TreeNode<T>) => (visit(node) === true ? 'stop' : node.children.length > 0);
  runToEnd(startWalk(start, { enter }));
}

/** How many nodes are processed between two reads of the clock. */
const STEP = 500;
const SLICE_MS = 8;

/** Finishes `work` in short tasks. Returns a function that stops it. */
export function runInSlices(work: ResumableWork, onDone: () => void): () => void {
  // Nested timers are throttled, and messages are not.
  const { port1, port2 } = new MessageChannel();
  let isStopped = false;
  function stop() {
    isStopped = true;
    port1.close();
  }
  port1.onmessage = () => {
    if (isStopped) return;
    const deadline = performance.now() + SLICE_MS;
    let isDone = work(STEP);
    while (!isDone && performance.now() < deadline) isDone = work(STEP);
    if (!isDone) return port2.postMessage(0);
    stop();
    onDone();
  };
  port2.postMessage(0);
  return stop;
}
