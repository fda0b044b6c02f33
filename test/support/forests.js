import fc from 'fast-check';

export const RUNS = { seed: 20_260_101, numRuns: 150 };

/** Each number picks a parent among the nodes before it, so that shapes from chain to fan occur. */
function grow(picks, reach) {
  const top = { children: [] };
  const nodes = [top];
  for (const [id, pick] of picks.entries()) {
    const node = { id, name: 'abcde'[pick % 5] + 'xyz'[id % 3] };
    const count = Math.min(nodes.length, reach === 'early' ? 6 : reach);
    const first = reach === 'early' ? 0 : nodes.length - count;
    (nodes[first + (pick % count)].children ??= []).push(node);
    nodes.push(node);
  }
  return { items: top.children, all: nodes.slice(1) };
}

export const forests = (maxLength) =>
  fc
    .tuple(
      fc.array(fc.nat(9999), { minLength: 1, maxLength, size: 'max' }),
      fc.constantFrom(3, 20, 1000, 'early'),
    )
    .map(([picks, reach]) => grow(picks, reach));

export function subtree(item) {
  const items = [];
  const visit = (next) => {
    items.push(next);
    next.children?.forEach(visit);
  };
  visit(item);
  return items;
}

/** The naive row model: one entry for each shown item. */
export function flatten(items, isOpen, isShown = () => true, depth = 0, rows = []) {
  const shown = items.filter(isShown);
  shown.forEach((item, position) => {
    const open = !!item.children?.length && isOpen(item);
    rows.push({ id: item.id, depth, position, siblings: shown.length, isOpen: open });
    if (open) flatten(item.children, isOpen, isShown, depth + 1, rows);
  });
  return rows;
}

export function rowsOf(layout) {
  return Array.from({ length: layout.count }, (_, index) => {
    const { node, position, branch, isOpen } = layout.rowAt(index);
    const siblings = branch.shown?.length ?? branch.length;
    return { id: node.id, depth: node.depth, position, siblings, isOpen };
  });
}

export function chain(length) {
  let item = { id: length - 1, name: `level ${length - 1}` };
  for (let id = length - 2; id >= 0; id--) item = { id, name: `level ${id}`, children: [item] };
  return [item];
}
