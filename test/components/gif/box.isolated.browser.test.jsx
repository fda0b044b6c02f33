import { render } from '@testing-library/react';
import { AnimatedGif } from 'pixbind';
import { createPortal } from 'react-dom';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BOXES } from '../../support/gifBoxes.js';
import { encodeGif } from '../../support/gifEncoder.js';
import { paletteOf } from '../../support/gifFixtures.js';
import { sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const frames = [0, 1].map((index) => ({ indices: new Uint8Array(120 * 20).fill(index) }));
const body = encodeGif({ width: 120, height: 20, palette: paletteOf(2), frames });

/** Renders each picture in its own container, in a shadow root that has only `css`. */
function draw(css, ...pictures) {
  const host = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => host.remove());
  const root = host.attachShadow({ mode: 'open' });
  const content = (
    <>
      <style>{`:where(.frame) { width: 300px; position: relative } ${css}`}</style>
      {pictures.map((picture, key) => (
        <div key={key} className="frame">
          {picture}
        </div>
      ))}
    </>
  );
  render(createPortal(content, root));
  return [...root.querySelectorAll('.frame')];
}

function layoutOf(frame) {
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = frame.firstElementChild;
  return { offsetLeft, offsetTop, offsetWidth, offsetHeight, frameHeight: frame.offsetHeight };
}

describe('its box is that of an <img>', () => {
  test.each(Object.entries(BOXES))('with %s', async (_case, [props, css]) => {
    const server = await openServer();
    const src = await server.serve('/box.gif', { body, holdAt: 0 });
    const all = { src, className: 'own', ...props };
    const [plain, ours] = draw(css, <img alt="" {...all} />, <AnimatedGif alt="" {...all} />);
    await sleep(0);
    // A box can be reserved only if both width and height are given.
    const reserved = props.width && props.height ? [plain, ours].map(layoutOf) : [];
    expect(reserved[1]).toEqual(reserved[0]);

    await server.release();
    await plain.firstElementChild.decode();
    await expect.poll(() => ours.firstElementChild.dataset.status).toBe('success');
    expect(ours.firstElementChild.tagName).toBe('CANVAS');
    expect(layoutOf(ours)).toEqual(layoutOf(plain));
  });
});

test('any CSS length sizes it', async () => {
  const [frame] = draw('', <AnimatedGif src={new Blob([body])} alt="" width="calc(50% + 30px)" />);
  await expect.poll(() => layoutOf(frame)).toMatchObject({ offsetWidth: 180, offsetHeight: 30 });
});

test("a bundler's import reserves its box", () => {
  const src = { src: '/demo/wave.gif', width: 120, height: 20 };
  const [frame] = draw('', <AnimatedGif src={src} alt="" width={60} />);
  expect(layoutOf(frame)).toMatchObject({ offsetWidth: 60, offsetHeight: 10 });
});

test.each([
  ['.cover { object-fit: cover }'],
  ['@layer base, utilities; @layer utilities { .cover { object-fit: cover } }'],
])('%s beats the default fit, and `stretch` beats it', (css) => {
  const gifs = [{}, { className: 'cover' }, { className: 'cover', stretch: 'fill' }].map(
    (props, key) => <AnimatedGif key={key} src={new Blob([body])} alt="" {...props} />,
  );
  const fits = draw(css, ...gifs).map((frame) => getComputedStyle(frame.firstChild).objectFit);
  expect(fits).toEqual(['contain', 'cover', 'fill']);
});

test('a rule that also matches the canvas is not copied', async () => {
  const css = '.frame:not(.plain) > * { margin: 9px; max-width: 50px }';
  const [frame] = draw(css, <AnimatedGif src={new Blob([body])} alt="" />);
  await expect.poll(() => layoutOf(frame)).toMatchObject({ offsetLeft: 9, offsetWidth: 50 });
  frame.classList.add('plain');
  expect(layoutOf(frame)).toMatchObject({ offsetLeft: 0, offsetWidth: 120 });
});
