import { screen } from '@testing-library/react';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { numbered, renderTree, rows, tree } from '../../support/tree.jsx';

const sheet = document.createElement('style');
sheet.textContent = `@layer base, utilities;
  @layer utilities {
    .h-12 { height: 48px } .w-60 { width: 240px } .max-h-24 { max-height: 96px }
    .max-h-half { max-height: 50% } .mx-4 { margin-inline: 16px }
    .hidden { display: none } .block { display: block }
  }`;
beforeAll(() => document.head.prepend(sheet));
afterAll(() => sheet.remove());

const SIZED = { width: 600, height: 300 };
const PARENTS = {
  block: SIZED,
  row: { ...SIZED, display: 'flex' },
  column: { ...SIZED, display: 'flex', flexDirection: 'column' },
  grid: { ...SIZED, display: 'grid' },
  unsized: { width: 600 },
};

function sizeIn(parent, props, sibling) {
  const wrapper = ({ children }) => (
    <div style={PARENTS[parent]}>
      {sibling}
      {children}
    </div>
  );
  renderTree({ items: numbered(500), height: undefined, ...props }, { wrapper });
  const box = document.querySelector('.pixbind-tree');
  const [outer, inner] = [box, box.firstChild].map((part) => [part.offsetWidth, part.offsetHeight]);
  expect(inner).toEqual(outer);
  return outer;
}

describe.each(['block', 'row', 'column', 'grid'])('in a %s', (parent) => {
  test.each([
    [{ className: 'h-12' }, [600, 48]],
    [{ className: 'h-12 block' }, [600, 48]],
    [{ className: 'w-60' }, [240, 300]],
    [{ style: { width: 240 } }, [240, 300]],
    [{ className: 'mx-4' }, [568, 300]],
    [{ className: 'max-h-half' }, [600, 150]],
    [{ className: 'hidden' }, [0, 0]],
    [{ hidden: true }, [0, 0]],
    [{ className: 'h-12', height: 100 }, [600, 100]],
  ])('%j gives %j', (props, size) => {
    expect(sizeIn(parent, props)).toEqual(size);
  });
});

test.each([
  ['max-h-24', 500, 96],
  ['max-h-24', 5000, 96],
  ['max-h-24 block', 500, 96],
  ['max-h-24 block', 5000, 96],
  ['max-h-24', 2, 56],
  ['block', 5000, innerHeight],
])('in an unsized parent, "%s" on %i rows is %i px high', (className, count, height) => {
  expect(sizeIn('unsized', { className, items: numbered(count) })).toEqual([600, height]);
  expect(rows().length).toBeLessThan(40);
});

test('in a column it fills the space that a toolbar leaves', () => {
  const toolbar = <div style={{ lineHeight: '40px' }}>Toolbar</div>;
  expect(sizeIn('column', {}, toolbar)).toEqual([600, 260]);
});

test('the message of an empty tree gives it a height', () => {
  const [, height] = sizeIn('unsized', { items: [] });
  expect([height, tree().scrollHeight]).toEqual([
    screen.getByText('No items').offsetHeight,
    height,
  ]);
  expect(height).toBeGreaterThan(0);
});
