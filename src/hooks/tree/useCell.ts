'use client';
import { useState } from 'react';
import { toList, type TreeId } from '../../core/tree/accessors.ts';
import { isSameList } from '../../core/tree/equality.ts';

export type Ids = readonly TreeId[] | 'all';

/** A piece of state that the app may control through a list of ids. */
export interface Cell<State> {
  /** As rendered, or as set since, so that calls in a row build on each other. */
  value: State;
  /** `ids` is the list reported to the app: if that comes back, `state` needs no rebuilding. */
  set(state: State, ids?: Ids): void;
}

interface Known<State> {
  ids?: Ids;
  state: State;
}

function readIds(ids: unknown): Ids {
  return ids === 'all' ? ids : (toList<TreeId>(ids) ?? []);
}

function isSame(a: Ids, b: Ids | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && isSameList(a, b));
}

export function useCell<State>(
  controlledIds: Ids | undefined,
  defaultIds: Ids | undefined,
  fromIds: (ids: Ids) => State,
): Cell<State> {
  const [own, setOwn] = useState<Known<State>>(() => ({ state: fromIds(readIds(defaultIds)) }));
  // Kept, so that an inline array or a change that the app refuses leaves the state as it was.
  const [given, setGiven] = useState<Known<State>>();
  let current = own;
  if (controlledIds !== undefined) {
    const ids = readIds(controlledIds);
    current = [given, own].find((known) => isSame(ids, known?.ids)) ?? { ids, state: fromIds(ids) };
    if (current !== given) setGiven(current);
  }

  const cell: Cell<State> = {
    value: current.state,
    set(state, ids) {
      cell.value = state;
      setOwn({ state, ids });
    },
  };
  return cell;
}
