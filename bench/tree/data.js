export const HEIGHT = 600;
export const ROW_HEIGHT = 28;

/** One root with `count - 1` nodes below it, filled level by level with `fanOut` children each. */
export function makeNodes(count, fanOut) {
  const nodes = [];
  for (let index = 0; index < count; index++) {
    // Equal lengths make the order of the names that of the numbers.
    const name = `n${String(index).padStart(7, '0')}`;
    nodes.push({ id: name, name, children: index * fanOut + 1 < count ? [] : undefined });
    if (index > 0) nodes[Math.floor((index - 1) / fanOut)].children.push(nodes[index]);
  }
  return nodes;
}
