import { callSafely, isDisabled, readLabel } from '../../model/accessors.ts';
import { lookUp } from '../../model/lookup.ts';
import { topmost, type TreeNode } from '../../model/source.ts';
import type { Tree, TreeView } from '../../types.ts';
import { openForNewChildren } from '../expansion/commands.ts';
import { editedSource, ensureLoaded } from '../lazy/commands.ts';
import { moveFocus } from '../navigation/commands.ts';
import { targetNodes } from '../selection/commands.ts';
import { linkToTree } from './applyMove.ts';
import { planMove, type DropTarget } from './dropTarget.ts';
import type {
  DraggedItems,
  DropPosition,
  TreeDragPayload,
  TreeMove,
  TreeReceive,
} from './types.ts';

// The steps of a move, shared by dragging and by cut and paste.

/** Marks the node as being moved, or the movable part of the selection if the node is selected. */
export function startMove<T>(tree: Tree<T>, node: TreeNode<T>): TreeNode<T>[] {
  const mayMove = (candidate: TreeNode<T>) => isDraggable(tree.view, candidate);
  if (!mayMove(node)) return [];
  const nodes = topmost(targetNodes(tree, node).filter(mayMove));
  tree.update({ dragged: { nodes, ids: new Set(nodes.map(({ id }) => id)) } });
  return nodes;
}

export function cut<T>(tree: Tree<T>, node: TreeNode<T>): void {
  const items = startMove(tree, node).map(({ item }) => item);
  if (items.length > 0) tree.announce(tree.view.messages.cut(describe(tree, items)));
}

export function cancelCut<T>(tree: Tree<T>): void {
  endMove(tree);
  tree.announce(tree.view.messages.cutCancelled);
}

export function endMove<T>(tree: Tree<T>): void {
  tree.update({ dragged: undefined });
}

function plan<T>(
  { view }: Tree<T>,
  dragged: DraggedItems<T>,
  target: TreeNode<T>,
  position: DropPosition,
) {
  const { source } = target;
  const isCurrent = dragged.nodes[0]?.source === source;
  const nodes = isCurrent ? dragged.nodes : topmost(lookUp(source, dragged.ids));
  const move = planMove(nodes, target, position);
  return move && (!view.options.canDrop || view.options.canDrop(move)) ? move : undefined;
}

/** Returns the move for a drop at this position, or undefined if it is not allowed. */
export function planDrop<T>(
  tree: Tree<T>,
  target: TreeNode<T>,
  position: DropPosition,
): TreeMove<T> | undefined {
  const { dragged } = tree.view.state;
  return dragged && plan(tree, dragged, target, position);
}

export async function dropItems<T>(tree: Tree<T>, dropTarget: TreeNode<T>, position: DropPosition) {
  const { messages, state } = tree.view;
  const fail = (error: unknown) => tree.announce(messages.moveFailed(error));
  let move = planDrop(tree, dropTarget, position);
  if (!move) return fail(undefined);
  const dragged = state.dragged!;
  endMove(tree);
  if (position === 'inside') openForNewChildren(tree, dropTarget);
  if (position === 'inside' && dropTarget.isLazy) {
    // Load the folder first, or the moved items would become its only children.
    const target = await ensureLoaded(tree, dropTarget);
    move = target && plan(tree, dragged, target, position);
    if (!move) return fail(tree.view.loads.get(dropTarget.id)?.failure?.error);
  }

  void moveFocus(tree, dragged.nodes[0]!, false);
  linkToTree(move, {
    getSource: () => editedSource(tree),
    edit: (folder, children) => tree.loader.edit(folder, children),
  });
  try {
    await tree.view.options.onMove?.(move);
    const what = describe(tree, move.items);
    tree.announce(messages.moved(what, position, describe(tree, [move.target])));
  } catch (error) {
    fail(error);
  }
}

/** Returns the argument for `onReceive`, or undefined if the drop is not allowed. */
export function planReceive<T>(
  { view: { options } }: Tree<T>,
  { target, position }: DropTarget<T>,
  payload: TreeDragPayload,
): TreeReceive<T> | undefined {
  if (!options.onReceive) return undefined;
  const isInside = position === 'inside';
  const parent = isInside ? target : target.parent!;
  const drop: TreeReceive<T> = {
    ...payload,
    targetId: target.parent ? target.id : null,
    target: target.parent ? target.item : null,
    position,
    parentId: parent.parent ? parent.id : null,
    parent: parent.parent ? parent.item : null,
    index: isInside ? parent.children.length : target.index + (position === 'after' ? 1 : 0),
  };
  return !options.canReceive || options.canReceive(drop) ? drop : undefined;
}

export async function receive<T>(
  tree: Tree<T>,
  dropTarget: DropTarget<T>,
  payload: TreeDragPayload,
): Promise<void> {
  const { messages, options } = tree.view;
  const drop = planReceive(tree, dropTarget, payload);
  if (!drop) return tree.announce(messages.receiveFailed(undefined));
  if (dropTarget.position === 'inside' && dropTarget.target.parent)
    openForNewChildren(tree, dropTarget.target);
  try {
    await options.onReceive?.(drop);
  } catch (error) {
    tree.announce(messages.receiveFailed(error));
  }
}

/** Whether a node may be dragged or cut, provided that the tree allows moves at all. */
export function isDraggable<T>(view: TreeView<T>, node: TreeNode<T>): boolean {
  const { canDrag } = view.options;
  return !isDisabled(view, node) && (!canDrag || !!callSafely(canDrag, node.item));
}

/** The label of one item, or the number of several. */
function describe<T>({ view }: Tree<T>, items: readonly T[]): string {
  if (items.length === 1) return readLabel(view.options, items[0] as T);
  return view.messages.items(items.length);
}
