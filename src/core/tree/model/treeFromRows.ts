import { markAsPlaceholder } from '../../emptyFolders.ts';
import { warn } from '../../warn.ts';
import type { TreeId } from './accessors.ts';

/** A shallow copy of a row, with its children. A row that has no `id` property gets one. */
export type RowItem<Row> = Omit<Row, 'children'> &
  (Row extends { id: unknown } ? unknown : { id: TreeId }) & { children: RowItem<Row>[] };

export type RowColumn<Row> = (keyof Row & string) | ((row: Row) => TreeId | null | undefined);

export interface TreeFromRowsOptions<Row> {
  /** @default 'id' */
  id?: RowColumn<Row>;
  /**
   * The column or function that gives a row's parent id. A root has null, undefined or ''.
   * @default 'parentId'
   */
  parentId?: RowColumn<Row>;
}

interface Entry<Row> {
  item: RowItem<Row>;
  id: unknown;
  parentId: unknown;
  parent?: Entry<Row>;
  /** The entry from which the cycle check first reached this one. */
  reachedFrom?: Entry<Row>;
}

/**
 * Builds nested items from rows that have a parent id, in any order. A row whose parent is missing,
 * or that is its own ancestor, becomes a root. Ids are compared as strings, so 7 matches '7'.
 */
export function treeFromRows<Row extends object>(
  rows: Iterable<Row>,
  options: TreeFromRowsOptions<Row> = {},
): RowItem<Row>[] {
  const read = (row: Row, column: RowColumn<Row> | string) =>
    typeof column === 'function' ? column(row) : row[column as keyof Row];
  const byId = new Map<string, Entry<Row>>();
  const repeated: unknown[] = [];
  const orphans: unknown[] = [];
  const cyclic: unknown[] = [];

  const entries = Array.from(rows, (row) => {
    const id = read(row, options.id ?? 'id');
    const item = { id, ...row, children: [] } as unknown as RowItem<Row>;
    const entry: Entry<Row> = { item, id, parentId: read(row, options.parentId ?? 'parentId') };
    if (byId.has(String(id))) repeated.push(id);
    else if (id != null) byId.set(String(id), entry);
    return entry;
  });

  for (const entry of entries) {
    if (entry.parentId == null || entry.parentId === '') continue;
    entry.parent = byId.get(String(entry.parentId));
    if (!entry.parent) orphans.push(`${entry.id} (parent ${entry.parentId})`);
  }

  const roots: RowItem<Row>[] = [];
  for (const entry of entries) {
    let above: Entry<Row> | undefined = entry;
    for (; above && !above.reachedFrom; above = above.parent) above.reachedFrom = entry;
    if (above?.reachedFrom === entry) {
      above.parent = undefined;
      cyclic.push(above.id);
    }
    (entry.parent?.item.children ?? roots).push(entry.item);
  }
  for (const { item } of entries) if (item.children.length === 0) markAsPlaceholder(item.children);

  if (process.env.NODE_ENV !== 'production') {
    const report = (ids: unknown[], problem: string) => {
      const names = ids.slice(0, 10).join(', ') + (ids.length > 10 ? ', …' : '');
      if (ids.length > 0) warn(`treeFromRows: ${problem}: ${names}`);
    };
    if (typeof options.id !== 'function') warnOfColumn(entries, options.id ?? 'id', 'id');
    if (typeof options.parentId !== 'function')
      warnOfColumn(entries, options.parentId ?? 'parentId', 'parentId');
    report(repeated, 'these ids are repeated, and the first row of each gets the children');
    report(orphans, 'these rows name a missing parent, and became roots');
    report(cyclic, 'these rows are their own ancestors, and became roots');
  }
  return roots;
}

/** Warns if no row has the column, which would give a flat tree. */
function warnOfColumn<Row>(entries: Entry<Row>[], column: string, option: 'id' | 'parentId') {
  if (entries.length === 0 || entries.some((entry) => entry[option] !== undefined)) return;
  const columns = new Set(entries.slice(0, 100).flatMap(({ item }) => Object.keys(item)));
  const pattern = option === 'id' ? /^_?id$|^key$|^uuid$/i : /parent|^pid$/i;
  const likely = [...columns].find((name) => name !== column && pattern.test(name));
  // If all rows are roots, they need no parent column.
  if (likely === undefined && column === 'parentId') return;
  const advice = likely ? `{ ${option}: '${likely}' }` : `the ${option} option`;
  warn(`treeFromRows: no row has a "${column}". Pass ${advice}.`);
}
