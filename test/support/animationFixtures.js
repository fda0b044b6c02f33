/** Every blend and dispose mode of the format after every other, on patches and on whole frames. */
export function everyMode(format) {
  const disposals = format === 'webp' ? [0, 1] : [0, 1, 2];
  const modes = disposals.flatMap((dispose) => [true, false].map((blend) => ({ dispose, blend })));
  const sequence = modes.flatMap((first) => modes.flatMap((second) => [first, second]));
  const frames = sequence.map((mode, index) => ({
    ...mode,
    ...(index % 7 > 0 && { x: (index % 4) * 2, y: (index % 3) * 2, width: 9, height: 7 }),
    color: [(index * 67) % 256, (index * 131) % 256, 255 - index, [255, 160, 90][index % 3]],
    holes: index % 5 < 2,
    lossy: index % 4 === 3,
  }));
  return { width: 16, height: 12, frames };
}

/** The largest difference between two pictures as they show, that is, weighted by their alpha. */
export function largestDifference(actual, expected) {
  if (actual.length !== expected.length) return Infinity;
  const shown = (pixels, at) => (at % 4 === 3 ? pixels[at] : (pixels[at] * pixels[at | 3]) / 255);
  let largest = 0;
  for (let at = 0; at < actual.length; at++) {
    largest = Math.max(largest, Math.abs(shown(actual, at) - shown(expected, at)));
  }
  return largest;
}
