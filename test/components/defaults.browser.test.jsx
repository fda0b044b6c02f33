import { render } from '@testing-library/react';
import { Heart } from 'lucide-react';
import { Icon, IconButton } from 'pixbind';
import { createPortal } from 'react-dom';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BUTTON } from '../../src/components/IconButton/defaults.ts';
import { ICON } from '../../src/components/Icon/defaults.ts';
import { rulesOf } from '../../src/core/styles/defaults.ts';

const CLASSES = `
  .size-8 { width: 32px; height: 32px }
  .text-2xl { font-size: 24px }
  .hidden { display: none }
  .absolute { position: absolute }
  .gap-5 { gap: 20px }`;
const LAYERED = `@layer theme, base, components, utilities; @layer utilities { ${CLASSES} }`;
const IMPORTED = [ICON, BUTTON].map(rulesOf).join('');

const sizeOf = (element) => {
  const { width, height } = element.getBoundingClientRect();
  return [width, height];
};

function attach(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  onTestFinished(() => element.remove());
  return element;
}

/** A container that no sheet but `css` has reached. */
function containerIn(root, css) {
  const [style, container] = ['style', 'div'].map((tag) => document.createElement(tag));
  style.textContent = css;
  root.append(style, container);
  return container;
}
const inShadowRoot = (css) => containerIn(attach('div').attachShadow({ mode: 'open' }), css);
const inFrame = (css) => containerIn(attach('iframe').contentDocument.body, css);

function mount(element, container) {
  render(createPortal(element, container));
  return container.firstElementChild;
}

function serve(element, container) {
  container.innerHTML = renderToString(element);
  return container.firstElementChild;
}

describe.each([
  ['plain', CLASSES],
  ['layered', LAYERED],
])('%s classes win', (_kind, css) => {
  test.each([
    ['in a shadow root', (element) => mount(element, inShadowRoot(css))],
    ['in another document', (element) => mount(element, inFrame(css))],
    ['on the server, with the sheet', (element) => serve(element, inFrame(css + IMPORTED))],
  ])('%s', (_where, draw) => {
    const icon = (props) => draw(<Icon icon={Heart} {...props} />);
    expect(sizeOf(icon())).toEqual([16, 16]);
    expect(sizeOf(icon({ className: 'unknown' }))).toEqual([16, 16]);
    expect(sizeOf(icon({ className: 'size-8' }).firstElementChild)).toEqual([32, 32]);
    expect(sizeOf(icon({ className: 'text-2xl' }))).toEqual([24, 24]);
    expect(sizeOf(icon({ className: 'hidden' }))).toEqual([0, 0]);
    expect(sizeOf(icon({ hidden: true }))).toEqual([0, 0]);
    expect(getComputedStyle(icon({ className: 'absolute' })).position).toBe('absolute');
    expect(sizeOf(icon({ className: 'size-8', size: 20 }))).toEqual([20, 20]);

    const gapOf = (className) => {
      const button = draw(
        <IconButton icon={Heart} className={className}>
          Like
        </IconButton>,
      );
      return getComputedStyle(button.firstElementChild).columnGap;
    };
    expect([gapOf(), gapOf('gap-5')]).toEqual(['6px', '20px']);
  });
});

test("an ancestor's rule wins on the server, with the sheet", () => {
  const container = inFrame(`div > span { width: 40px } ${IMPORTED}`);
  expect(sizeOf(serve(<Icon icon={Heart} />, container))).toEqual([40, 16]);
});

test.each([
  [undefined, 16],
  ['unknown', 16],
  ['size-8', 32],
])('with no sheet, the markup for the class %s is laid out as after hydration', (name, side) => {
  const errors = vi.spyOn(console, 'error');
  const Tall = (props) => <svg viewBox="0 0 1 3" {...props} />;
  const element = <Icon className={name} icon={{ icon: Tall, badge: '★' }} />;
  const container = inShadowRoot(LAYERED);
  const icon = serve(element, container);
  const boxes = () => [icon, ...icon.children].map((part) => part.getBoundingClientRect().toJSON());
  const served = boxes();
  expect(sizeOf(icon.firstElementChild)).toEqual([side, side]);

  render(element, { container, hydrate: true, onRecoverableError: console.error });
  expect(icon.style.length).toBe(0);
  expect(boxes()).toEqual(served);
  expect(errors).not.toHaveBeenCalled();
});

test('an emoji grows with the box that a class gives it', () => {
  const icon = mount(<Icon icon="🌿" className="size-8" />, inShadowRoot(CLASSES));
  expect(getComputedStyle(icon.querySelector('span > span > span')).fontSize).toBe('27.2px');
});

test('a thousand icons share one sheet, which comes back after the app has replaced its sheets', () => {
  const container = inShadowRoot('');
  const root = container.getRootNode();
  const icons = Array.from({ length: 1000 }, (_, key) => <Icon key={key} />);
  mount(icons, container);
  expect(root.adoptedStyleSheets).toHaveLength(1);
  root.adoptedStyleSheets = [];
  expect(sizeOf(mount(<Icon />, container))).toEqual([16, 16]);
});

test('content that is attached after it has mounted gets its defaults', async () => {
  const container = document.createElement('div');
  const icon = mount(<Icon />, container);
  inShadowRoot('').append(container);
  await expect.poll(() => sizeOf(icon)).toEqual([16, 16]);
});
