import { isFolderList } from '../../emptyFolders.ts';
import { warn } from '../../warn.ts';
import { isSameList, isShallowEqual } from '../memo.ts';
import {
  readChildren,
  readHasChildren,
  readId,
  readIsFolder,
  readLabel,
  toList,
  type TreeAccessors,
  type TreeId,
} from './accessors.ts';

/** The ids and indexes that lead to a node. Unlike a node, it does not keep old data in memory. */
export interface NodePath {
  readonly id: TreeId;
  readonly index: number;
  readonly parent: NodePath | undefined;
}

/** An item with its position in the tree. Nodes are created on demand, so compare them by id. */
export interface TreeNode<T> {
  readonly source: Source<T>;
  readonly item: T;
  readonly id: TreeId;
  /** Undefined only for the virtual root. */
  readonly parent: TreeNode<T> | undefined;
  /** The index among all siblings, including those that the filter hides. */
  readonly index: number;
  readonly depth: number;
  /** A distant ancestor, which lets the cycle check skip levels in a very deep tree. */
  readonly skipAncestor: TreeNode<T> | undefined;
  children: readonly T[];
  /** Whether its children still have to be loaded. */
  isLazy: boolean;
}

/** The children that the tree has loaded for a folder. */
export interface LoadedChildren<T> {
  /** The folder's position when they were stored. */
  path: NodePath;
  /** Whether the folder was unloaded before this. */
  wasLazy: boolean;
  /** Undefined once the item has children of its own. */
  children: readonly T[] | undefined;
  /** The item's own children, if any, that these replace. If those change, these are dropped. */
  replaces: readonly T[] | undefined;
  /** Whether the folder ever had children. If so, it stays a folder when it becomes empty. */
  hadChildren: boolean;
  /** Whether the children come from an edit rather than a load. */
  isEdited: boolean;
}

export type LoadedChildrenById<T> = ReadonlyMap<TreeId, LoadedChildren<T>>;

/**
 * Identifies one version of the app's data. Row counts, heights and the id index are cached per
 * version. See snapshot.ts for when a new version starts.
 */
export interface DataVersion {
  /** The same object in all versions of one tree. */
  readonly treeKey: object;
}

const NONE: readonly never[] = [];
const NOTHING_LOADED: LoadedChildrenById<never> = /* @__PURE__ */ new Map();
const SKIP_DISTANCE = 32;

/** Reads the app's items and the loaded children as nodes, without copying them. */
export class Source<T> {
  readonly accessors: TreeAccessors<T>;
  readonly loadedById: LoadedChildrenById<T>;
  readonly version: DataVersion;
  /** The invisible parent of the roots. */
  readonly virtualRoot: TreeNode<T>;

  constructor(
    items: unknown,
    accessors: TreeAccessors<T> = {},
    loadedById = NOTHING_LOADED as unknown as LoadedChildrenById<T>,
    version: DataVersion = { treeKey: {} },
  ) {
    this.accessors = accessors;
    this.loadedById = loadedById;
    this.version = version;
    this.virtualRoot = {
      source: this,
      item: undefined as T,
      id: NaN, // NaN works as a Map key and equals no item's id.
      parent: undefined,
      index: 0,
      depth: -1,
      skipAncestor: undefined,
      children: toList(items) ?? NONE,
      isLazy: false,
    };
  }

  withLoaded(loadedById: LoadedChildrenById<T>): Source<T> {
    if (loadedById === this.loadedById) return this;
    return new Source(this.virtualRoot.children, this.accessors, loadedById, this.version);
  }

  hasSameStructure(other: Source<T>): boolean {
    return this.version === other.version && this.loadedById === other.loadedById;
  }

  /** The ids of the folders whose loaded children have changed since `earlier`. */
  reloadedSince(earlier: Source<T>): TreeId[] {
    const ids: TreeId[] = [];
    if (this.loadedById === earlier.loadedById) return ids;
    for (const [id, loaded] of this.loadedById)
      if (loaded !== earlier.loadedById.get(id)) ids.push(id);
    for (const id of earlier.loadedById.keys()) if (!this.loadedById.has(id)) ids.push(id);
    return ids;
  }

  child(parent: TreeNode<T>, index: number): TreeNode<T> {
    const { accessors } = this;
    const item = parent.children[index] as T;
    const own = readChildren(accessors, item);
    const node: TreeNode<T> = {
      source: this,
      item,
      id: readId(accessors, item) ?? `${parent.parent ? parent.id : ''}#${index}`,
      parent,
      index,
      depth: parent.depth + 1,
      skipAncestor: parent.depth % SKIP_DISTANCE ? parent.skipAncestor : parent,
      children: own ?? NONE,
      isLazy: false,
    };
    if (accessors.loadChildren) this.#addLoaded(node, own);
    if (isBranch(node) && this.#closesCycle(node)) {
      node.children = NONE;
      node.isLazy = false;
    }
    return node;
  }

