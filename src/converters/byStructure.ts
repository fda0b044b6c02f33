import { defineConverter } from './convert.ts';
import type { ConverterFunction, IconChoice } from './types.ts';

/** The icons in order of precedence. If one is omitted, the next one that matches is used. */
export interface StructureIcons<T> {
  /** An item whose children are loading. */
  loading?: IconChoice<T>;
  /** An item at the top level, open or closed. */
  root?: IconChoice<T>;
  /** An item that is not a folder. */
  leaf?: IconChoice<T>;
  /** An open item. */
  expanded?: IconChoice<T>;
  /** A folder, even if it is empty. */
  branch?: IconChoice<T>;
}

/** Picks an icon by an item's position and state in the tree, regardless of its data. */
export function byStructure<T>(icons: StructureIcons<T>): ConverterFunction<T> {
  return defineConverter((_value, context) => {
    const { isLoading, isRoot, isExpanded, isLeaf = !isExpanded, isFolder = !isLeaf } = context;
    if (isLoading && icons.loading) return icons.loading;
    if (isRoot && icons.root) return icons.root;
    if (!isFolder) return icons.leaf;
    if (isLeaf) return icons.branch ?? icons.leaf;
    return isExpanded && icons.expanded ? icons.expanded : icons.branch;
  });
}
