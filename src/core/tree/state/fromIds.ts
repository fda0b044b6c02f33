// Each piece of state, as a list of ids describes it.
import type { Options } from '../types.ts';
import { CascadingChecks, IndependentChecks, type Checks } from './checks.ts';
import type { Ids } from './controlled.ts';
import { Expansion } from './expansion.ts';
import { Selection } from './selection.ts';

const listed = (ids: Ids) => (ids === 'all' ? [] : ids);

export const toExpansion = <T>(ids: Ids) => new Expansion<T>(ids === 'all' ? ids : new Set(ids));

export const toSelection = <T>(ids: Ids) =>
  new Selection<T>(new Map(listed(ids).map((id) => [id, true])));

export function toChecks<T>(ids: Ids, { checkMode }: Options<T>): Checks<T> {
  if (checkMode === 'independent') return new IndependentChecks<T>(listed(ids));
  return new CascadingChecks<T>(() => listed(ids));
}