  /** Finds a child by id, searching outwards from `likelyIndex` for up to `reach` steps. */
  childWithId(
    parent: TreeNode<T>,
    id: TreeId,
    likelyIndex = 0,
    reach = Infinity,
  ): TreeNode<T> | undefined {
    const { length } = parent.children;
    const start = Math.min(likelyIndex, length);
    const steps = Math.min(reach, Math.max(start, length - start));
    for (let step = 0; step < steps; step++) {
      const later = start + step < length ? this.child(parent, start + step) : undefined;
      if (later?.id === id) return later;
      const earlier = step < start ? this.child(parent, start - step - 1) : undefined;
      if (earlier?.id === id) return earlier;
    }
    return undefined;
  }

  /** Finds a node from any data version in this source, if it still has the same ancestors. */
  resolve(node: NodePath | TreeNode<T>, reach = Infinity): TreeNode<T> | undefined {
    if ('source' in node && node.source === this) return node;
    let found: TreeNode<T> | undefined = this.virtualRoot;
    for (const { id, index } of pathTo<NodePath>(node))
      found &&= this.childWithId(found, id, index, reach);
    return found;
  }

  #addLoaded(node: TreeNode<T>, own: readonly T[] | undefined): void {
    const loaded = this.loadedById.size > 0 ? this.loadedById.get(node.id) : undefined;
    if (loaded && own && !stillReplaces(loaded, own)) return;
    if (loaded?.children) node.children = loaded.children;
    else node.isLazy = !own?.length && mayHaveChildren(this.accessors, node.item, own);
  }

  #closesCycle(node: TreeNode<T>): boolean {
    let above = node.parent;
    while (above?.parent) {
      // `getChildren` may return new wrapper objects each time, so also compare ids and labels.
      const isSame =
        above.item === node.item ||
        (above.id === node.id &&
          readLabel(this.accessors, above.item) === readLabel(this.accessors, node.item));
      if (isSame) {
        if (process.env.NODE_ENV !== 'production') {
          const name = `"${readLabel(this.accessors, node.item)}" (id ${above.id})`;
          warn(`IconTree: ${name} contains itself. The cycle is cut where it repeats.`);
        }
        return true;
      }
      above = node.depth - above.depth < SKIP_DISTANCE ? above.parent : above.skipAncestor;
    }
    return false;
  }
}

export function stillReplaces<T>({ replaces }: LoadedChildren<T>, own: readonly T[]): boolean {
  return !!replaces && isSameList(replaces, own, isShallowEqual);
}

/** Whether to load children for an item that has none of its own. */
function mayHaveChildren<T>(accessors: TreeAccessors<T>, item: T, own: readonly T[] | undefined) {
  const isNamedFolder = readIsFolder(accessors, item);
  if (isNamedFolder === false) return false;
  const isUnlisted = isNamedFolder ? !isFolderList(own) : !own;
  return !!(readHasChildren(accessors, item) ?? isUnlisted);
}

/** Whether a node can be expanded. An empty folder cannot. */
export function isBranch<T>(node: TreeNode<T>): boolean {
  return node.isLazy || node.children.length > 0;
}

/** Whether a node counts as a folder for icons, drops and new items. */
export function isFolder<T>(node: TreeNode<T>): boolean {
  const { accessors, loadedById } = node.source;
  return (
    readIsFolder(accessors, node.item) ??
    (isBranch(node) ||
      !!loadedById.get(node.id)?.hadChildren ||
      !!readHasChildren(accessors, node.item) ||
      isFolderList(readChildren(accessors, node.item)))
  );
}

/** Whether the tree may edit a node's children, because it loaded them or an ancestor's. */
export function isOwnedByTree<T>(node: TreeNode<T>): boolean {
  const { loadedById } = node.source;
  return pathTo(node).some(({ id, children }) => loadedById.get(id)?.children === children);
}

/** Compares nodes in depth-first order. */
export function compareNodes<T>(first: TreeNode<T>, second: TreeNode<T>): number {
  let order = first.depth - second.depth;
  let a = first;
  let b = second;
  while (a.depth > b.depth) a = a.parent!;
  while (b.depth > a.depth) b = b.parent!;
  // The highest level at which the paths differ decides.
  for (; a !== b && a.parent; a = a.parent, b = b.parent!) order = a.index - b.index || order;
  return order;
}

export function toNodePath(node: NodePath): NodePath {
  const virtualRoot: NodePath = { id: NaN, index: 0, parent: undefined };
  return pathTo(node).reduce((parent, { id, index }) => ({ id, index, parent }), virtualRoot);
}

/** From the node's root down to the node itself. */
export function pathTo<Step extends { parent: Step | undefined }>(node: Step): Step[] {
  const path = [];
  for (let step = node; step.parent; step = step.parent) path.push(step);
  return path.reverse();
}

/** Removes nodes that are inside other given nodes, and sorts the rest in tree order. */
export function topmost<T>(nodes: readonly TreeNode<T>[]): TreeNode<T>[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return nodes
    .filter((node) => !pathTo(node.parent!).some(({ id }) => ids.has(id)))
    .sort(compareNodes);
}
