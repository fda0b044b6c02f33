import type { TreeId } from '../../model/accessors.ts';
import { pathTo, type TreeNode } from '../../model/source.ts';

/**
 * The check state of a subtree. A boolean applies to all of it. In a mixed subtree, the children
 * have the state `rest`, except for those listed by id.
 */
export type CheckNode = boolean | MixedNode;
interface MixedNode {
  rest: boolean;
  except: Map<TreeId, CheckNode>;
}

export function childCheckNode<T>(check: CheckNode, child: TreeNode<T>): CheckNode {
  return typeof check === 'boolean' ? check : (check.except.get(child.id) ?? check.rest);
}

export function checkNodeOf<T>(root: CheckNode, node: TreeNode<T>): CheckNode {
  return pathTo(node).reduce(childCheckNode, root);
}

function copyOf(check: CheckNode): MixedNode {
  if (typeof check === 'boolean') return { rest: check, except: new Map() };
  return { rest: check.rest, except: new Map(check.except) };
}

/** Replaces a mixed node with a boolean if all its children have the same state. */
function simplify<T>(mixed: MixedNode, node: TreeNode<T>): CheckNode {
  const { rest, except } = mixed;
  for (const [id, check] of except) if (check === rest) except.delete(id);
  if (except.size === 0) return rest;
  const isOpposite =
    except.size === node.children.length && [...except.values()].every((check) => check === !rest);
  return isOpposite ? !rest : mixed;
}

/** Returns `root` with new states for `nodes`. Only their ancestors are copied. */
export function withCheckNodes<T>(
  root: CheckNode,
  nodes: Iterable<TreeNode<T>>,
  checkFor: (node: TreeNode<T>) => CheckNode,
): CheckNode {
  const rootCopy = copyOf(root);
  /** Parents are inserted before their children. */
  const copies = new Map<MixedNode, { node: TreeNode<T>; outer: MixedNode }>();
  const byNode = new Map<TreeNode<T>, MixedNode>();
  let topNode: TreeNode<T> | undefined;

  function writableCopyOf(parent: TreeNode<T>): MixedNode {
    const unopened = [];
    let above = parent;
    for (; above.parent && !byNode.has(above); above = above.parent) unopened.push(above);
    if (!above.parent) topNode = above;
    let outer = byNode.get(above) ?? rootCopy;
    for (const node of unopened.reverse()) {
      const check = childCheckNode(outer, node);
      const mixed = typeof check === 'object' && copies.has(check) ? check : copyOf(check);
      copies.set(mixed, { node, outer });
      outer.except.set(node.id, mixed);
      byNode.set(node, mixed);
      outer = mixed;
    }
    return outer;
  }

  for (const node of nodes) writableCopyOf(node.parent!).except.set(node.id, checkFor(node));
  for (const [mixed, { node, outer }] of [...copies].reverse()) {
    if (outer.except.get(node.id) === mixed) outer.except.set(node.id, simplify(mixed, node));
  }
  return topNode ? simplify(rootCopy, topNode) : root;
}

/** Yields every id that is stored in the check tree, with its state. */
export function* explicitEntries(root: CheckNode): Iterable<[TreeId, CheckNode]> {
  const checkTree = [root];
  for (const check of checkTree) {
    if (typeof check === 'boolean') continue;
    for (const entry of check.except) {
      checkTree.push(entry[1]);
      yield entry;
    }
  }
}
