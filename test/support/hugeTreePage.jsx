// A page that shows 2,000,000 rows in the top 400 by 280 pixels of the window.
import { IconTree } from 'pixbind';
import { createRoot } from 'react-dom/client';

const container = document.createElement('div');
container.style.cssText = 'position: fixed; top: 0; left: 0; width: 400px; background: white';
document.body.replaceChildren(container);
const items = Array.from({ length: 2_000_000 }, (_, index) => index);
createRoot(container).render(<IconTree aria-label="Huge" items={items} height={280} />);

/** The label of the row at `y`, and how many pixels of rows lie above the top edge. */
window.lookAt = (y) => {
  const row = document.elementFromPoint(100, y).closest('[role=treeitem]');
  const offset = row && row.dataset.index * 28 - row.getBoundingClientRect().top;
  return { label: row?.textContent, offset, isFocused: row === document.activeElement };
};
