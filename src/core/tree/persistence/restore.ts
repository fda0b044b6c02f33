import { setChecks } from '../commands/check.ts';
import { setSelection } from '../commands/select.ts';
import { lookUp } from '../data/lookup.ts';
import { toChecks, toSelection } from '../state/fromIds.ts';
import type { Tree, TreeState } from '../types.ts';
import type { TreeRecord } from './record.ts';
import { expansionOf } from './snapshot.ts';

/** Puts a record into a tree, as the levels that it leads through load. */
export class Restoration<T> {
  readonly #tree: Tree<T>;
  /** What is restored but not yet reported, as the app is to get items along with ids. */
  #selection: TreeState<T>['selection'] | undefined;
  #checks: TreeState<T>['checks'] | undefined;
  #scroll: TreeRecord['scroll'];

  /** What the user or the app has changed since `start` stays as it is. */
  constructor(tree: Tree<T>, record: TreeRecord, start: TreeState<T>) {
    const { options, state, source } = tree.view;
    const { expansion, selectedIds, checkedIds } = record;
    this.#tree = tree;
    this.#scroll = record.scroll;
    if (selectedIds && !options.selectedIds && state.selection === start.selection) {
      this.#selection = { value: toSelection(selectedIds) };
    }
    if (checkedIds && !options.checkedIds && state.checks === start.checks) {
      this.#checks = { value: toChecks(checkedIds, options) };
    }
    const { selection, checks } = state;
    tree.update({ selection: this.#selection ?? selection, checks: this.#checks ?? checks });

    const { base, changes } = state.expansion.value;
    if (expansion && !options.expandedIds && base === start.expansion.value.base) {
      const value = expansionOf<T>(expansion, changes);
      tree.update({ expansion: { value } });
      options.onExpandedChange?.(value.ids(source));
    }
  }

  /** The user's own scrolling wins. */
  leaveScroll(): void {
    this.#scroll = undefined;
  }

  /** Goes on after a render. */
  advance(): void {
    if (!this.#selection && !this.#checks && !this.#scroll) return;
    const tree = this.#tree;
    const { source, layout, state } = tree.view;
    const { listings, loads } = tree.loader.getState();
    if (source.top.children.length === 0) return;
    const isAtRest =
      listings === source.listings && [...loads.values()].every((load) => load.failure);

    const selection = this.#selection;
    if (selection && (isAtRest || selection.value.resolve(source).unloaded.length === 0)) {
      this.#selection = undefined;
      if (state.selection === selection) setSelection(tree, selection.value);
    }
    const checks = this.#checks;
    if (checks && isAtRest) {
      this.#checks = undefined;
      if (state.checks === checks) setChecks(tree, checks.value);
    }
    // Again after each load: until the rows below it are there, the row cannot reach the top.
    const scroll = this.#scroll;
    const [node] = scroll ? lookUp(layout.source, [scroll.id]) : [];
    const row = node && layout.rowOf(node);
    if (row) tree.surface.putAtTop(row, scroll!.offset);
    if (isAtRest) this.#scroll = undefined;
  }
}
