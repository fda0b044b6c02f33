import { isFolder } from '../../model/source.ts';
import type { KeyBindings } from '../../types.ts';
import { showFocused } from '../navigation/commands.ts';
import { cut, putDown } from './commands.ts';

export const CUT_AND_PASTE_KEYS: KeyBindings = {
  'Mod+x'(tree, { node }) {
    if (!tree.view.options.onMove) return false;
    cut(tree, node);
  },
  'Mod+v'(tree, { node }, { shiftKey }) {
    if (!tree.view.state.held) return false;
    const position = isFolder(node) ? 'inside' : 'after';
    void putDown(tree, node, shiftKey ? 'before' : position).then(() => showFocused(tree));
  },
};
