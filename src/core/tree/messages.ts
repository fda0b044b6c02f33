/** The text that the tree shows and announces. `what` is a label or the result of `items`. */
export interface TreeMessages {
  /** Shown when there are no items. */
  empty: string;
  /** Shown when nothing passes the filter. */
  noMatches: string;
  /** Shown in the row whose `loadChildren` failed. */
  loadFailed(error: unknown): string;
  retry: string;
  /** The accessible name of the rename field. */
  rename(label: string): string;
  renameFailed(error: unknown): string;
  /** The accessible name of the input for a new item. `parent` is undefined at the top level. */
  create?(isFolder: boolean, parent: string | undefined): string;
  createFailed?(error: unknown): string;
  deleteFailed?(error: unknown): string;
  /** Announced when a drop from outside fails. `error` is undefined if `canReceive` refused it. */
  receiveFailed?(error: unknown): string;
  items(count: number): string;
  cut(what: string): string;
  cutCancelled: string;
  moved(what: string, position: 'before' | 'after' | 'inside', target: string): string;
  /** Announced when a move fails. `error` is undefined if the tree or `canDrop` refused it. */
  moveFailed(error: unknown): string;
}

function messageOf(error: unknown, otherwise: string): string {
  const message = (error as Error | undefined)?.message ?? error;
  return (typeof message === 'string' && message) || otherwise;
}

export const ENGLISH: Required<TreeMessages> = {
  empty: 'No items',
  noMatches: 'No matches',
  loadFailed: (error) => messageOf(error, 'Could not load'),
  retry: 'Retry',
  rename: (label) => `Rename ${label}`,
  renameFailed: (error) => messageOf(error, 'Could not rename'),
  create: (isFolder, parent) =>
    `New ${isFolder ? 'folder' : 'item'}${parent ? ` in ${parent}` : ''}`,
  createFailed: (error) => messageOf(error, 'Could not create'),
  deleteFailed: (error) => messageOf(error, 'Could not delete.'),
  receiveFailed: (error) => messageOf(error, 'Cannot drop here.'),
  items: (count) => `${count} items`,
  cut: (what) => `Cut ${what}. Go to a row and paste, or press Escape.`,
  cutCancelled: 'Move cancelled.',
  moved: (what, position, target) => `Moved ${what} ${position} ${target}.`,
  moveFailed: (error) => messageOf(error, 'Cannot move here.'),
};
