import { createStore, get, set, type UseStore } from 'idb-keyval';
import { warn } from '../../../warn.ts';
import type { TreeId } from '../../model/accessors.ts';
import type { TreeState, TreeView } from '../../types.ts';
import { Expansion } from '../expansion/state.ts';

const VERSION = 1;

/** The record stored for `persistKey`. A field is absent until the user has changed that state. */
export interface TreeRecord {
  /** With `all`, every loaded folder is open except the `closed` ones. */
  expansion?: { all: boolean; open: TreeId[]; closed: TreeId[] };
  selectedIds?: TreeId[];
  checkedIds?: TreeId[];
  /** The item at the top edge, and how many of its pixels are scrolled out of view. */
  scroll?: { id: TreeId; offset: number };
}

let store: UseStore | undefined;
const getStore = () => (store ??= createStore('pixbind-trees', 'state'));

const isId = (id: unknown) => typeof id === 'string' || typeof id === 'number';
const isIds = (ids: unknown) => Array.isArray(ids) && ids.every(isId);

/** Returns the valid fields of a stored value. */
function parse(value: unknown): TreeRecord {
  const stored = value as (TreeRecord & { version?: unknown }) | null | undefined;
  if (stored?.version !== VERSION) return {};
  const { expansion, selectedIds, checkedIds, scroll } = stored;
  return {
    ...(isIds(expansion?.open) && isIds(expansion?.closed) && { expansion }),
    ...(isIds(selectedIds) && { selectedIds }),
    ...(isIds(checkedIds) && { checkedIds }),
    ...(isId(scroll?.id) && Number.isFinite(scroll?.offset) && { scroll }),
  };
}

function handleStorageError(error: unknown): void {
  // The next access reopens the database.
  store = undefined;
  if (process.env.NODE_ENV !== 'production' && typeof indexedDB !== 'undefined') {
    warn(`IconTree: persistKey cannot use IndexedDB: ${String(error)}`);
  }
}

export async function readRecord(key: string): Promise<TreeRecord> {
  try {
    return parse(await get(key, getStore()));
  } catch (error) {
    handleStorageError(error);
    return {};
  }
}

export async function writeRecord(key: string, record: TreeRecord): Promise<void> {
  try {
    await set(key, { version: VERSION, ...record }, getStore());
  } catch (error) {
    handleStorageError(error);
  }
}

/** A longer list is not stored, since writing it would block the page on every change. */
const MAX_IDS = 50_000;

const emptyIfTooLong = (ids: TreeId[]) => (ids.length > MAX_IDS ? [] : ids);

function describeExpansion<T>({ base, changes }: Expansion<T>): TreeRecord['expansion'] {
  const open = new Set(base === 'all' ? [] : base);
  const closed: TreeId[] = [];
  for (const [id, isOpen] of changes) {
    if (isOpen) open.add(id);
    else if (base === 'all') closed.push(id);
    else open.delete(id);
  }
  return { all: base === 'all', open: [...open], closed };
}

/** The expansion of a record, with `changes` made on top of it. */
export function expansionOf<T>(
  { all, open, closed }: NonNullable<TreeRecord['expansion']>,
  changes: ReadonlyMap<TreeId, boolean>,
): Expansion<T> {
  const exceptions = new Map<TreeId, boolean>();
  for (const id of all ? open : []) exceptions.set(id, true);
  for (const id of closed) exceptions.set(id, false);
  return new Expansion<T>(
    all ? 'all' : new Set(open),
    undefined,
    new Map([...exceptions, ...changes]),
  );
}

/** The record fields whose state differs from `saved`. Controlled state is not stored. */
export function changedParts<T>(view: TreeView<T>, saved: TreeState<T>): TreeRecord {
  const { options, state, source } = view;
  const parts: TreeRecord = {};
  if (!options.expandedIds && state.expansion.value !== saved.expansion.value) {
    parts.expansion = describeExpansion(state.expansion.value);
  }
  if (!options.selectedIds && state.selection.value !== saved.selection.value) {
    parts.selectedIds = view.selection.maxSize > MAX_IDS ? [] : view.selection.ids();
  }
  if (!options.checkedIds && state.checks.value !== saved.checks.value) {
    parts.checkedIds = emptyIfTooLong(view.checks.ids(source, 0));
  }
  return parts;
}
