import { defineConverter } from './defineConverter.ts';
import type { ConverterFunction, IconChoice } from './types.ts';

/** In order of precedence. Where one is left out, the next that fits applies. */
export interface StructureIcons<T> {
  /** An item whose children are loading. */
  loading?: IconChoice<T>;
  /** An item at the top level, open or closed. */
  root?: IconChoice<T>;
  /** An item without children. */
  leaf?: IconChoice<T>;
  /** An open item. */
  expanded?: IconChoice<T>;
  /** An item with children. */
  branch?: IconChoice<T>;
}

/** Picks an icon by an item's place and state in the tree, without looking at the item. */
export function byStructure<T>(icons: StructureIcons<T>): ConverterFunction<T> {
  return defineConverter((_value, { isLoading, isRoot, isExpanded, isLeaf = !isExpanded }) => {
    if (isLoading && icons.loading) return icons.loading;
    if (isRoot && icons.root) return icons.root;
    if (isLeaf) return icons.leaf;
    return isExpanded && icons.expanded ? icons.expanded : icons.branch;
  });
}
