import { warn } from '../../../warn.ts';
import {
  flushAppUpdates,
  renderNow,
  waitForPendingRender,
  whenNodeExists,
} from '../../afterRender.ts';
import { toList, type TreeId } from '../../model/accessors.ts';
import { findNode, lookUp, relocate } from '../../model/lookup.ts';
import { isOwnedByTree, pathTo, type Source, type TreeNode } from '../../model/source.ts';
import type { Tree } from '../../types.ts';

/** The last rendered data, plus the edits to loaded children made since. */
export function editedSource<T>({ view, loader }: Tree<T>): Source<T> {
  return view.source.withLoaded(loader.getState().loadedById);
}

export function setChildren<T>(
  tree: Tree<T>,
  id: TreeId,
  update: (children: readonly T[]) => Iterable<T>,
): void {
  function edit(node: TreeNode<T> | undefined) {
    // An unloaded folder needs no edit, since it will load the current children.
    if (!node || node.isLazy) return;
    const isEditable = node.children.length === 0 || isOwnedByTree(node);
    if (isEditable && tree.view.options.loadChildren) {
      tree.loader.edit(node, toList<T>(update(node.children)) ?? []);
      tree.host.rerender();
    } else if (process.env.NODE_ENV !== 'production') {
      warn(`IconTree: the children of "${id}" were not loaded by the tree. Change them in items.`);
    }
  }
  const node = findNode(editedSource(tree), id);
  if (node) edit(node);
  else whenNodeExists(tree, id, (found) => edit(relocate(editedSource(tree), found)));
}

export function setItem<T>(tree: Tree<T>, id: TreeId, item: T | null): boolean {
  const node = findNode(editedSource(tree), id);
  const parent = node?.parent;
  if (!parent || !isOwnedByTree(parent)) return false;
  const children = [...parent.children];
  if (item === null) children.splice(node.index, 1);
  else children[node.index] = item;
  tree.loader.edit(parent, children);
  tree.host.rerender();
  return true;
}

export async function refresh<T>(tree: Tree<T>, id?: TreeId): Promise<void> {
  let reloaded: Promise<unknown> | undefined;
  const start = () => (reloaded ??= reload(tree, id));
  tree.reread();
  tree.afterRender(start);
  await flushAppUpdates(tree);
  if (id !== undefined && !findNode(tree.view.source, id)) await waitForPendingRender(tree);
  if (tree.isMounted) await start();
}

function reload<T>(tree: Tree<T>, id: TreeId | undefined): Promise<unknown> {
  const { source, options } = tree.view;
  const { loadedById, loads } = tree.loader.getState();
  const isLoaded = (node: TreeNode<T>) => loadedById.has(node.id) || loads.has(node.id);

  let folders: TreeNode<T>[];
  if (id === undefined) {
    folders = lookUp(source, [...loadedById.keys(), ...loads.keys()]);
  } else {
    const node = findNode(source, id);
    folders = node ? pathTo(node).filter(isLoaded).slice(-1) : [];
    if (process.env.NODE_ENV !== 'production' && !node) {
      warn(`IconTree: refresh found no loaded item with the id "${id}".`);
    }
  }
  return Promise.all(folders.map((folder) => tree.loader.load(folder, options, true)));
}

/** Loads and renders a node's children. Resolves to the new node, or undefined on failure. */
export async function ensureLoaded<T>(tree: Tree<T>, node: TreeNode<T>) {
  if (!node.isLazy) return node;
  const { options } = tree.view;
  const cached = options.childrenFeed?.peek(node.item);
  if (cached) tree.loader.receive(node, cached);
  // Cached children are awaited too, because React cannot flush inside an effect.
  if (!(await (cached ?? tree.loader.load(node, options)))) return undefined;
  renderNow(tree);
  return relocate(tree.view.source, node);
}

/** Returns whether the row had a failed load to retry. */
export function retry<T>(tree: Tree<T>, node: TreeNode<T>): boolean {
  const hasFailed = !!tree.view.loads.get(node.id)?.failure;
  if (hasFailed) void tree.loader.load(node, tree.view.options);
  return hasFailed;
}
