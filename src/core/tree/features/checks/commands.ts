import { isDisabled } from '../../model/accessors.ts';
import { reloadedFolders } from '../../model/lookup.ts';
import { isBranch, pathTo, type Source, type TreeNode } from '../../model/source.ts';
import { runToEnd, startWalk, visitAll } from '../../model/walk.ts';
import type { Tree, TreeView } from '../../types.ts';
import type { Checks } from './state.ts';

export function setChecks<T>(tree: Tree<T>, next: Checks<T>): void {
  const { options, layout } = tree.view;
  // The list of ids is made only for an app that asks.
  const ids = options.onCheckedChange && next.ids(layout.source);
  tree.update({ checks: { value: next, ids } });
  if (ids) options.onCheckedChange?.(ids);
}

/** What the box of `target` stands for: whole subtrees, less the disabled nodes in them. */
function scopeOf<T>(view: TreeView<T>, target: TreeNode<T>) {
  const { options, expansion, checks } = view;
  const shownIn = (node: TreeNode<T>) =>
    options.checkMode === 'shown' ? expansion.shownIn(node) : undefined;
  const scope = { nodes: [] as TreeNode<T>[], excluded: [] as TreeNode<T>[], isAllChecked: true };
  // Below this depth all is shown.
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
  // Which of these lie in the folder shows only when it loads.
  for (const { id } of unloaded.size > 0 ? nodes.filter(isBranch) : []) {
    tree.refs.uncheckedBeforeLoad.set(id, unloaded);
  }
  setChecks(tree, checks.with(nodes, !isAllChecked, excluded));
}

/**
 * Unchecks what a load has brought in checked, though it should not be: a disabled item in a checked
 * folder, and an item whose folder the user has unchecked meanwhile.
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
