import type { Options } from '../options.ts';
import { Source, type LoadedChildrenById } from './source.ts';

/*
 * This file decides when the tree reads the app's data again.
 *
 * - Everything is read again, as a new data version, when one of `DATA_PROPS` has a new identity,
 *   when `loadChildren` is added or removed, and after `tree.reread()`. That is called by
 *   `ref.refresh()`, and by the store when the rows in view do not match the cached row counts.
 * - Any other render by the app keeps the version, and reads only the rows in view.
 * - Loaded children are not part of the version. A load recounts only its own folder.
 */

/** The props that determine which nodes exist, and their ids. */
const DATA_PROPS = ['items', 'getId', 'getChildren', 'hasChildren', 'isFolder'] as const;

/** The app's data as one render sees it. */
export interface Snapshot<T> {
  source: Source<T>;
  options: Options<T>;
  /** How many times `tree.reread()` had been called. */
  rereads: number;
  /** Increases with a new `items` array and with a reread, when items may have been mutated. */
  revision: number;
}

export function readSnapshot<T>(
  last: Snapshot<T> | undefined,
  options: Options<T>,
  loadedById: LoadedChildrenById<T>,
  rereads: number,
): Snapshot<T> {
  if (!last) {
    return {
      source: new Source(options.items, options, loadedById),
      options,
      rereads,
      revision: 0,
    };
  }
  const isReread = rereads !== last.rereads;
  if (options === last.options && !isReread) {
    return { ...last, source: last.source.withLoaded(loadedById) };
  }

  const isNewVersion =
    isReread ||
    DATA_PROPS.some((name) => options[name] !== last.options[name]) ||
    !options.loadChildren !== !last.options.loadChildren;
  const { version, virtualRoot: top } = last.source;
  const isNewArray = options.items !== last.options.items;
  const roots = isNewArray ? options.items : top.children;
  return {
    source: new Source(
      roots,
      options,
      loadedById,
      isNewVersion ? { treeKey: version.treeKey } : version,
    ),
    options,
    rereads,
    revision: isNewArray || isReread ? last.revision + 1 : last.revision,
  };
}
