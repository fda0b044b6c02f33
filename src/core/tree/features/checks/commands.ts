import { isDisabled } from '../../model/accessors.ts';
import { reloadedFolders } from '../../model/lookup.ts';
import { isBranch, pathTo, type Source, type TreeNode } from '../../model/source.ts';
import { runToEnd, startWalk, visitAll } from '../../model/walk.ts';
import type { Tree, TreeView } from '../../types.ts';
import type { Checks } from './state.ts';

export function setChecks<T>(tree: Tree<T>, next: Checks<T>): void {
  const { options, layout } = tree.view;
  // Listing the ids can be slow, so it is skipped without a handler.
  const ids = options.onCheckedChange && next.ids(layout.source);
  tree.update({ checks: { value: next, ids } });
  if (ids) options.onCheckedChange?.(ids);
}

/** The subtrees that the checkbox of `target` controls, and the disabled nodes to exclude. */
function scopeOf<T>(view: TreeView<T>, target: TreeNode<T>) {
  const { options, expansion, checks } = view;
  const shownIn = (node: TreeNode<T>) =>
    options.checkMode === 'shown' ? expansion.shownIn(node) : undefined;
  const scope = { nodes: [] as TreeNode<T>[], excluded: [] as TreeNode<T>[], isAllChecked: true };
  // The filter hides nothing below this depth.
  let wholeDepth = Infinity;

  /** Returns whether to look at the node's children. */
  function enter(node: TreeNode<T>): boolean {
    if (node.depth <= wholeDepth) wholeDepth = Infinity;
    if (isDisabled(view, node)) {
      if (wholeDepth < node.depth) scope.excluded.push(node);
      return false;
    }
    if (shownIn(node)) return true;
    if (wholeDepth === Infinity) {
      wholeDepth = node.depth;
      scope.nodes.push(node);
    }
    if (options.isDisabled && node.children.length > 0) return true;
    scope.isAllChecked &&= checks.stateOf(node) === true;
    return false;
  }

  if (enter(target)) runToEnd(startWalk(target, { enter, shownIn }));
  return scope;
}

export function toggleCheck<T>(tree: Tree<T>, node: TreeNode<T>): void {
  const { view } = tree;
  const { checks } = view;
  if (isDisabled(view, node)) return;
  if (view.options.checkMode === 'independent') {
    return setChecks(tree, checks.with([node], !checks.stateOf(node)));
  }
  const { nodes, excluded, isAllChecked } = scopeOf(view, node);
  const unloaded = new Set(isAllChecked ? checks.unloadedIds(node.source) : []);
  // Whether these ids are inside the folder is only known once it loads.
  for (const { id } of unloaded.size > 0 ? nodes.filter(isBranch) : []) {
    tree.refs.uncheckedBeforeLoad.set(id, unloaded);
  }
  setChecks(tree, checks.with(nodes, !isAllChecked, excluded));
}

/**
 * Unchecks newly loaded items that should not be checked: disabled items in a checked folder, and
 * items whose folder the user unchecked before it loaded.
 */
export function correctLoadedChecks<T>(tree: Tree<T>, before: Source<T>): void {
  const { view, refs } = tree;
  const { checks, options, source } = view;
  const isCascading = options.checkable && options.checkMode !== 'independent';
  if (!isCascading || (!options.isDisabled && refs.uncheckedBeforeLoad.size === 0)) return;

  const wrong: TreeNode<T>[] = [];
  for (const folder of reloadedFolders(source, before)) {
    const unloaded = before.resolve(folder);
    if (!unloaded?.isLazy || checks.stateOf(folder) === false) continue;
    const wasChecked = checks.stateOf(unloaded) === true;
    const named = new Set(checks.unloadedIds(before));
    const uncheckedBeforeLoad = pathTo(folder).flatMap(
      ({ id }) => refs.uncheckedBeforeLoad.get(id) ?? [],
    );
    visitAll(folder, (node) => {
      const isWrong = wasChecked
        ? isDisabled(view, node) && !named.has(node.id)
        : uncheckedBeforeLoad.some((ids) => ids.has(node.id));
      if (isWrong) wrong.push(node);
    });
  }
  if (wrong.length > 0) setChecks(tree, checks.with(wrong, false));
}
