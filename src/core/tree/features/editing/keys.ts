import { isDisabled } from '../../model/accessors.ts';
import { topmost, type TreeNode } from '../../model/source.ts';
import type { KeyAction, KeyBindings, Tree } from '../../types.ts';
import { goTo } from '../navigation/keys.ts';
import { targetNodes } from '../selection/commands.ts';
import { startRename } from './rename.ts';

/** Calls `onDelete`. The app may still ask for confirmation, so only a failure is announced. */
async function remove<T>(tree: Tree<T>, node: TreeNode<T>): Promise<void> {
  const { view } = tree;
  if (isDisabled(view, node)) return;
  const nodes = topmost(targetNodes(tree, node).filter((each) => !isDisabled(view, each)));
  const ids = nodes.map(({ id }) => id);
  const items = nodes.map(({ item }) => item);
  try {
    await view.options.onDelete?.(ids, items);
  } catch (error) {
    tree.announce(view.messages.deleteFailed(error));
  }
}

const deleteItems: KeyAction = (tree, row, press) => {
  if (!tree.view.options.onDelete) return false;
  // The focus moves to the next row, which a repeating key would also delete.
  if (!press.repeat) void remove(tree, row.node);
};

export const EDITING_KEYS: KeyBindings = {
  F2(tree, row) {
    if (!tree.view.options.onRename) return false;
    goTo(tree, row, row.index);
    startRename(tree, row.node);
  },
  Delete: deleteItems,
  Backspace: (tree, row, press) => press.metaKey && deleteItems(tree, row, press),
};
