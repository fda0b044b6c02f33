import type { CSSProperties } from 'react';
import { warn } from '../../../warn.ts';
import { readLabel, type TreeId } from '../../model/accessors.ts';
import { relocate } from '../../model/lookup.ts';
import { isBranch, pathTo, type TreeNode } from '../../model/source.ts';
import type { Tree, TreeView } from '../../types.ts';
import type { Geometry } from '../../virtualizer/heights.ts';
import { nearestRow, type Layout } from '../../virtualizer/layout.ts';
import { openAll, openForNewChildren } from '../expansion/commands.ts';
import { ensureLoaded } from '../lazy/commands.ts';
import { moveFocus } from '../navigation/commands.ts';
import { cancelRename } from './rename.ts';
import type { NameField, NewItemDraft, TreeNewRow } from './types.ts';

// A new item has no node until the app adds it. It is only an input in a gap between the rows.

/** A created item gets the focus if the app renders it within this time. */
const FOCUS_TIMEOUT_MS = 5000;

let serial = 0;

export function startCreate<T>(tree: Tree<T>, parent: TreeNode<T>, isFolder: boolean): void {
  if (!tree.view.options.onCreate) {
    if (process.env.NODE_ENV !== 'production') warn('IconTree: create() needs the onCreate prop.');
    return;
  }
  cancelRename(tree);
  openAll(tree, pathTo(parent));
  const focused = parent.parent ? parent : tree.view.state.focused;
  tree.update({ creating: { parent, isFolder, serial: serial++ }, focused });
}

export function endCreate<T>(tree: Tree<T>, creating: NewItemDraft<T>): void {
  if (tree.view.state.creating === creating) tree.update({ creating: undefined });
}

/** Returns the current parent and the position of the input, or undefined if the parent is gone. */
function locateNewRow<T>(layout: TreeView<T>['layout'], creating: NewItemDraft<T>) {
  const { source } = layout;
  const parent = creating.parent.parent ? relocate(source, creating.parent) : source.virtualRoot;
  if (!parent) return undefined;
  // If the filter hides the parent, the input goes under its nearest visible ancestor.
  const above = parent.parent && nearestRow(layout, parent);
  return { parent, index: above ? above.index + 1 : 0, depth: above ? above.node.depth + 1 : 0 };
}

function childrenNamed<T>({ options }: TreeView<T>, parent: TreeNode<T>, name: string) {
  const found: TreeNode<T>[] = [];
  parent.children.forEach((item, index) => {
    if (readLabel(options, item) === name) found.push(parent.source.child(parent, index));
  });
  return found;
}

export function createField<T>(tree: Tree<T>, view: TreeView<T>, parent: TreeNode<T>): NameField {
  const creating = view.state.creating!;
  const { isFolder } = creating;
  const isRoot = !parent.parent;
  const cancel = () => endCreate(tree, creating);

  async function submit(text: string) {
    const name = text.trim();
    if (!name) return void cancel();
    const focusedId = tree.view.focusedRow?.node.id;
    // Wait for a pending load, whose result would not include the new item.
    const loadedParent = (parent.isLazy && (await ensureLoaded(tree, parent))) || parent;
    const existingIds = new Set<TreeId>(
      childrenNamed(tree.view, loadedParent, name).map(({ id }) => id),
    );
    try {
      const where = isRoot
        ? { parentId: null, parent: null }
        : { parentId: parent.id, parent: parent.item };
      await tree.view.options.onCreate?.({ ...where, name, isFolder });
    } catch (error) {
      const errorMessage = tree.view.messages.createFailed(error);
      if (tree.view.state.creating !== creating) tree.announce(errorMessage);
      return errorMessage;
    }
    const until = performance.now() + FOCUS_TIMEOUT_MS;
    tree.refs.created = { parent, name, existingIds, focusedId, until };
    if (!isRoot && !isBranch(loadedParent)) openForNewChildren(tree, loadedParent);
    // Close synchronously, or the next key would go to the input.
    tree.host.flush(cancel);
    return undefined;
  }

  const label = view.messages.create(
    isFolder,
    isRoot ? undefined : readLabel(view.options, parent.item),
  );
  return { label, defaultValue: '', submit, cancel };
}

/** Focuses the created item once it has a row, unless the user has moved on. */
export function focusCreated<T>(tree: Tree<T>, hasFocus: boolean): void {
  const { view, refs } = tree;
  const { created } = refs;
  if (!created) return;
  const { creating, renaming } = view.state;
  const hasUserMovedOn =
    !hasFocus || !!creating || !!renaming || view.focusedRow?.node.id !== created.focusedId;
  const { source } = view.layout;
  const parent = created.parent.parent ? source.resolve(created.parent) : source.virtualRoot;
  if (!parent || hasUserMovedOn || performance.now() > created.until) {
    refs.created = undefined;
    return;
  }
  const node = childrenNamed(view, parent, created.name).find(
    ({ id }) => !created.existingIds.has(id),
  );
  if (!node || !view.layout.rowOf(node)) return;
  refs.created = undefined;
  void moveFocus(tree, node);
}

export type Gap<T> = NonNullable<ReturnType<typeof gapFor<T>>>;

/** The gap between rows for a new item's input. Undefined if its parent is gone. */
export function gapFor<T>(
  layout: Layout<T>,
  heights: Geometry,
  creating: NewItemDraft<T>,
  height: number,
) {
  const position = locateNewRow(layout, creating);
  if (!position) return undefined;
  return { ...position, creating, top: heights.topOf(position.index), height };
}

export function describeNewRow<T>(gap: Gap<T>, shift: number): TreeNewRow<TreeId> {
  const { parent, index, depth, creating } = gap;
  const style = {
    '--pixbind-tree-depth': depth,
    position: 'absolute',
    top: gap.top - shift,
    width: '100%',
    height: gap.height,
    boxSizing: 'border-box',
    zIndex: 2,
  } as CSSProperties;
  const props = { role: 'treeitem', 'aria-level': depth + 1, 'data-creating': '', style };
  const parentId = parent.parent ? parent.id : null;
  return {
    key: `new:${creating.serial}`,
    parentId,
    isFolder: creating.isFolder,
    index,
    depth,
    props,
  };
}
