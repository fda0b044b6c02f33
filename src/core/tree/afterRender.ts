import { warn } from '../warn.ts';
import type { TreeId } from './model/accessors.ts';
import { findNode } from './model/lookup.ts';
import type { TreeNode } from './model/source.ts';
import type { Tree } from './types.ts';

/** How long to wait for the app's store to deliver items that were set just before a ref call. */
const MAX_WAIT_MS = 1000;

/** Renders synchronously. Must not be called in an effect or during a render. */
export function renderNow<T>({ host }: Tree<T>): void {
  host.flush(host.rerender);
}

/** Renders the app's updates from this event, except those that React cannot flush. */
export async function flushAppUpdates<T>(tree: Tree<T>): Promise<void> {
  // This is often called in an effect, where React cannot flush.
  await Promise.resolve();
  renderNow(tree);
}

/** Waits for updates that cannot be flushed: transitions and, on React 18, updates from timers. */
export function waitForPendingRender<T>(tree: Tree<T>): Promise<void> {
  return new Promise((resolve) => {
    if (!tree.isAwaitingRender) return resolve();
    // No render happens inside `act` or after an unmount.
    const timer = setTimeout(resolve, MAX_WAIT_MS);
    tree.afterRender(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}

/**
 * Runs `action` on the node with `id`, once the app's updates from this event have rendered. If the
 * node is missing, waits for it briefly, because stores such as a QueryClient notify in a later
 * task.
 */
export function whenNodeExists<T>(tree: Tree<T>, id: TreeId, action: (node: TreeNode<T>) => void) {
  tree.afterRender(() => {
    let { source } = tree.view;
    const node = findNode(source, id);
    if (node) return action(node);

    const timer = setTimeout(() => {
      stop();
      if (process.env.NODE_ENV !== 'production' && tree.isMounted) {
        warn(
          `IconTree: no loaded item has the id "${id}". Use reveal(idPath) to load its ancestors.`,
        );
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
