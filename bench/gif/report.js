/** Prints a figure beside its target. `limit` is `{ atLeast }` or `{ atMost }`. */
export function printTarget(label, value, unit, { atLeast, atMost }) {
  const isMet = atLeast === undefined ? value <= atMost : value >= atLeast;
  const target = atLeast === undefined ? `at most ${round(atMost)}` : `at least ${round(atLeast)}`;
  console.log(`${label}: ${round(value)}${unit} (${target}${unit}: ${isMet ? 'met' : 'MISSED'})`);
}

export const round = (value) => Number(value.toPrecision(3));

export const roundAll = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, round(value)]));
