export const EARLIER = '    the earlier commit';

/** Prints two figures and their ratio, which meets a `target` by staying at or below it. */
export function report(label, ours, theirs, { target, unit = 'ms' } = {}) {
  const ratio = ours / theirs;
  const figures = [ours, theirs].map((value) => value.toFixed(value < 10 ? 2 : 0).padStart(6));
  const verdict = target
    ? `target ${target.toFixed(2)}x  ${ratio <= target ? 'met' : 'MISSED'}`
    : '';
  console.log(`${label.padEnd(36)}${figures.join(' /')} ${unit}  ${ratio.toFixed(2)}x  ${verdict}`);
}
