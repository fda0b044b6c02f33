// A naive reference implementation of the tree, written from the docs alone.

/** `server` maps an id to its entry: `{ id, name, kids, isLazy }`. The roots are under null. */
export class TreeModel {
  open = new Set();
  checkedIds = new Set();
  loaded = new Set();
  filter = '';

  constructor(server) {
    this.server = server;
  }

  /** The children that the tree can know of. */
  kids(id) {
    const { kids = [], isLazy } = this.server.get(id);
    return isLazy && !this.loaded.has(id) ? [] : kids;
  }

  below(id, ids = []) {
    for (const kid of this.kids(id)) {
      ids.push(kid);
      this.below(kid, ids);
    }
    return ids;
  }

  parentOf(id) {
    for (const entry of this.server.values()) if (entry.kids?.includes(id)) return entry.id;
  }

  pathTo(id) {
    return id === null ? [] : [...this.pathTo(this.parentOf(id)), id];
  }

  isWaiting(id) {
    return this.server.get(id).isLazy && !this.loaded.has(id);
  }

  #matches = (id) => this.server.get(id).name.includes(this.filter);

  #leadsToMatch = (id) => this.below(id).some(this.#matches);

  isShown(id) {
    return !this.filter || this.pathTo(id).some(this.#matches) || this.#leadsToMatch(id);
  }

  isOpen(id, isFiltered = !!this.filter) {
    const isBranch = this.isWaiting(id) || this.kids(id).length > 0;
    return isBranch && (isFiltered ? this.#leadsToMatch(id) : this.open.has(id));
  }

  rowIds(id = null, isFiltered = !!this.filter) {
    return this.kids(id)
      .filter((kid) => !isFiltered || this.isShown(kid))
      .flatMap((kid) => [
        kid,
        ...(this.isOpen(kid, isFiltered) ? this.rowIds(kid, isFiltered) : []),
      ]);
  }

  /** The checked leaves. */
  #checkedLeaves() {
    const named = this.below(null).filter((id) => this.checkedIds.has(id));
    return new Set(named.flatMap((id) => this.leavesOf(id)));
  }

  leavesOf(id) {
    return [id, ...this.below(id)].filter((leaf) => this.kids(leaf).length === 0);
  }

  stateOf(id, checked = this.#checkedLeaves()) {
    const states = this.leavesOf(id).map((leaf) => checked.has(leaf));
    return states.every(Boolean) || (states.some(Boolean) && 'mixed');
  }

  /** Returns the ids that the tree should report. */
  toggleCheck(id, isShownOnly) {
    const checked = this.#checkedLeaves();
    const leaves = this.leavesOf(id).filter((leaf) => !isShownOnly || this.isShown(leaf));
    const isAll = leaves.every((leaf) => checked.has(leaf));
    for (const leaf of leaves) checked[isAll ? 'delete' : 'add'](leaf);
    this.checkedIds = new Set(
      this.below(null).filter((node) => this.stateOf(node, checked) === true),
    );
    return [...this.checkedIds];
  }

  remove(id) {
    const parent = this.server.get(this.parentOf(id));
    parent.kids = parent.kids.filter((kid) => kid !== id);
  }

  /** An item as the app or the server would hand it over. */
  itemOf(id) {
    const { name, kids, isLazy } = this.server.get(id);
    if (isLazy) return { id, name, hasChildren: true };
    return { id, name, hasChildren: false, ...(kids && { children: this.itemsIn(id) }) };
  }

  itemsIn(id) {
    return this.server.get(id).kids.map((kid) => this.itemOf(kid));
  }

  rows() {
    const checked = this.#checkedLeaves();
    return this.rowIds().map((id) => ({
      id,
      name: this.server.get(id).name,
      depth: this.pathTo(id).length - 1,
      isOpen: this.isOpen(id),
      checked: this.stateOf(id, checked),
    }));
  }
}
