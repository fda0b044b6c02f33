import { geometricMean } from '../support/statistics.js';

/** Prints a figure beside its target. `limit` is `{ atLeast }` or `{ atMost }`. */
export function printTarget(label, value, unit, { atLeast, atMost }) {
  const isMet = atLeast === undefined ? value <= atMost : value >= atLeast;
  const target = atLeast === undefined ? `at most ${round(atMost)}` : `at least ${round(atLeast)}`;
  console.log(`${label}: ${round(value)}${unit} (${target}${unit}: ${isMet ? 'met' : 'MISSED'})`);
}

export const round = (value) => Number(value.toPrecision(3));

export const roundAll = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, round(value)]));

/** Prints today's cost divided by that of the `--against` commit, if there is one. */
export function printAgainstEarlier(label, today, earlier) {
  if (earlier === undefined) return;
  printTarget(`${label} against the earlier commit`, today / earlier, 'x', { atMost: 1.1 });
}

/** Like `printAgainstEarlier`, for the geometric mean over the rows of a table. */
export function printMeanAgainstEarlier(label, table) {
  const rows = Object.values(table);
  if (!rows.some((row) => 'earlier' in row)) return;
  const meanOf = (version) => geometricMean(rows.map((row) => row[version]));
  printAgainstEarlier(label, meanOf('pixbind'), meanOf('earlier'));
}
