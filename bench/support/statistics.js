export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * Calls `measure(contender)`, which returns an object of figures, once a round for each contender.
 * The order rotates, so that drift favours none. Returns `{ [contender]: { [figure]: median } }`.
 */
export async function interleave(contenders, rounds, measure) {
  const samples = new Map(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const contender = contenders[(round + turn) % contenders.length];
      samples.get(contender).push(await measure(contender));
    }
  }
  return Object.fromEntries([...samples].map(([contender, runs]) => [contender, medians(runs)]));
}

function medians(runs) {
  const figures = Object.keys(runs[0]);
  return Object.fromEntries(figures.map((name) => [name, median(runs.map((run) => run[name]))]));
}
