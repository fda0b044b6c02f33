import { isDisabled, readLabel, type TreeId } from '../../model/accessors.ts';
import type { TreeNode } from '../../model/source.ts';
import type { Tree, TreeView } from '../../types.ts';
import type { NameField } from './types.ts';

export function startRename<T>(tree: Tree<T>, node: TreeNode<T>): void {
  const { options, state } = tree.view;
  const { onRename, canRename } = options;
  if (isDisabled(tree.view, node)) return;
  if (!onRename || (canRename && !canRename(node.item)) || state.renaming?.id === node.id) return;
  cancelRename(tree);
  tree.update({ renaming: node, creating: undefined });
}

export function endRename<T>(tree: Tree<T>, id: TreeId): void {
  if (tree.view.state.renaming?.id === id) tree.update({ renaming: undefined });
}

/** Closes the rename input. `onRenameCancel` is skipped while a name is being saved. */
export function cancelRename<T>(tree: Tree<T>): void {
  const { options, state } = tree.view;
  const node = state.renaming;
  if (!node) return;
  endRename(tree, node.id);
  if (tree.refs.saving !== node) options.onRenameCancel?.(node.item, node.id);
}

/** Returns the rename field. `node` is the renamed item in the current data. */
export function renameField<T>(tree: Tree<T>, view: TreeView<T>, node: TreeNode<T>): NameField {
  const { renaming } = view.state;
  const label = readLabel(view.options, node.item);
  const isOpen = () => tree.view.state.renaming === renaming;
  const cancel = () => {
    if (isOpen()) cancelRename(tree);
  };

  async function submit(text: string) {
    const name = text.trim();
    if (!name || name === label) return void cancel();
    tree.refs.saving = renaming;
    try {
      await tree.view.options.onRename?.(node.item, name, node.id);
      // Close synchronously, or the next key would go to the input.
      if (isOpen()) tree.host.flush(() => endRename(tree, node.id));
      return undefined;
    } catch (error) {
      const errorMessage = tree.view.messages.renameFailed(error);
      if (isOpen()) tree.refs.saving = undefined;
      else tree.announce(errorMessage);
      return errorMessage;
    }
  }
  return { label: view.messages.rename(label), defaultValue: label, submit, cancel };
}
