import { whenNodeExists } from './afterRender.ts';
import { startCreate } from './features/editing/create.ts';
import { startRename } from './features/editing/rename.ts';
import { openAll, setExpansion } from './features/expansion/commands.ts';
import { Expansion } from './features/expansion/state.ts';
import { editedSource, refresh, setChildren, setItem } from './features/lazy/commands.ts';
import { moveFocus, reveal, scrollTo, type RevealOptions } from './features/navigation/commands.ts';
import type { TreeId } from './model/accessors.ts';
import { findNode } from './model/lookup.ts';
import { pathTo, type TreeNode } from './model/source.ts';
import type { IdOf } from './options.ts';
import type { Tree } from './types.ts';
import type { Alignment } from './virtualizer/viewport.ts';

// The methods are generic so that a handle is assignable to one with wider item or id types.
/**
 * The `ref` of `<IconTree>`. Methods that change the tree wait for items set in the same event, so
 * `setItems(next); ref.rename(newId)` works.
 */
export interface IconTreeHandle<T = unknown, Id extends TreeId = IdOf<T>> {
  /**
   * Loads and opens each folder on a path of ids from a root, then scrolls to the last item and
   * focuses it. Resolves to false if an id is missing, a load fails or `reveal` is called again.
   */
  reveal(idPath: readonly Id[], options?: RevealOptions): Promise<boolean>;
  expand(id: Id): void;
  collapse(id: Id): void;
  /** Opens every item whose children are loaded. */
  expandAll(): void;
  collapseAll(): void;
  /**
   * Reads `items` again and re-renders. Also reloads the children of `id` or, if it has no loaded
   * children, the loaded list that contains it. Without an id, reloads all loaded children.
   */
  refresh(id?: Id): Promise<void>;
  /** Opens the ancestors of a loaded item, scrolls to it and focuses it. */
  focus(id: Id): void;
  /** Focuses an item and edits its label, as F2 does. */
  rename(id: Id): void;
  /** Shows an input for a new item, in a loaded item or at the top level. Needs `onCreate`. */
  create(parentId: Id | null, options?: { isFolder?: boolean }): void;
  /** Opens the ancestors of a loaded item and scrolls to it. The focus stays where it is. */
  scrollTo(id: Id, options?: { align?: Alignment }): void;
  /** Returns an item by id as of the last render, including items from `loadChildren`. */
  getItem(id: Id): T | undefined;
  /** Returns the ids from a root down to an item, in the form that `reveal` accepts. */
  getPath<Own extends Id = Id>(id: Id): Own[] | undefined;
  /** Returns the ids of the partly checked items. */
  getMixedIds<Own extends Id = Id>(): Own[];
  /** Updates the loaded children of a folder. Does nothing before they have loaded. */
  setChildren<Own extends T = T>(
    id: Id,
    update: (children: readonly Own[]) => Iterable<NoInfer<Own>>,
  ): void;
  /**
   * Replaces a loaded item, or removes it if `item` is null. Returns false if the item did not come
   * from `loadChildren`.
   */
  setItem(id: Id, item: T | null): boolean;
}

export function createHandle<T>(tree: Tree<T>): IconTreeHandle<T, TreeId> {
  const find = (id: TreeId) => findNode(editedSource(tree), id);

  /** Runs `action` after the next render if it needs new items or an earlier call is waiting. */
  function runInOrder(action: () => void, needsItems: boolean) {
    if (needsItems || tree.isAwaitingRender) tree.afterRender(action);
    else action();
  }

  /** Reporting the ids that 'all' opens needs the new items. */
  const listsIds = (base: unknown) => base === 'all' && !!tree.view.options.onExpandedChange;

  function setOpen(id: TreeId, isOpen: boolean) {
    runInOrder(() => {
      const { expansion, source } = tree.view;
      const node = findNode(source, id);
      // An unknown id is recorded too, since its item may be added or loaded later.
      if (!node || expansion.wouldOpen(node) !== isOpen) {
        setExpansion(tree, expansion.with([node ?? id], isOpen));
      }
    }, listsIds(tree.view.expansion.base));
  }

  function resetExpansion(base: 'all' | Set<TreeId>) {
    runInOrder(() => {
      const { shown, changes } = tree.view.expansion;
      const stayOpen = base === 'all' ? [...changes].filter(([, isOpen]) => isOpen) : [];
      setExpansion(tree, new Expansion<T>(base, shown, new Map(stayOpen)));
    }, listsIds(base));
  }

  function focus(node: TreeNode<T>) {
    openAll(tree, pathTo(node.parent!));
    void moveFocus(tree, node);
  }

  return {
    reveal: (idPath, options) => reveal(tree, idPath, options),
    expand: (id) => setOpen(id, true),
    collapse: (id) => setOpen(id, false),
    expandAll: () => resetExpansion('all'),
    collapseAll: () => resetExpansion(new Set()),
    refresh: (id) => refresh(tree, id),
    focus: (id) => whenNodeExists(tree, id, focus),
    rename(id) {
      whenNodeExists(tree, id, (node) => {
        focus(node);
        startRename(tree, node);
      });
    },
    create(parentId, { isFolder = false } = {}) {
      if (parentId === null)
        tree.afterRender(() => startCreate(tree, tree.view.source.virtualRoot, isFolder));
      else whenNodeExists(tree, parentId, (parent) => startCreate(tree, parent, isFolder));
    },
    scrollTo: (id, { align } = {}) =>
      whenNodeExists(tree, id, (node) => scrollTo(tree, node, align)),
    getItem: (id) => find(id)?.item,
    getPath<Own>(id: TreeId) {
      const node = find(id);
      return node && pathTo(node).map((step) => step.id as Own);
    },
    getMixedIds: <Own>() => tree.view.checks.mixedIds(tree.view.layout.source) as Own[],
    setChildren: (id, update) => setChildren(tree, id, update as (children: readonly T[]) => T[]),
    setItem: (id, item) => setItem(tree, id, item),
  };
}
