import type { DropPlace } from '../layout/dropPlace.ts';
import type { TreeDragPayload, TreeReceive } from '../events.ts';
import type { Tree } from '../types.ts';
import { announce } from './announce.ts';
import { openToFill } from './expand.ts';

/** What `onReceive` would get for a drop there, if it is allowed. */
export function planReceive<T>(
  { view: { options } }: Tree<T>,
  { target, position }: DropPlace<T>,
  cargo: TreeDragPayload,
): TreeReceive<T> | undefined {
  if (!options.onReceive) return undefined;
  const isInside = position === 'inside';
  const parent = isInside ? target : target.parent!;
  const drop: TreeReceive<T> = {
    ...cargo,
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
  place: DropPlace<T>,
  cargo: TreeDragPayload,
): Promise<void> {
  const { messages, options } = tree.view;
  const drop = planReceive(tree, place, cargo);
  if (!drop) return announce(tree, messages.receiveFailed(undefined));
  if (place.position === 'inside' && place.target.parent) openToFill(tree, place.target);
  try {
    await options.onReceive?.(drop);
  } catch (error) {
    announce(tree, messages.receiveFailed(error));
  }
}
