import { flushAppUpdates, waitForPendingRender } from '../../afterRender.ts';
import { isDisabled, type TreeId } from '../../model/accessors.ts';
import { findNode, MAX_SIBLING_DISTANCE, relocate } from '../../model/lookup.ts';
import { pathTo, type TreeNode } from '../../model/source.ts';
import type { Tree } from '../../types.ts';
import type { Row } from '../../virtualizer/layout.ts';
import type { Alignment } from '../../virtualizer/viewport.ts';
import { openAll, setOpen } from '../expansion/commands.ts';
import { ensureLoaded } from '../lazy/commands.ts';
import { selectOnly } from '../selection/commands.ts';

/** Resolves to whether the node's row was rendered and focused. */
export function moveFocus<T>(tree: Tree<T>, node: TreeNode<T>, scrolls = true): Promise<boolean> {
  tree.update({ focused: node });
  return tree.dom.focus(node, scrolls);
}

export function scrollTo<T>(tree: Tree<T>, node: TreeNode<T>, align?: Alignment): void {
  openAll(tree, pathTo(node.parent!));
  void tree.dom.show(node, align);
}

/** Scrolls to the focused row after the app's pending updates have rendered. */
export function showFocused<T>(tree: Tree<T>): void {
  tree.afterRender(() => {
    const row = tree.view.focusedRow;
    if (row) void tree.dom.show(row.node);
  });
}

/** With more siblings than this, the id index is faster than a linear search. */
const MAX_SEARCHED = 50 * MAX_SIBLING_DISTANCE;

function childWithId<T>(parent: TreeNode<T>, id: TreeId): TreeNode<T> | undefined {
  const { source } = parent;
  const indexed = parent.children.length > MAX_SEARCHED ? findNode(source, id) : undefined;
  return indexed && Object.is(indexed.parent!.id, parent.id)
    ? indexed
    : source.childWithId(parent, id);
}

export async function reveal<T>(
  tree: Tree<T>,
  idPath: readonly TreeId[],
  { focus = true, select = false }: RevealOptions = {},
): Promise<boolean> {
  const { refs, host } = tree;
  const token = {};
  refs.revealing = token;
  // Requests a render that includes the app's updates from this event, to wait for below.
  tree.afterRender(() => {});
  await flushAppUpdates(tree);

  let node: TreeNode<T> | undefined;
  for (const id of idPath) {
    if (node?.isLazy) {
      const folder = node;
      host.flush(() => openAll(tree, pathTo(folder)));
      if (!(await ensureLoaded(tree, relocate(tree.view.source, folder) ?? folder))) return false;
    }
    const parent: TreeNode<T> | undefined = node;
    const findChild = () => {
      const { source } = tree.view;
      const current = parent ? relocate(source, parent) : source.virtualRoot;
      return current && childWithId(current, id);
    };
    node = findChild() ?? (await waitForPendingRender(tree).then(findChild));
    if (!node || !tree.isMounted || refs.revealing !== token) return false;
  }

  const target = node;
  let isShown = Promise.resolve(false);
  if (!target) return false;
  host.flush(() => {
    openAll(tree, pathTo(target.parent!));
    if (select) selectOnly(tree, target);
    isShown = focus ? moveFocus(tree, target) : tree.dom.show(target);
  });
  return isShown;
}

export interface RevealOptions {
  /**
   * Whether to focus the item.
   * @default true
   */
  focus?: boolean;
  /**
   * Whether to select the item, replacing the current selection.
   * @default false
   */
  select?: boolean;
}

export function activate<T>(tree: Tree<T>, { node, isOpen }: Row<T>): void {
  const { onActivate } = tree.view.options;
  if (!onActivate) setOpen(tree, node, !isOpen);
  else if (!isDisabled(tree.view, node)) onActivate(node.item, node.id);
}
