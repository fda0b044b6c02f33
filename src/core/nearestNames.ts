const MAX_SUGGESTIONS = 3;

/** The names closest to a mistyped one, with their edit distances. Used only in warnings. */
export function nearestNames(wanted: string, names: readonly string[]) {
  return names
    .map((name) => ({ name, edits: editDistance(simplify(wanted), simplify(name)) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, MAX_SUGGESTIONS);
}

/** A sentence that lists `nearestNames`, with a leading space, or an empty string. */
export function suggest(wanted: string, names: readonly string[]): string {
  const nearest = nearestNames(wanted, names).map(({ name }) => `"${name}"`);
  return nearest.length > 0 ? ` Nearest: ${nearest.join(', ')}.` : '';
}

function simplify(name: string) {
  return name.toLowerCase().replace(/[/\\]/g, '.');
}

function editDistance(a: string, b: string) {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const replaced = above[column]! + (a[row] === b[column] ? 0 : 1);
      current.push(Math.min(replaced, above[column + 1]! + 1, current[column]! + 1));
    }
    above = current;
  }
  return above[b.length]!;
}
