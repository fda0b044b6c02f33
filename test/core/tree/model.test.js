import assert from 'node:assert';
import fc from 'fast-check';
import { applyMove } from 'pixbind';
import { expect, test } from 'vitest';
import { toggleCheck } from '../../../src/core/tree/features/checks/commands.ts';
import { dropItems, startMove } from '../../../src/core/tree/features/drag/commands.ts';
import { renameField } from '../../../src/core/tree/features/editing/rename.ts';
import { forests, RUNS } from '../../support/forests.js';
import { openTree } from '../../support/headlessTree.js';
import { TreeModel } from '../../support/treeModel.js';

const settle = () => new Promise((resolve) => setImmediate(resolve));
const pickFrom = (list, pick) => list[pick % list.length];
const heightOf = ({ name }) => 10 + (name.charCodeAt(0) % 7);

/** Every other folder is lazy, and some of the leaves are empty folders. */
function serverOf({ items, all }) {
  const idsOf = (children) => children.map(({ id }) => id);
  const entries = all.map(({ id, name, children = id % 5 === 0 ? [] : undefined }) => ({
    id,
    name,
    kids: children && idsOf(children),
    isLazy: !!children && id % 2 === 0,
  }));
  return new Map([{ id: null, kids: idsOf(items) }, ...entries].map((entry) => [entry.id, entry]));
}

const renamed = (items, id, name) =>
  items.map((item) => ({
    ...item,
    ...(item.id === id && { name }),
    ...(item.children && { children: renamed(item.children, id, name) }),
  }));

/** An app that follows the docs, beside the model of what it should show. */
function startApp(forest, { checkMode, isControlled }) {
  const model = new TreeModel(serverOf(forest));
  const app = { model, pending: new Map(), items: model.itemsIn(null), checkMode, nextId: 1000 };
  app.setItems = (items) => app.setOptions({ items: (app.items = items) });
  const options = {
    items: app.items,
    rowHeight: heightOf,
    checkable: true,
    checkMode,
    checkedIds: isControlled ? [] : undefined,
    onCheckedChange(ids) {
      app.reported = ids;
      if (isControlled) app.setOptions({ checkedIds: ids.toSorted() });
    },
    loadChildren: ({ id }, { signal }) =>
      new Promise((resolve) => {
        app.pending.set(id, resolve);
        signal.addEventListener('abort', () => app.pending.delete(id));
      }),
    onMove: (move) => app.setItems(applyMove(app.items, move)),
    onRename(item, name, id) {
      if (!app.handle.setItem(id, { ...item, name })) app.setItems(renamed(app.items, id, name));
    },
  };
  return Object.assign(app, openTree(options));
}

function answer({ model, pending }, id) {
  model.loaded.add(id);
  pending.get(id)(model.itemsIn(id));
  pending.delete(id);
}

/** Tells the tree of a change to a folder, through `items` or `setChildren`. */
function publish(app, parentId, update) {
  const { model } = app;
  const isLoaded = model.pathTo(parentId).some((id) => model.server.get(id).isLazy);
  if (isLoaded) app.handle.setChildren(parentId, update);
  else app.setItems(model.itemsIn(null));
}

const STEPS = {
  toggle({ model, handle }, pick) {
    const id = pickFrom(model.below(null), pick);
    if (model.filter) return;
    if (model.open.delete(id)) return handle.collapse(id);
    model.open.add(id);
    handle.expand(id);
  },
  load(app, pick) {
    if (app.pending.size > 0) answer(app, pickFrom([...app.pending.keys()], pick));
  },
  filter({ model, setOptions }, pick) {
    model.filter = pickFrom(['', '', 'a', 'bx', 'z'], pick);
    setOptions({ filter: model.filter });
  },
  check(app, pick) {
    const row = pickFrom(app.rows(), pick);
    if (!row) return;
    toggleCheck(app.tree, row.node);
    const expected = app.model.toggleCheck(row.node.id, app.checkMode === 'shown');
    // A lazy tree cannot tell an id that is gone from one that is not loaded yet.
    const known = app.model.below(null);
    expect(app.reported.filter((id) => known.includes(id))).toEqual(expected);
  },
  async rename(app, pick, other) {
    const row = pickFrom(app.rows(), pick);
    if (!row) return;
    const name = pickFrom(['ax', 'bx', 'cz', 'dy'], other);
    app.act(() => app.tree.update({ renaming: row.node }));
    app.model.server.get(row.node.id).name = name;
    await renameField(app.tree, app.tree.view, row.node).submit(name);
  },
  async move(app, pick, other) {
    const { model, tree } = app;
    const [from, to] = [pick, other].map((at) => pickFrom(app.rows(), at)?.node);
    if (model.filter || model.pathTo(to.id).includes(from.id)) return;
    const isInside = !!model.server.get(to.id).kids && other % 3 > 0;
    startMove(tree, from);
    const done = dropItems(tree, to, isInside ? 'inside' : 'before');
    if (isInside && model.isWaiting(to.id)) answer(app, to.id);
    await done;
    model.remove(from.id);
    const { kids } = model.server.get(isInside ? to.id : model.parentOf(to.id));
    kids.splice(isInside ? kids.length : kids.indexOf(to.id), 0, from.id);
    if (isInside) model.open.add(to.id);
  },
  add(app, pick) {
    const { model } = app;
    const folders = model
      .below(null)
      .filter((id) => model.server.get(id).kids && !model.isWaiting(id));
    const parentId = pickFrom([null, ...folders], pick);
    const id = app.nextId++;
    model.server.set(id, { id, name: 'az' });
    model.server.get(parentId).kids.unshift(id);
    publish(app, parentId, (children) => [model.itemOf(id), ...children]);
  },
  remove(app, pick) {
    const { model } = app;
    const id = pickFrom(model.below(null), pick);
    const parentId = model.parentOf(id);
    if (parentId === null && model.kids(null).length === 1) return;
    model.remove(id);
    publish(app, parentId, (children) => children.filter((child) => child.id !== id));
  },
  copyItemsArray: (app) => app.setItems([...app.items]),
};

test('new items, loads, filters, checks, renames and moves give the rows of a naive model', async () => {
  const names = [...Object.keys(STEPS), 'toggle', 'toggle', 'load', 'load', 'move', 'check'];
  const step = fc.tuple(fc.constantFrom(...names), fc.nat(99), fc.nat(99));
  const kinds = fc.record({
    checkMode: fc.constantFrom('cascade', 'shown'),
    isControlled: fc.boolean(),
  });
  const steps = fc.array(step, { maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(forests(25), kinds, steps, async (forest, kind, steps) => {
    const app = startApp(forest, kind);
    const { model, tree } = app;
    for (const [name, pick, other] of steps) {
      await STEPS[name](app, pick, other);
      await settle();
      const { checks, heights } = tree.view;
      const expected = model.rows();
      const rows = app.rows().map(({ node, isOpen }) => {
        const { id, depth, item } = node;
        return { id, name: item.name, depth, isOpen, checked: checks.stateOf(node) };
      });
      assert.deepStrictEqual(rows, expected);
      expect(heights.total).toBe(expected.reduce((sum, row) => sum + heightOf(row), 0));
      const unloadedOpen = model
        .rowIds(null, false)
        .filter((id) => model.open.has(id) && model.isWaiting(id));
      assert.deepStrictEqual(new Set(app.pending.keys()), new Set(unloadedOpen));
    }
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});
