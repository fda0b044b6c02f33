/**
 * Empty `children` arrays that `treeFromRows` gives to leaves. They do not make an item a folder.
 */
const placeholders = /* @__PURE__ */ new WeakSet<object>();

export function markAsPlaceholder(list: readonly unknown[]): void {
  placeholders.add(list);
}

/**
 * Whether a `children` value makes its item a folder. Any array does, except an empty placeholder.
 */
export function isFolderList(list: unknown): boolean {
  return Array.isArray(list) && (list.length > 0 || !placeholders.has(list));
}
