'use client';
import { useState, type KeyboardEvent } from 'react';
import { readLabel, type TreeId } from '../../core/tree/accessors.ts';
import type { Row } from '../../core/tree/layout.ts';
import { planMove, takesChildren, topmost, type DropPosition } from '../../core/tree/move.ts';
import type { TreeNode } from '../../core/tree/source.ts';
import { findNodes } from '../../core/tree/walk.ts';
import { setExpansion } from './commands.ts';
import { shortcutOf } from './keyboard.ts';
import type { TreeModel } from './useTreeModel.ts';

export type Mover<T> = ReturnType<typeof useMove<T>>;

interface Held<T> {
  nodes: TreeNode<T>[];
  ids: Set<TreeId>;
}

/** The items that are cut or being dragged, and the steps that keyboard and mouse share. */
export function useMove<T>(tree: TreeModel<T>) {
  const { layout, options, messages } = tree;
  const [held, setHeld] = useState<Held<T>>();
  const [announcement, setAnnouncement] = useState('');
  // A live region is silent about the same text again.
  const announce = (text: string) =>
    setAnnouncement((last) => (last === text ? `${text}\u00a0` : text));

  const describe = (items: T[]) =>
    items.length === 1 ? readLabel(options, items[0] as T) : messages.items(items.length);

  /** Takes up the selection if the row is part of it, and else the row alone. */
  function pickUp({ node }: Row<T>): TreeNode<T>[] {
    const selection = tree.selection.value;
    const isSelected = tree.selectionMode !== 'none' && selection.has(node);
    const nodes = isSelected ? topmost(selection.resolve(layout.source).nodes) : [node];
    setHeld({ nodes, ids: new Set(nodes.map(({ id }) => id)) });
    return nodes;
  }

  function plan(target: TreeNode<T>, position: DropPosition) {
    if (!held) return undefined;
    const { source } = layout;
    const isCurrent = held.nodes[0]?.source === source;
    const nodes = isCurrent ? held.nodes : topmost(findNodes(source, held.ids));
    const move = planMove(nodes, target, position);
    return move && (!options.canDrop || options.canDrop(move)) ? move : undefined;
  }

  async function putDown(target: TreeNode<T>, position: DropPosition) {
    const move = plan(target, position);
    if (!move) return announce(messages.moveFailed(undefined));
    setHeld(undefined);
    // By id, as a folder that is empty so far counts as a leaf.
    const expansion = tree.expansion.value;
    if (position === 'inside' && !expansion.isOpen(target)) {
      setExpansion(tree, expansion.with([target.id], true));
    }
    void tree.focus.moveTo(held!.nodes[0]!, false);
    try {
      await options.onMove?.(move);
      announce(messages.moved(describe(move.items), position, describe([move.target])));
    } catch (error) {
      announce(messages.moveFailed(error));
    }
  }

  /** Cut, paste and Escape. Returns whether the key was one of them. */
  function handleKey(row: Row<T>, event: KeyboardEvent): boolean {
    const shortcut = shortcutOf(event);
    if (shortcut === 'x' && options.onMove) {
      announce(messages.cut(describe(pickUp(row).map(({ item }) => item))));
    } else if (shortcut === 'v' && held) {
      const position = takesChildren(row.node) ? 'inside' : 'after';
      void putDown(row.node, event.shiftKey ? 'before' : position);
    } else if (event.key === 'Escape' && held) {
      setHeld(undefined);
      announce(messages.cutCancelled);
    } else {
      return false;
    }
    return true;
  }

  const release = () => setHeld(undefined);
  return { heldIds: held?.ids, announcement, pickUp, plan, putDown, release, handleKey };
}
