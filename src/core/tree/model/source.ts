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

/** The way to a node. Unlike the node, it keeps no version of the data alive. */
export interface Place {
  readonly id: TreeId;
  readonly index: number;
  readonly parent: Place | undefined;
}

/** An item at its place in the tree. Nodes are made on demand, so compare their ids. */
export interface TreeNode<T> {
  readonly source: Source<T>;
  readonly item: T;
  readonly id: TreeId;
  /** Undefined only for `source.top`. */
  readonly parent: TreeNode<T> | undefined;
  /** Among all its siblings, filtered out or not. */
  readonly index: number;
  readonly depth: number;
  /** A higher ancestor, by which the search for a cycle strides up a deep chain. */
  readonly landmark: TreeNode<T> | undefined;
  children: readonly T[];
  /** Its children are yet to be loaded. */
  isLazy: boolean;
}

/** The children that the tree keeps for a folder, having loaded them. */
export interface Listing<T> {
  /** Where the folder was when it was listed. */
  place: Place;
  /** Until then it had no children. */
  wasLazy: boolean;
  /** Undefined once the app has taken them over. */
  children: readonly T[] | undefined;
  /** The item's own list, if any, for which they stand. They give way once it has another. */
  replaces: readonly T[] | undefined;
  /** It has held children, so it stays a folder when they go. */
  wasFilled: boolean;
  /** The children are the result of an edit, rather than of a load. */
  isEdited: boolean;
}

export type Listings<T> = ReadonlyMap<TreeId, Listing<T>>;

/**
 * The app's data for as long as it is taken to keep its shape. What took a pass to work out, such
 * as the counts of rows and the places of ids, holds for an edition.
 */
export interface Edition {
  /** Stands for the tree, through all its editions. */
  readonly series: object;
}

const NONE: readonly never[] = [];
const NO_LISTINGS: Listings<never> = /* @__PURE__ */ new Map();
const LANDMARK_SPACING = 32;

/** The app's data with the loaded children, read in place: nothing is copied. */
export class Source<T> {
  readonly accessors: TreeAccessors<T>;
  readonly listings: Listings<T>;
  readonly edition: Edition;
  /** The unseen parent of the roots. */
  readonly top: TreeNode<T>;

  constructor(
    items: unknown,
    accessors: TreeAccessors<T> = {},
    listings = NO_LISTINGS as unknown as Listings<T>,
    edition: Edition = { series: {} },
  ) {
    this.accessors = accessors;
    this.listings = listings;
    this.edition = edition;
    this.top = {
      source: this,
      item: undefined as T,
      id: NaN, // Works as a key, and is no item's id.
      parent: undefined,
      index: 0,
      depth: -1,
      landmark: undefined,
      children: toList(items) ?? NONE,
      isLazy: false,
    };
  }

  withListings(listings: Listings<T>): Source<T> {
    if (listings === this.listings) return this;
    return new Source(this.top.children, this.accessors, listings, this.edition);
  }

  hasShapeOf(other: Source<T>): boolean {
    return this.edition === other.edition && this.listings === other.listings;
  }

  /** The ids of the folders whose loaded children are others than in `earlier`. */
  relistedSince(earlier: Source<T>): TreeId[] {
    const ids: TreeId[] = [];
    if (this.listings === earlier.listings) return ids;
    for (const [id, listing] of this.listings)
      if (listing !== earlier.listings.get(id)) ids.push(id);
    for (const id of earlier.listings.keys()) if (!this.listings.has(id)) ids.push(id);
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
      landmark: parent.depth % LANDMARK_SPACING ? parent.landmark : parent,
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

  /** The child of `parent` that has `id`. The search spreads from `likelyIndex` by up to `reach`. */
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

  /** What a node of any version is in this one, provided that it has the same ancestors. */
  follow(node: Place | TreeNode<T>, reach = Infinity): TreeNode<T> | undefined {
    if ('source' in node && node.source === this) return node;
    let found: TreeNode<T> | undefined = this.top;
    for (const { id, index } of pathTo<Place>(node))
      found &&= this.childWithId(found, id, index, reach);
    return found;
  }

  #addLoaded(node: TreeNode<T>, own: readonly T[] | undefined): void {
    const listing = this.listings.size > 0 ? this.listings.get(node.id) : undefined;
    if (listing && own && !standsFor(listing, own)) return;
    if (listing?.children) node.children = listing.children;
    else node.isLazy = !own?.length && mayHaveChildren(this.accessors, node.item, own);
  }

  #closesCycle(node: TreeNode<T>): boolean {
    let above = node.parent;
    while (above?.parent) {
      // getChildren may wrap items anew each time, so that only id and label give them away.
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
      above = node.depth - above.depth < LANDMARK_SPACING ? above.parent : above.landmark;
    }
    return false;
  }
}

export function standsFor<T>({ replaces }: Listing<T>, own: readonly T[]): boolean {
  return !!replaces && isSameList(replaces, own, isShallowEqual);
}

/** For an item that comes with no children: whether loading may find some. */
function mayHaveChildren<T>(accessors: TreeAccessors<T>, item: T, own: readonly T[] | undefined) {
  const isNamedFolder = readIsFolder(accessors, item);
  if (isNamedFolder === false) return false;
  const isUnlisted = isNamedFolder ? !isFolderList(own) : !own;
  return !!(readHasChildren(accessors, item) ?? isUnlisted);
}

/** Whether a node has rows to open. An empty folder has none. */
export function isBranch<T>(node: TreeNode<T>): boolean {
  return node.isLazy || node.children.length > 0;
}

/** What a folder is, to icons, drops and new items alike. */
export function isFolder<T>(node: TreeNode<T>): boolean {
  const { accessors, listings } = node.source;
  return (
    readIsFolder(accessors, node.item) ??
    (isBranch(node) ||
      !!listings.get(node.id)?.wasFilled ||
      !!readHasChildren(accessors, node.item) ||
      isFolderList(readChildren(accessors, node.item)))
  );
}

/** Whether a node's children are the tree's to edit: it has loaded them, or the node itself. */
export function isListedByTree<T>(node: TreeNode<T>): boolean {
  const { listings } = node.source;
  return pathTo(node).some(({ id, children }) => listings.get(id)?.children === children);
}

/** Orders nodes as a walk would meet them. */
export function compareNodes<T>(first: TreeNode<T>, second: TreeNode<T>): number {
  let order = first.depth - second.depth;
  let a = first;
  let b = second;
  while (a.depth > b.depth) a = a.parent!;
  while (b.depth > a.depth) b = b.parent!;
  // The highest level at which they part decides.
  for (; a !== b && a.parent; a = a.parent, b = b.parent!) order = a.index - b.index || order;
  return order;
}

export function placeOf(node: Place): Place {
  const top: Place = { id: NaN, index: 0, parent: undefined };
  return pathTo(node).reduce((parent, { id, index }) => ({ id, index, parent }), top);
}

/** From the node's root down to the node itself. */
export function pathTo<Step extends { parent: Step | undefined }>(node: Step): Step[] {
  const path = [];
  for (let step = node; step.parent; step = step.parent) path.push(step);
  return path.reverse();
}

/** Leaves out nodes that lie below others, and sorts the rest into tree order. */
export function topmost<T>(nodes: readonly TreeNode<T>[]): TreeNode<T>[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return nodes
    .filter((node) => !pathTo(node.parent!).some(({ id }) => ids.has(id)))
    .sort(compareNodes);
}
