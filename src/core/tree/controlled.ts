import { isSameList } from './memo.ts';
import { toList, type TreeId } from './model/accessors.ts';

export type Ids = readonly TreeId[] | 'all';

/** A piece of state that the app may control through a list of ids. */
export interface Controllable<State> {
  value: State;
  /** The ids last exchanged with the app. If it passes the same ids, `value` is reused. */
  ids?: Ids;
}

export function readIds(ids: unknown): Ids {
  return ids === 'all' ? ids : (toList<TreeId>(ids) ?? []);
}

function isSame(a: Ids, b: Ids | undefined): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && isSameList(a, b));
}

/**
 * Returns the state for the controlled ids, or the tree's own state if there are none. Reuses
 * `last` for equal ids, so an inline array or a change that the app rejects rebuilds nothing.
 */
export function resolveControlled<State>(
  givenIds: Ids | undefined,
  own: Controllable<State>,
  last: Controllable<State> | undefined,
  fromIds: (ids: Ids) => State,
): Controllable<State> {
  if (givenIds === undefined) return own;
  const ids = readIds(givenIds);
  return [last, own].find((known) => isSame(ids, known?.ids)) ?? { ids, value: fromIds(ids) };
}

/** Only the expansion accepts 'all'. */
export const idList = (ids: Ids) => (ids === 'all' ? [] : ids);
