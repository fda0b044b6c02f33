import type { TreeId } from '../../model/accessors.ts';
import { pathTo, type TreeNode } from '../../model/source.ts';

/** A whole subtree checked or not, or else mixed: like `rest`, but for some children by id. */
export type Mark = boolean | Mixed;
export interface Mixed {
  rest: boolean;
  except: Map<TreeId, Mark>;
}

export function markOfChild<T>(mark: Mark, child: TreeNode<T>): Mark {
  return typeof mark === 'boolean' ? mark : (mark.except.get(child.id) ?? mark.rest);
}

export function markOf<T>(top: Mark, node: TreeNode<T>): Mark {
  return pathTo(node).reduce(markOfChild, top);
}

function copyOf(mark: Mark): Mixed {
  if (typeof mark === 'boolean') return { rest: mark, except: new Map() };
  return { rest: mark.rest, except: new Map(mark.except) };
}

/** A node whose children all agree is not mixed. */
function simplify<T>(mixed: Mixed, node: TreeNode<T>): Mark {
  const { rest, except } = mixed;
  for (const [id, mark] of except) if (mark === rest) except.delete(id);
  if (except.size === 0) return rest;
  const isOpposite =
    except.size === node.children.length && [...except.values()].every((mark) => mark === !rest);
  return isOpposite ? !rest : mixed;
}

/** `top` with new marks for some nodes. Only the marks above them are copied. */
export function withMarks<T>(
  top: Mark,
  nodes: Iterable<TreeNode<T>>,
  markFor: (node: TreeNode<T>) => Mark,
): Mark {
  const root = copyOf(top);
  /** Parents before their children. */
  const copies = new Map<Mixed, { node: TreeNode<T>; outer: Mixed }>();
  const byNode = new Map<TreeNode<T>, Mixed>();
  let topNode: TreeNode<T> | undefined;

  function writableMarkOf(parent: TreeNode<T>): Mixed {
    const unopened = [];
    let above = parent;
    for (; above.parent && !byNode.has(above); above = above.parent) unopened.push(above);
    if (!above.parent) topNode = above;
    let outer = byNode.get(above) ?? root;
    for (const node of unopened.reverse()) {
      const mark = markOfChild(outer, node);
      const mixed = typeof mark === 'object' && copies.has(mark) ? mark : copyOf(mark);
      copies.set(mixed, { node, outer });
      outer.except.set(node.id, mixed);
      byNode.set(node, mixed);
      outer = mixed;
    }
    return outer;
  }

  for (const node of nodes) writableMarkOf(node.parent!).except.set(node.id, markFor(node));
  for (const [mixed, { node, outer }] of [...copies].reverse()) {
    if (outer.except.get(node.id) === mixed) outer.except.set(node.id, simplify(mixed, node));
  }
  return topNode ? simplify(root, topNode) : top;
}

/** The ids that a mark names itself, with what it says of each. */
export function* namedIn(top: Mark): Iterable<[TreeId, Mark]> {
  const marks = [top];
  for (const mark of marks) {
    if (typeof mark === 'boolean') continue;
    for (const entry of mark.except) {
      marks.push(entry[1]);
      yield entry;
    }
  }
}
