/** Empty `children` arrays from `treeFromRows`. They do not make an item a folder. */
const placeholders = /* @__PURE__ */ new WeakSet<object>();

export function markAsPlaceholder(list: readonly unknown[]): void {
  placeholders.add(list);
}

/** Any `children` array makes its item a folder, except an empty placeholder. */
export function isFolderList(list: unknown): boolean {
  return Array.isArray(list) && (list.length > 0 || !placeholders.has(list));
}
