import type { KeyBindings } from '../../types.ts';
import { toggleCheck } from '../checks/commands.ts';
import { select, selectAll } from './commands.ts';

export const SELECTION_KEYS: KeyBindings = {
  ' '(tree, row, { shiftKey, ctrlKey, metaKey }) {
    const { options, selectionMode } = tree.view;
    const hasMod = ctrlKey || metaKey;
    if (options.checkable && !hasMod && !shiftKey) toggleCheck(tree, row.node);
    else select(tree, row, { extends: shiftKey, adds: selectionMode === 'multiple' || hasMod });
  },
  'Mod+a'(tree) {
    if (tree.view.selectionMode !== 'multiple') return false;
    selectAll(tree);
  },
};
