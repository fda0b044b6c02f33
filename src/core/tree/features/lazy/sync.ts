import { relocateAll } from '../../model/lookup.ts';
import type { NodePath, TreeNode } from '../../model/source.ts';
import type { Options } from '../../options.ts';
import type { Tree } from '../../types.ts';
import type { Layout } from '../../virtualizer/layout.ts';
import type { Expansion } from '../expansion/state.ts';
import type { FedFolder, Loader } from './loader.ts';

/** The open folders of a layout that have yet to load. */
function unloadedOpenFolders<T>(layout: Layout<T>): TreeNode<T>[] {
  const open = [];
  for (const [id, node] of layout.unloadedOpen) {
    if (layout.source.loadedById.get(id)?.children) layout.unloadedOpen.delete(id);
    const row = layout.unloadedOpen.has(id) ? layout.rowOf(node) : undefined;
    if (row?.isOpen && row.node.isLazy) open.push(row.node);
  }
  return open;
}

/** Gives open folders their cached children from the feed. Returns whether there were any. */
export function applyCachedChildren<T>(
  loader: Loader<T>,
  { childrenFeed }: Options<T>,
  getLayout: () => Layout<T>,
): boolean {
  if (!childrenFeed) return false;
  const before = loader.getState().loadedById;
  for (const node of unloadedOpenFolders(getLayout())) {
    const children = childrenFeed.peek(node.item);
    if (children) loader.receive(node, children, { isSilent: true });
  }
  return loader.getState().loadedById !== before;
}

/** Starts and stops loads after a render. `unfiltered` is the tree's own expansion. */
export function syncLoads<T>(tree: Tree<T>, unfiltered: Expansion<T>): void {
  const { view, loader } = tree;
  const { options, source } = view;
  // A filter hides rows without closing them, so their loads go on.
  const layouts = options.loadChildren
    ? [...new Set([view.layout, unfiltered.layout(source)])]
    : [];
  const isOpen = (node: TreeNode<T>) => layouts.some((layout) => layout.rowOf(node)?.isOpen);
  loader.sync(layouts.flatMap(unloadedOpenFolders), isOpen, options);
}

/** The folders to pass to `ChildrenFeed.follow`. */
export function foldersForFeed<T>(
  { view, loader }: Tree<T>,
  unfiltered: Expansion<T>,
): FedFolder<T>[] {
  const { source } = view;
  const { loadedById, loads } = loader.getState();
  const layout = unfiltered.layout(source);
  const known = new Map<unknown, NodePath>();
  for (const [id, { node }] of loads) known.set(id, node);
  for (const [id, { path, children, replaces }] of loadedById) {
    if (children && !replaces?.length) known.set(id, path);
  }
  return relocateAll(source, known.values()).map((node) => {
    // An empty folder is shown as a leaf, but still counts as open if the user opened it.
    const isOpen =
      (unfiltered.wouldOpen(node) && !!layout.rowOf(node)) || !!view.layout.rowOf(node)?.isOpen;
    const loaded = loadedById.get(node.id);
    return {
      id: node.id,
      item: node.item,
      isOpen,
      edited: loaded?.isEdited ? loaded.children : undefined,
      receive: (children) => loader.receive(node, children),
      fail: (error) => loader.fail(node, error),
    };
  });
}
