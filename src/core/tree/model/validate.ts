import { warn } from '../../warn.ts';
import type { IconTreeOptions } from '../options.ts';
import type { TreeId } from './accessors.ts';
import type { Source } from './source.ts';
import { visitAll } from './walk.ts';

/** Checking more nodes would make a large tree slow in development. */
const MAX_NODES = 20_000;
const ID_LISTS = [
  'expandedIds',
  'defaultExpandedIds',
  'selectedIds',
  'defaultSelectedIds',
  'checkedIds',
  'defaultCheckedIds',
] as const;

export function warnOfRepeatedIds(ids: Iterable<TreeId>): void {
  const names = [...ids].slice(0, 10).map((id) => `"${id}"`);
  warn(
    `IconTree: these ids are repeated, so their rows share state: ${names.join(', ')}. ` +
      'Pass a getId that is unique in the whole tree.',
  );
}

/** Warns about repeated ids, ids of the wrong type and cycles. Used only in development. */
export function validateData<T>(source: Source<T>, options: IconTreeOptions<T, TreeId>): void {
  const seen = new Set<TreeId>();
  const repeated = new Set<TreeId>();
  let visited = 0;
  visitAll(source.virtualRoot, ({ id }) => {
    if (typeof id === 'object') {
      warn('IconTree: an id is an object. Pass a getId that returns a string or a number.', id);
    }
    (seen.has(id) ? repeated : seen).add(id);
    return ++visited === MAX_NODES;
  });
  if (repeated.size > 0) warnOfRepeatedIds(repeated);
  for (const name of ID_LISTS) warnOfMistypedIds(name, options[name], seen);
}

function warnOfMistypedIds(name: string, ids: unknown, known: ReadonlySet<TreeId>): void {
  if (!Array.isArray(ids)) return;
  const withOtherType = (id: TreeId) => (typeof id === 'string' ? Number(id) : String(id));
  const id = (ids.slice(0, MAX_NODES) as TreeId[]).find(
    (given) =>
      !known.has(given) &&
      known.has(withOtherType(given)) &&
      `${withOtherType(given)}` === `${given}`,
  );
  if (id === undefined) return;
  warn(
    `IconTree: ${name} has the ${typeof id} ${JSON.stringify(id)}, but the item's id is the ` +
      `${typeof withOtherType(id)} ${JSON.stringify(withOtherType(id))}. Ids match only if their types do.`,
  );
}
