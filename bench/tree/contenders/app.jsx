// A typical app, with one operation per page. `use(n)` performs it for the nth time.
import { File, Folder } from 'lucide-react';
import { byStructure, IconTree } from 'pixbind';
import 'pixbind/styles.css';
import { createRef, useState } from 'react';
import { HEIGHT } from '../data.js';

const icons = byStructure({ branch: Folder, leaf: File });
const ref = createRef();
const rowAt = (index) => document.querySelector(`[data-index="${index}"]`);
const rowWithId = (id) => document.querySelector(`[data-id="${id}"]`);
const click = (element, init) =>
  element.dispatchEvent(new MouseEvent('click', { bubbles: true, ...init }));
const press = (key) =>
  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, key }));
const isFocused = (id) => document.activeElement.dataset.id === id;

/** Each `use` returns a test of whether its result shows. */
function operationsFor(nodes) {
  const [root] = nodes;
  /** Leaves far from the first screen, and from each other. */
  const farId = (use) => nodes.at(-1 - use * 1000).id;
  const lastInOrder = (node) => (node.children ? lastInOrder(node.children.at(-1)) : node);
  const restored = [farId(0), farId(400), lastInOrder(root).id];

  return {
    select: {
      props: (ids = restored, setIds) => ({
        selectedIds: ids,
        onSelectionChange: (next) => setIds(next.toSorted()),
      }),
      use(use) {
        click(rowAt(8 + use), { ctrlKey: true });
        return () => rowAt(8 + use).ariaSelected === 'true';
      },
    },
    check: {
      props: (ids = restored, setIds) => ({
        checkable: true,
        checkedIds: ids,
        onCheckedChange: (next) => setIds(next.toSorted()),
      }),
      use(use) {
        click(rowAt(8 + use).querySelector('[data-tree-part=checkbox]'));
        return () => rowAt(8 + use).ariaChecked === 'true';
      },
    },
    typeahead: {
      // The match is then the next row, near the end.
      before: [() => rowAt(0).focus(), () => press('End'), () => press('PageUp')],
      use() {
        const from = document.activeElement;
        press('n');
        return () => document.activeElement !== from;
      },
    },
    focus: {
      use(use) {
        const id = use === 0 ? lastInOrder(root).id : farId(use);
        ref.current.focus(id);
        return () => isFocused(id);
      },
    },
    collapse: {
      // At the end, where the folders that close are in view.
      before: [() => rowAt(0).focus(), () => press('End')],
      use() {
        const { id } = [...document.querySelectorAll('[aria-expanded=true]')].at(-1).dataset;
        ref.current.collapse(id);
        return () => rowWithId(id).ariaExpanded === 'false';
      },
    },
    load: {
      props: () => ({ loadChildren }),
      use(use) {
        const { id } = rowAt(8 + use * 3).dataset;
        ref.current.expand(id);
        return () => rowWithId(`${id}/b`);
      },
    },
  };
}

const loadChildren = ({ id }) =>
  ['a', 'b'].map((name) => ({ id: `${id}/${name}`, name, hasChildren: false }));

export function prepare(nodes, { operation }) {
  const { props, before = [], use } = operationsFor(nodes)[operation];
  const items = [nodes[0]];
  function Tree() {
    const [ids, setIds] = useState();
    return (
      <IconTree
        ref={ref}
        aria-label="Nodes"
        items={items}
        defaultExpandedIds="all"
        selectionMode="multiple"
        iconConverter={icons}
        height={HEIGHT}
        {...props?.(ids, setIds)}
      />
    );
  }
  return { Tree, before, use };
}
