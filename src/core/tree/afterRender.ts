import { warn } from '../warn.ts';
import type { TreeId } from './model/accessors.ts';
import { findNode } from './model/lookup.ts';
import type { TreeNode } from './model/source.ts';
import type { Tree } from './types.ts';

/** How long an app's store may take to deliver what was set along with a call of the ref. */
const MAX_WAIT_MS = 1000;

/** Not for use in an effect or a render. */
export function renderNow<T>({ host }: Tree<T>): void {
  host.flush(host.rerender);
}

/** Renders what the app has set in this event, as far as React lets itself be hurried. */
export async function flushAppUpdates<T>(tree: Tree<T>): Promise<void> {
  // React cannot be flushed from inside an effect, which is where this is often called.
  await Promise.resolve();
  renderNow(tree);
}

/** Resolves once the rest is rendered too: transitions, and on React 18 the updates of timers. */
export function waitForPendingRender<T>(tree: Tree<T>): Promise<void> {
  return new Promise((resolve) => {
    if (!tree.isAwaitingRender) return resolve();
    // Inside `act`, and after an unmount, no render comes.
    const timer = setTimeout(resolve, MAX_WAIT_MS);
    tree.afterRender(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}

/**
 * Runs `action` on the node with an id, in the items that the app has set in this event. If it is
 * not there, it may yet come: stores such as a QueryClient deliver in a later task.
 */
export function whenNodeExists<T>(tree: Tree<T>, id: TreeId, action: (node: TreeNode<T>) => void) {
  tree.afterRender(() => {
    let { source } = tree.view;
    const node = findNode(source, id);
    if (node) return action(node);

    const timer = setTimeout(() => {
      stop();
      if (process.env.NODE_ENV !== 'production' && tree.isMounted) {
        warn(`IconTree: no loaded item has the id "${id}". reveal(idPath) loads on its way.`);
      }
    }, MAX_WAIT_MS);
    const stop = tree.onRender(() => {
      if (source === tree.view.source) return;
      source = tree.view.source;
      const arrived = findNode(source, id);
      if (!arrived) return;
      stop();
      clearTimeout(timer);
      action(arrived);
    });
  });
}
