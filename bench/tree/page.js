// The steps that index.js times. Each ends once its result is in the DOM and has been painted.
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { makeNodes } from './data.js';

const container = document.getElementById('root');
const root = createRoot(container);
let contender;
let uses = 0;

function find(selector) {
  const scope = container.querySelector('file-tree-container')?.shadowRoot ?? container;
  return scope.querySelectorAll(selector);
}

async function until(isDone) {
  do {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  } while (!isDone());
}

const showsIcons = () => find('[role=treeitem]:has(svg, img)').length >= 20;

window.steps = {
  async prepare({ module, count, fanOut, props = {} }) {
    const { prepare } = await import(`./contenders/${module}.jsx`);
    // Keeps the data alive, so that it is in both heap measurements.
    window.nodes = makeNodes(count, fanOut);
    contender = prepare(window.nodes, props);
  },
  async mount() {
    root.render(createElement(contender.Tree));
    await until(showsIcons);
  },
  async toggle() {
    contender.collapse();
    await until(() => find('[role=treeitem]').length === 1);
    contender.expand();
    await until(showsIcons);
  },
  async check() {
    const state = find('[role=treeitem]')[0].ariaChecked;
    find('[data-tree-part=checkbox]')[0].click();
    await until(() => find(`[aria-checked="${state}"]`).length === 0);
  },
  async getReady() {
    await until(() => find('[aria-busy]').length === 0);
    for (const step of contender.before) {
      step();
      await until(() => true);
    }
  },
  async use() {
    await until(contender.use(uses++));
  },
  listenToField() {
    document.querySelector('input').addEventListener('input', ({ target }) => {
      root.render(createElement(contender.Tree, { filter: target.value }));
    });
  },
  /** Waits until the rows are those of the text in the field. */
  async filtered() {
    const { value } = document.querySelector('input');
    await until(
      () => !find('[aria-busy]').length && (find('mark')[0]?.textContent ?? '') === value,
    );
  },
};
