import { warn } from '../../warn.ts';

export type TreeId = string | number;

/** How the tree reads the app's items. */
export interface TreeAccessors<T, Id extends TreeId = TreeId> {
  /**
   * Returns an id that is unique in the whole tree. An item without one is identified by its
   * position: `#0#2` is the third child of the first root. Memoize it on large trees.
   * @default item.id
   */
  getId?: (item: T) => Id | null | undefined;
  /**
   * Returns the text of an item's row.
   * @default item.label ?? item.name ?? item.title
   */
  getLabel?: (item: T) => string | number | null | undefined;
  /**
   * Returns an item's children. Memoize it on large trees.
   * @default item.children
   */
  getChildren?: (item: T) => Iterable<T> | null | undefined;
  /**
   * Whether an item is a folder, even if it is empty. Folders get a folder icon, accept drops and
   * can load children.
   * @default true if it has children, can load some, or has an empty `children` array
   */
  isFolder?: (item: T) => boolean;
  /**
   * Whether to call `loadChildren` for an item that has no children of its own.
   * @default item.hasChildren, or else true if its children are null or undefined
   */
  hasChildren?: (item: T) => boolean | undefined;
  /** Fetches an item's children when it first opens. `signal` aborts on collapse and unmount. */
  loadChildren?: (item: T, options: { signal: AbortSignal }) => Promise<Iterable<T>> | Iterable<T>;
}

type Fields = Partial<Record<string, unknown>> | null | undefined;

/** Calls one of the app's callbacks. If it throws, warns and returns undefined. */
export function callSafely<T, Result>(read: (item: T) => Result, item: T): Result | undefined {
  try {
    return read(item);
  } catch (error) {
    if (process.env.NODE_ENV !== 'production') {
      warn(`IconTree: ${read.name || 'a callback'} threw ${String(error)}`, item);
    }
    return undefined;
  }
}

export function readId<T>({ getId }: TreeAccessors<T>, item: T): TreeId | null | undefined {
  return getId ? callSafely(getId, item) : ((item as Fields)?.id as TreeId | undefined);
}

export function readLabel<T>({ getLabel }: TreeAccessors<T>, item: T): string {
  const fields = item as Fields;
  const label = getLabel
    ? callSafely(getLabel, item)
    : (fields?.label ?? fields?.name ?? fields?.title ?? item);
  if (label != null && typeof label !== 'object') return String(label);
  if (process.env.NODE_ENV !== 'production') {
    warn('IconTree: an item has no text as its label, name or title. Pass getLabel.', item);
  }
  return '';
}

/** The item's own children, or undefined if it has no list of children. */
export function readChildren<T>({ getChildren }: TreeAccessors<T>, item: T) {
  return toList<T>(getChildren ? callSafely(getChildren, item) : (item as Fields)?.children);
}

export function readHasChildren<T>({ hasChildren }: TreeAccessors<T>, item: T): unknown {
  return hasChildren ? !!callSafely(hasChildren, item) : (item as Fields)?.hasChildren;
}

export function readIsFolder<T>({ isFolder }: TreeAccessors<T>, item: T): boolean | undefined {
  return isFolder && !!callSafely(isFolder, item);
}

export function toList<T>(value: unknown): readonly T[] | undefined {
  if (value == null) return undefined;
  if (Array.isArray(value)) return value;
  if (typeof value === 'object' && Symbol.iterator in value) return [...(value as Iterable<T>)];
  if (process.env.NODE_ENV !== 'production') {
    if (value) warn(`IconTree: expected an array, but got this ${typeof value}.`, value);
  }
  return undefined;
}

export function isDisabled<T>(
  { options }: { options: { isDisabled?: (item: T) => boolean } },
  { item }: { item: T },
): boolean {
  return !!options.isDisabled && !!callSafely(options.isDisabled, item);
}
