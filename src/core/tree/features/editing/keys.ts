import { isDisabled } from '../../model/accessors.ts';
import { topmost, type TreeNode } from '../../model/source.ts';
import type { Tree } from '../../types.ts';
import { selectionOr } from '../selection/commands.ts';

/** Asks the app to delete. It may ask the user in turn, so only a failure is announced. */
export async function remove<T>(tree: Tree<T>, node: TreeNode<T>): Promise<void> {
  const { view } = tree;
  if (isDisabled(view, node)) return;
  const nodes = topmost(selectionOr(tree, node).filter((each) => !isDisabled(view, each)));
  const ids = nodes.map(({ id }) => id);
  const items = nodes.map(({ item }) => item);
  try {
    await view.options.onDelete?.(ids, items);
  } catch (error) {
    tree.announce(view.messages.deleteFailed(error));
  }
}
