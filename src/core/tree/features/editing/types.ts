import type { HTMLAttributes } from 'react';
import type { TreeId } from '../../model/accessors.ts';
import type { TreeNode } from '../../model/source.ts';

/** An item that is being named, and does not exist yet. */
export interface NewItemDraft<T> {
  parent: TreeNode<T>;
  isFolder: boolean;
  /** Tells one field from the next. */
  serial: number;
}

/** An item that the app has agreed to create, and that the focus waits for. */
export interface CreatedItem<T> {
  parent: TreeNode<T>;
  name: string;
  /** The children that had this name before. */
  existingIds: ReadonlySet<TreeId>;
  focusedId: TreeId | undefined;
  until: number;
}

/** The field in which an item is renamed, or a new one is named. */
export interface NameField {
  /** Its accessible name. */
  label: string;
  defaultValue: string;
  /** Reports the name and closes the field, or else resolves to why the app refused it. */
  submit(text: string): Promise<string | undefined>;
  cancel(): void;
}

/** What the user asks to create. */
export interface TreeCreate<T, Id extends TreeId = TreeId> {
  /** Null among the roots. */
  parentId: Id | null;
  parent: T | null;
  /** Trimmed, and never empty. */
  name: string;
  isFolder: boolean;
}

/** The row in which a new item is being named. It is not one of `rows`. */
export interface TreeNewRow<Id extends TreeId = TreeId> {
  key: string;
  parentId: Id | null;
  isFolder: boolean;
  /** It goes before the row that has this index. */
  index: number;
  depth: number;
  /** For its element. */
  props: HTMLAttributes<HTMLElement>;
}
