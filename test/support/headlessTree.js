import { onTestFinished } from 'vitest';
import { createHandle } from '../../src/core/tree/handle.ts';
import { handleKey } from '../../src/core/tree/keymap.ts';
import { TreeStore } from '../../src/core/tree/store.ts';

export const PAGE = 3;
const SCREEN = 40;
const MAX_RENDERS = 100;

/** Turns a name such as `Control+Shift+x` into a `KeyPress`. */
function keyPress(name, isRtl = false) {
  const [key, ...modifierNames] = name.split('+').reverse();
  const has = (modifier) => modifierNames.includes(modifier);
  const modifiers = { shiftKey: has('Shift'), ctrlKey: has('Control'), altKey: has('Alt') };
  return { key, code: key, metaKey: has('Meta'), ...modifiers, isRtl };
}

/** Hosts a tree without React or a DOM. Like React, it renders once after a batch of changes. */
export function openTree(initialOptions) {
  let options = initialOptions;
  let isDirty = true;
  let renderId = 0;
  const dom = {
    focus: async () => true,
    show: async () => true,
    pageFrom: (index, direction) => index + direction * PAGE,
  };

  function render() {
    for (let renders = 0; isDirty; renders++) {
      if (renders === MAX_RENDERS) throw new Error('The tree renders without end.');
      isDirty = false;
      const derived = tree.derive(options);
      const { layout, focusedRow } = derived.view;
      const drawn = Array.from({ length: SCREEN }, (_, index) => layout.rowAt(index));
      tree.verify(derived.view, [...drawn, focusedRow].filter(Boolean));
      // As React does, it drops a render that has asked for another.
      if (isDirty) continue;
      tree.commit(derived, dom);
      tree.runEffects(renderId);
    }
  }
  function rerender() {
    isDirty = true;
    queueMicrotask(render);
  }
  function requestRender(next) {
    renderId = next;
    rerender();
  }
  function act(change) {
    const result = change();
    render();
    return result;
  }

  const tree = new TreeStore(options, { rerender, requestRender, flush: act });
  const unmount = tree.mount();
  onTestFinished(() => {
    unmount();
    tree.pause();
  });
  render();

  function rows() {
    const { layout } = tree.view;
    return Array.from({ length: layout.count }, (_, index) => layout.rowAt(index));
  }
  const idsWhere = (test) => rows().flatMap(({ node }) => (test(node) ? [node.id] : []));
  function setOptions(changes) {
    options = { ...options, ...changes };
    rerender();
  }

  return {
    tree,
    handle: createHandle(tree),
    act,
    rows,
    /** Like an app's `setState`, it is batched with the other updates of the event. */
    setOptions,
    update: (changes) => act(() => setOptions(changes)),
    row: (id) => rows().find(({ node }) => node.id === id),
    ids: () => idsWhere(() => true),
    selected: () => idsWhere((node) => tree.view.selection.has(node)),
    checked: (state = true) => idsWhere((node) => tree.view.checks.stateOf(node) === state),
    focused: () => tree.view.focusedRow?.node.id,
    /** Presses keys on the focused row. Returns whether the tree handled the last one. */
    press(names, isRtl) {
      const taken = [names].flat().map((name) => {
        const row = tree.view.focusedRow ?? tree.view.layout.rowAt(0);
        return act(() => handleKey(tree, row, keyPress(name, isRtl)));
      });
      return taken.at(-1);
    },
  };
}
