import { warn } from '../../../warn.ts';
import { readId, type TreeId } from '../../model/accessors.ts';
import { lookUp } from '../../model/lookup.ts';
import { isOwnedByTree, pathTo, Source, topmost, type TreeNode } from '../../model/source.ts';
import type { TreeMove } from './types.ts';

export interface ApplyMoveOptions<T> {
  /** @default item.id */
  getId?: (item: T) => TreeId | null | undefined;
  /**
   * The property that holds an item's children.
   * @default 'children'
   */
  childrenKey?: keyof T & string;
}

/** Lets `applyMove` edit the loaded children of the tree that reported the move. */
interface TreeLink<T> {
  getSource(): Source<T>;
  edit(folder: TreeNode<T>, children: readonly T[]): void;
  /** The data when the move was first applied. React may run an updater twice. */
  source?: Source<T>;
}

/** Keyed by the move's `ids` array, which a shallow copy of the move shares. */
const links = /* @__PURE__ */ new WeakMap<readonly TreeId[], unknown>();

export function linkToTree<T>({ ids }: TreeMove<T>, link: TreeLink<T>): void {
  links.set(ids, link);
}

/**
 * Applies a move to plain nested `items` and returns the new roots. Only the changed parents and
 * their ancestors are copied. Children that came from `loadChildren` are updated in the tree.
 * Throws if the new parent is missing, is one of the moved items, or is inside one.
 */
export function applyMove<T extends object>(
  items: readonly T[],
  { ids, parentId, index }: Pick<TreeMove<T>, 'ids' | 'parentId' | 'index'>,
  { getId, childrenKey = 'children' as keyof T & string }: ApplyMoveOptions<T> = {},
): T[] {
  const link = links.get(ids) as TreeLink<T> | undefined;
  const isFirstTime = !link?.source;
  if (link) link.source ??= link.getSource();
  const inTree = link?.source;
  const accessors = {
    getId: getId ?? (inTree && ((item: T) => readId(inTree.accessors, item))),
    getChildren: (item: T) => item[childrenKey] as T[],
    loadChildren: inTree?.accessors.loadChildren,
  };
  const source = new Source<T>(items, accessors, inTree?.loadedById);

  const found = lookUp(source, ids);
  const moved = topmost(found);
  const parent = parentId == null ? source.virtualRoot : lookUp(source, [parentId])[0];
  if (!parent || pathTo(parent).some(({ id }) => ids.includes(id))) {
    throw new Error(
      `applyMove: the parent "${parentId}" is missing, is one of the moved items or is inside one.`,
    );
  }
  if (process.env.NODE_ENV !== 'production' && found.length < new Set(ids).size) {
    warn(
      'applyMove: some of the ids are not among the items. Pass the move as onMove gave it.',
      ids,
    );
  }

  // The parents that change. Each changed child is replaced with nothing or with a copy.
  const edits = new Map<TreeId, { node: TreeNode<T>; swaps: Map<number, T[]> }>();
  const swapsIn = (start: TreeNode<T>) => {
    for (let node = start; !edits.has(node.id); node = node.parent ?? node) {
      edits.set(node.id, { node, swaps: new Map() });
    }
    return edits.get(start.id)!.swaps;
  };
  swapsIn(parent);
  for (const node of moved) swapsIn(node.parent!).set(node.index, []);

  let roots = [...source.virtualRoot.children];
  for (const { node, swaps } of [...edits.values()].sort((a, b) => b.node.depth - a.node.depth)) {
    const isNewParent = Object.is(node.id, parent.id);
    if (swaps.size === 0 && !isNewParent) continue;
    let children = node.children.flatMap((child, at) => swaps.get(at) ?? [child]);
    if (isNewParent) {
      const arriving = moved.map(({ item }) => item);
      children = [...children.slice(0, index), ...arriving, ...children.slice(index)];
    }
    if (!node.parent) roots = children;
    else if (!isLoadedList(node))
      swapsIn(node.parent).set(node.index, [{ ...node.item, [childrenKey]: children }]);
    else if (isFirstTime) link?.edit(inTree!.resolve(node) ?? node, children);
  }
  return roots;

  function isLoadedList(node: TreeNode<T>): boolean {
    return source.loadedById.size > 0 && isOwnedByTree(node);
  }
}
