import { render } from '@testing-library/react';
import { AnimatedGif, CachedImage } from 'pixbind';
import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { encodeGif } from '../../support/gifEncoder.js';
import { pixelsOf } from '../../support/pictures.js';

const PICTURE = [80, 40];
/** The blue middle of a red picture, by which its scale is read off the screen. */
const MARK = [20, 10];
const CELL = 180;
const PAIRS = ['none', 'fill', 'uniform', 'uniformToFill'].flatMap((stretch) =>
  ['both', 'upOnly', 'downOnly'].map((stretchDirection) => ({ stretch, stretchDirection })),
);
/** Larger than the picture, smaller, and one of each. */
const BOXES = [
  [160, 120],
  [40, 32],
  [40, 120],
  [160, 20],
];

const indices = Array.from({ length: 80 * 40 }, (_, at) =>
  Number(Math.abs((at % 80) - 39.5) < 10 && Math.abs(Math.floor(at / 80) - 19.5) < 5),
);
const src = new Blob([
  encodeGif({
    width: 80,
    height: 40,
    palette: [
      [255, 0, 0],
      [0, 0, 255],
    ],
    frames: [{ indices }],
  }),
]);

/** WPF's rule, as the manual states it. */
function factors({ stretch, stretchDirection }, box) {
  const [x, y] = box.map((side, axis) => side / PICTURE[axis]);
  const uniformly = (factor) => [factor, factor];
  const scale = {
    none: [1, 1],
    fill: [x, y],
    uniform: uniformly(Math.min(x, y)),
    uniformToFill: uniformly(Math.max(x, y)),
  }[stretch];
  const limit = { both: (factor) => factor, upOnly: Math.max, downOnly: Math.min }[
    stretchDirection
  ];
  return scale.map((factor) => limit(factor, 1));
}

/** Left, top, right and bottom of a centred, clipped rectangle, from the centre of its box. */
function expectedEdges(size, pair, box) {
  const [x, y] = factors(pair, box).map(
    (factor, axis) => Math.min(size[axis] * factor, box[axis]) / 2,
  );
  return [-x, -y, x, y];
}

/** Returns a function that finds those edges for the pixels of one cell that pass a test. */
async function photograph(element) {
  const base64 = await page.screenshot({ element, save: false });
  const shot = await createImageBitmap(new Blob([Uint8Array.fromBase64(base64)]));
  const [width, height] = [element.offsetWidth, element.offsetHeight];
  const pixels = pixelsOf(
    await createImageBitmap(shot, { resizeWidth: width, resizeHeight: height }),
  );
  return (cell, passes) => {
    const edges = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < CELL * CELL; at++) {
      const [x, y] = [at % CELL, Math.floor(at / CELL)];
      const pixel = ((Math.floor(cell / 4) * CELL + y) * width + (cell % 4) * CELL + x) * 4;
      if (!passes(pixels[pixel], pixels[pixel + 1])) continue;
      edges.splice(
        0,
        4,
        Math.min(edges[0], x),
        Math.min(edges[1], y),
        Math.max(edges[2], x + 1),
        Math.max(edges[3], y + 1),
      );
    }
    return edges.map((edge) => edge - CELL / 2);
  };
}

test.each([
  ['CachedImage', CachedImage],
  ['AnimatedGif', AnimatedGif],
])('%s draws all 12 pairs as WPF does, following resizes', async (_name, Picture) => {
  const { container } = render(
    <div
      style={{
        display: 'grid',
        grid: `repeat(3, ${CELL}px) / repeat(4, ${CELL}px)`,
        placeItems: 'center',
        width: 4 * CELL,
        background: 'white',
      }}
    >
      {PAIRS.map((pair, index) => (
        <Picture
          key={index}
          src={src}
          alt=""
          {...pair}
          style={{ width: 'var(--width)', height: 'var(--height)' }}
        />
      ))}
    </div>,
  );
  const grid = container.firstChild;
  for (const box of BOXES) {
    grid.style.setProperty('--width', `${box[0]}px`);
    grid.style.setProperty('--height', `${box[1]}px`);
    const wrongPairs = async () => {
      const edgesOf = await photograph(grid);
      const isOff = (found, wanted) => found.some((edge, at) => Math.abs(edge - wanted[at]) > 2);
      return PAIRS.filter(
        (pair, cell) =>
          isOff(
            edgesOf(cell, (_red, green) => green < 128),
            expectedEdges(PICTURE, pair, box),
          ) ||
          isOff(
            edgesOf(cell, (red) => red < 128),
            expectedEdges(MARK, pair, box),
          ),
      );
    };
    await expect.poll(wrongPairs, { message: `in a box of ${box}` }).toEqual([]);
  }
});
