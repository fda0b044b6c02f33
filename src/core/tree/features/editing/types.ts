import type { HTMLAttributes } from 'react';
import type { TreeId } from '../../model/accessors.ts';
import type { TreeNode } from '../../model/source.ts';

/** An item that is being named, and does not exist yet. */
export interface NewItemDraft<T> {
  parent: TreeNode<T>;
  isFolder: boolean;
  /** Makes the React key of each draft unique. */
  serial: number;
}

/** An item that `onCreate` has accepted. It gets the focus when it appears. */
export interface CreatedItem<T> {
  parent: TreeNode<T>;
  name: string;
  /** The siblings that already had this name. */
  existingIds: ReadonlySet<TreeId>;
  focusedId: TreeId | undefined;
  until: number;
}

/** The state and actions of the input for renaming an item or naming a new one. */
export interface NameField {
  /** The accessible name of the input. */
  label: string;
  defaultValue: string;
  /** Submits the name and closes the input, or resolves to the app's error message. */
  submit(text: string): Promise<string | undefined>;
  cancel(): void;
}

/** The item that the user wants to create. */
export interface TreeCreate<T, Id extends TreeId = TreeId> {
  /** The id of the parent, or null for the top level. */
  parentId: Id | null;
  parent: T | null;
  /** The typed name. It is trimmed and never empty. */
  name: string;
  isFolder: boolean;
}

/** The row that holds the input for a new item. It is not included in `rows`. */
export interface TreeNewRow<Id extends TreeId = TreeId> {
  key: string;
  parentId: Id | null;
  isFolder: boolean;
  /** The index of the row before which it is shown. */
  index: number;
  depth: number;
  /** Props to spread on the row's element. */
  props: HTMLAttributes<HTMLElement>;
}
