import { render, screen, waitFor } from '@testing-library/react';
import { Heart, Lock } from 'lucide-react';
import { byValue, Icon, IconProvider } from 'pixbind';
import { forwardRef, lazy, memo } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { captureWarnings } from '../support/warnings.js';

const Square = (props) => <svg width="40" height="40" viewBox="0 0 1 1" {...props} />;
const png = await (await fetch('/demo/target.png')).blob();
const sizeOf = (element) => {
  const { width, height } = element.getBoundingClientRect();
  return [width, height];
};

function draw(props, wrapper) {
  const view = render(<Icon data-testid="icon" {...props} />, { wrapper });
  return { ...view, icon: view.container.firstElementChild };
}

describe.each([
  [undefined, 16],
  [40, 40],
  ['2rem', 32],
])('at size %s, without the stylesheet', (size, pixels) => {
  test.each([
    ['a lucide component', Heart, 'svg'],
    ['a function component', Square, 'svg'],
    ['a memo', memo(Square), 'svg'],
    ['a forwardRef', forwardRef((props, ref) => <svg ref={ref} {...props} />), 'svg'],
    ['a lazy component', lazy(async () => ({ default: Square })), 'svg'],
    ['an element', <Heart key="heart" size={64} />, 'svg'],
    ['a URL', '/demo/target.png', 'img'],
    ['an import', { src: '/demo/logo.svg' }, 'img'],
    ['a Blob', png, 'img'],
    ['an animated GIF', { src: '/demo/pulse.gif', animated: true }, 'img'],
  ])('%s fills the same square before and after it loads', async (_kind, source, tag) => {
    const { icon } = draw({ icon: source, size });
    const before = icon.getBoundingClientRect();
    await waitFor(() => expect(sizeOf(icon.querySelector(tag))).toEqual([pixels, pixels]));
    expect(sizeOf(icon)).toEqual([pixels, pixels]);
    expect(icon.getBoundingClientRect()).toEqual(before);
  });

  test.each(['🌿', '👩‍👩‍👧', '1️⃣', '★'])('%s is text in the square', (emoji) => {
    const { icon } = draw({ icon: emoji, size });
    expect(icon).toHaveTextContent(emoji);
    expect(sizeOf(icon)).toEqual([pixels, pixels]);
  });
});

test('a component is drawn in the colour of the text', () => {
  const { icon } = draw({ icon: Heart, style: { color: 'rgb(1, 2, 3)' } });
  expect(getComputedStyle(icon.querySelector('svg')).color).toBe('rgb(1, 2, 3)');
  expect(icon.querySelector('svg')).toHaveAttribute('stroke', 'currentColor');
});

test('a URL comes through the cache', async () => {
  const { icon } = draw({ icon: '/demo/target.png' });
  await waitFor(() => expect(icon.querySelector('img').naturalWidth).toBe(120));
  expect(icon.querySelector('img').src).toMatch(/^data:/);
});

test.each([
  ['ltr', 1],
  ['rtl', -1],
])('a badge sits over the bottom end corner in %s', (dir, side) => {
  const { icon } = draw({ icon: { icon: Heart, badge: Lock }, size: 32, dir });
  const [base, badge] = [...icon.querySelectorAll('svg')].map((svg) => svg.getBoundingClientRect());
  const offset = badge.x + badge.width / 2 - (base.x + base.width / 2);
  expect([base.width, badge.width, Math.sign(offset)]).toEqual([32, 20, side]);
  expect(badge.top).toBeGreaterThan(base.top + 8);
});

test('is hidden from assistive technology unless it has a label', () => {
  render(
    <>
      <Icon icon="🌿" />
      <Icon icon="/demo/logo.svg" />
      <Icon icon="🌿" label="Plant" />
    </>,
  );
  expect(screen.getAllByRole('img')).toEqual([screen.getByLabelText('Plant')]);
  expect(document.querySelectorAll('.pixbind-icon[aria-hidden]')).toHaveLength(2);
});

describe('a failure leaves a blank of the same size', () => {
  const Broken = () => {
    throw new Error('broken');
  };

  test.each([
    ['a missing file', '/demo/missing.png', 'missing.png'],
    ['a missing GIF', { src: '/demo/missing.gif', animated: true }, 'missing.gif'],
    ['a damaged file', new File([png.slice(0, 20)], 'cut.png'), 'icon'],
    ['an unknown name', 'constructor', '"constructor"'],
    ['an unknown name', '__proto__', '"__proto__"'],
    ['a number', 7, 'number'],
    ['a plain object', { path: 'a.png' }, 'object'],
  ])('%s', async (_kind, source, cause) => {
    const warnings = captureWarnings();
    const { icon } = draw({ icon: source }, IconProvider);
    await waitFor(() => expect(warnings().join()).toContain(cause));
    await waitFor(() => expect(icon.querySelector('img, canvas')).toBeNull());
    expect(icon.textContent).toBe('');
    expect(sizeOf(icon)).toEqual([16, 16]);
  });

  test('a component that throws, until the icon changes', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const { icon, rerender } = draw({ icon: Broken });
    expect(icon).toBeEmptyDOMElement();
    expect(sizeOf(icon)).toEqual([16, 16]);
    rerender(<Icon icon={Heart} />);
    expect(icon.querySelector('svg')).toBeVisible();
  });

  test('a converter that throws', () => {
    const warnings = captureWarnings();
    expect(draw({ value: 1, converter: Broken }).icon).toBeEmptyDOMElement();
    expect(warnings()).toEqual([expect.stringContaining('broken')]);
  });
});

test.each(['<b>', '<svg onload="alert(1)">', '<b>x</b>'])('%s is never set as HTML', (text) => {
  captureWarnings();
  expect(draw({ icon: text }).icon.querySelector('b, svg')).toBeNull();
});

describe('with a converter', () => {
  test("passes it the parameter and the nearest provider's locale", () => {
    const converter = { convert: vi.fn(() => '🌿') };
    const wrapper = ({ children }) => (
      <IconProvider locale="de">
        <IconProvider icons={{}}>{children}</IconProvider>
      </IconProvider>
    );
    expect(draw({ value: 0, converter, parameter: 'big' }, wrapper).icon).toHaveTextContent('🌿');
    expect(converter.convert).toHaveBeenCalledWith(0, { parameter: 'big', locale: 'de' });
  });

  test('draws `icon` where it has no opinion or the value is null', () => {
    const converter = byValue('kind', { plant: '🌿' });
    const drawn = [{ kind: 'plant' }, { kind: 'rock' }, null].map(
      (value) => draw({ value, converter, icon: '❔' }).icon.textContent,
    );
    expect(drawn).toEqual(['🌿', '❔', '❔']);
  });
});
