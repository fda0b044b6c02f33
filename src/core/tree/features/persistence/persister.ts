import { lookUp } from '../../model/lookup.ts';
import type { Tree, TreeState, TreeView } from '../../types.ts';
import { setChecks } from '../checks/commands.ts';
import { toChecks } from '../checks/state.ts';
import { setSelection } from '../selection/commands.ts';
import { toSelection } from '../selection/state.ts';
import { changedParts, expansionOf, readRecord, writeRecord, type TreeRecord } from './record.ts';

/** The delay is short, because a write that starts while the page closes is often lost. */
const SAVE_MS = 100;

/** What the hook records from the moment that the key is set, since this file loads later. */
export interface PersisterOptions<T> {
  key: string;
  /** The state when the key was set. Later changes are the user's, and are not overwritten. */
  state: TreeState<T>;
  hasScrolled: boolean;
}

/** Restores and saves a tree's state under one key. */
export class Persister<T> {
  readonly #tree: Tree<T>;
  readonly #key: string;
  /** Undefined until the stored record has been read. Nothing is written before that. */
  #record: TreeRecord | undefined;
  #restoration: Restoration<T> | undefined;
  /** The state that matches the record. */
  #saved: TreeState<T>;
  /** The last view that had this key. */
  #view: TreeView<T> | undefined;
  #hasScrolled: boolean;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(tree: Tree<T>, { key, state, hasScrolled }: PersisterOptions<T>) {
    this.#tree = tree;
    this.#key = key;
    this.#saved = state;
    this.#hasScrolled = hasScrolled;
  }

  /** Starts restoring and saving. Returns a function that saves pending changes and stops. */
  start(): () => void {
    const tree = this.#tree;
    let isStopped = false;
    if (!this.#record) {
      void readRecord(this.#key).then((record) => isStopped || this.#restore(record));
    }
    const stopListening = tree.onRender(() => this.#onRender());
    tree.refs.onScroll = () => {
      this.#hasScrolled = true;
      this.#restoration?.cancelScroll();
      this.#saveSoon();
    };
    const save = () => this.save();
    document.addEventListener('visibilitychange', save);
    return () => {
      isStopped = true;
      document.removeEventListener('visibilitychange', save);
      stopListening();
      this.save();
    };
  }

  save(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const view = this.#view;
    if (!this.#record || !view) return;
    const parts = changedParts(view, this.#saved);
    const scroll = this.#scrollIn(view);
    const last = this.#record.scroll;
    if (scroll && (scroll.id !== last?.id || scroll.offset !== last.offset)) parts.scroll = scroll;
    this.#saved = view.state;
    if (Object.keys(parts).length === 0) return;
    this.#record = { ...this.#record, ...parts };
    void writeRecord(this.#key, this.#record);
  }

  #scrollIn(view: TreeView<T>): TreeRecord['scroll'] {
    const isShown = this.#tree.view.options.persistKey === this.#key && !view.search;
    const top = isShown && this.#hasScrolled ? this.#tree.dom.topRow() : undefined;
    return top && { id: top.node.id, offset: top.offset };
  }

  #restore(record: TreeRecord): void {
    const start = this.#saved;
    const { state } = this.#tree.view;
    this.#record = record;
    const scroll = this.#hasScrolled ? undefined : record.scroll;
    this.#restoration = new Restoration(this.#tree, { ...record, scroll }, start);
    // Restored state needs no saving, but changes made before the record arrived do.
    const restored = this.#tree.view.state;
    const savedPart = <Part extends 'expansion' | 'selection' | 'checks'>(part: Part) =>
      state[part] === start[part] ? restored[part] : start[part];
    this.#saved = {
      ...restored,
      expansion: savedPart('expansion'),
      selection: savedPart('selection'),
      checks: savedPart('checks'),
    };
    this.#view = undefined;
  }

  #onRender(): void {
    const { view } = this.#tree;
    if (view.options.persistKey !== this.#key) return;
    const isChanged = view.state !== this.#view?.state;
    this.#view = view;
    this.#restoration?.advance();
    if (isChanged) this.#saveSoon();
  }

  #saveSoon(): void {
    this.#timer ??= setTimeout(() => this.save(), SAVE_MS);
  }
}

/** Applies a stored record to a tree, step by step as lazy folders load. */
class Restoration<T> {
  readonly #tree: Tree<T>;
  /** Restored state that is not reported yet, because the handlers need the loaded items. */
  #selection: TreeState<T>['selection'] | undefined;
  #checks: TreeState<T>['checks'] | undefined;
  #scroll: TreeRecord['scroll'];

  /** State that has changed since `start` is not overwritten. */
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

  /** Called when the user scrolls, which overrides the stored position. */
  cancelScroll(): void {
    this.#scroll = undefined;
  }

  /** Continues the restoration. Called after each render. */
  advance(): void {
    if (!this.#selection && !this.#checks && !this.#scroll) return;
    const tree = this.#tree;
    const { source, layout, state } = tree.view;
    const { loadedById, loads } = tree.loader.getState();
    if (source.virtualRoot.children.length === 0) return;
    const areLoadsDone =
      loadedById === source.loadedById && [...loads.values()].every((load) => load.failure);

    const selection = this.#selection;
    if (selection && (areLoadsDone || selection.value.resolve(source).unloaded.length === 0)) {
      this.#selection = undefined;
      if (state.selection === selection) setSelection(tree, selection.value);
    }
    const checks = this.#checks;
    if (checks && areLoadsDone) {
      this.#checks = undefined;
      if (state.checks === checks) setChecks(tree, checks.value);
    }
    // Scroll after every load, because the row cannot reach the top until the rows below it exist.
    const scroll = this.#scroll;
    const [node] = scroll ? lookUp(layout.source, [scroll.id]) : [];
    const row = node && layout.rowOf(node);
    if (row) tree.dom.scrollRowToTop(row, scroll!.offset);
    if (areLoadsDone) this.#scroll = undefined;
  }
}
