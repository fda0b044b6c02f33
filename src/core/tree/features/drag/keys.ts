import { isFolder } from '../../model/source.ts';
import type { KeyBindings } from '../../types.ts';
import { showFocused } from '../navigation/commands.ts';
import { cut, dropItems } from './commands.ts';

export const CUT_AND_PASTE_KEYS: KeyBindings = {
  'Mod+x'(tree, { node }) {
    if (!tree.view.options.onMove) return false;
    cut(tree, node);
  },
  'Mod+v'(tree, { node }, { shiftKey }) {
    if (!tree.view.state.dragged) return false;
    const position = isFolder(node) ? 'inside' : 'after';
    void dropItems(tree, node, shiftKey ? 'before' : position).then(() => showFocused(tree));
  },
};
