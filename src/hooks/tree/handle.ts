import { flushSync } from 'react-dom';
import type { TreeId } from '../../core/tree/accessors.ts';
import { Expansion } from '../../core/tree/expansion.ts';
import { pathTo, type TreeNode } from '../../core/tree/source.ts';
import { findNodes, visitAll } from '../../core/tree/walk.ts';
import { warn } from '../../core/warn.ts';
import { openAll, setExpansion, setOpen, startRename } from './commands.ts';
import type { IconTreeHandle } from './types.ts';
import type { TreeModel } from './useTreeModel.ts';

type Latest<T> = { readonly current: TreeModel<T> };

export function createHandle<T>(latest: Latest<T>): IconTreeHandle<T, TreeId> {
  const find = (id: TreeId) => findNodes(latest.current.source, [id])[0];

  function focus(id: TreeId): TreeNode<T> | undefined {
    const node = find(id);
    if (node) {
      openAll(latest.current, pathTo(node.parent!));
      void latest.current.focus.moveTo(node);
    } else if (process.env.NODE_ENV !== 'production') {
      warn(`IconTree: no loaded item has the id "${id}". reveal(idPath) loads on its way.`);
    }
    return node;
  }

  function setOpenById(id: TreeId, isOpen: boolean) {
    const tree = latest.current;
    const expansion = tree.expansion.value;
    const node = find(id);
    // An id that is not there yet may be loaded later.
    if (!node) setExpansion(tree, expansion.with([id], isOpen));
    else if (expansion.isOpen(node) !== isOpen) setOpen(tree, node, isOpen);
  }

  function resetExpansion(base: 'all' | Set<TreeId>) {
    const tree = latest.current;
    const { shown, changes } = tree.expansion.value;
    const stayOpen = base === 'all' ? [...changes].filter(([, isOpen]) => isOpen) : [];
    setExpansion(tree, new Expansion<T>(base, shown, new Map(stayOpen)));
  }

  return {
    reveal: (idPath) => reveal(latest, idPath),
    expand: (id) => setOpenById(id, true),
    collapse: (id) => setOpenById(id, false),
    expandAll: () => resetExpansion('all'),
    collapseAll: () => resetExpansion(new Set()),
    refresh: (id) => refresh(latest.current, id),
    focus: (id) => void focus(id),
    rename(id) {
      const node = focus(id);
      if (node) startRename(latest.current, node);
    },
    getItem: (id) => find(id)?.item,
  };
}

async function reveal<T>(latest: Latest<T>, idPath: readonly TreeId[]): Promise<boolean> {
  const { memory, isMounted, rerender } = latest.current;
  const token = (memory.revealing = {});
  let node: TreeNode<T> | undefined = latest.current.source.top;
  // React cannot be flushed from inside an effect, which is where this is often called.
  let isLoaded = await Promise.resolve(true);

  for (const [depth, id] of idPath.entries()) {
    // Whatever the app has just set, such as new items, is rendered along with this.
    flushSync(rerender);
    const tree = latest.current;
    const parent: TreeNode<T> | undefined = tree.source.follow(node);
    node = parent && tree.source.childWithId(parent, id);
    if (!node || !isLoaded || !isMounted.current || memory.revealing !== token) return false;

    const isLast = depth === idPath.length - 1;
    if (!isLast && !node.isLazy) continue;
    const found = node;
    let done!: Promise<boolean>;
    flushSync(() => {
      openAll(tree, pathTo(isLast ? found.parent! : found));
      done = isLast ? tree.focus.moveTo(found) : tree.loader.load(found, tree.options);
    });
    if (isLast) return done;
    isLoaded = await done;
  }
  return false;
}

async function refresh<T>({ source, loader, options, reread }: TreeModel<T>, id?: TreeId) {
  const { loaded, loads } = loader.getState();
  const reloads: Promise<boolean>[] = [];
  reread();
  if (loaded.size + loads.size === 0) return;
  visitAll(source.top, (node) => {
    const isWanted = id === undefined || node.id === id;
    if (isWanted && (loaded.has(node.id) || loads.has(node.id))) {
      reloads.push(loader.load(node, options, true));
    }
    return node.id === id;
  });
  await Promise.all(reloads);
}
