import { render } from '@testing-library/react';
import { useIconTree } from 'pixbind';
import { StrictMode } from 'react';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { food, labelAt, labels, numbered, offsetOf, part, pause } from '../support/tree.jsx';
import { press, ROW_HEIGHT, scrollTo, selected, tree } from '../support/tree.jsx';

/** Gets new options in every render, also in those that the hook itself causes. */
function List({ getOptions }) {
  const { rows, treeProps, contentProps, getRowProps } = useIconTree({
    height: 200,
    ...getOptions(),
  });
  return (
    <nav {...treeProps} aria-label="Own">
      <ul {...contentProps}>
        {rows.map((row) => (
          <li key={row.key} {...getRowProps(row)}>
            <b data-tree-part="toggle">+</b>
            <span className="pixbind-tree-label">{row.label}</span>
          </li>
        ))}
      </ul>
    </nav>
  );
}

test('it drives custom markup, with items that are new in each render', async () => {
  render(<List getOptions={() => ({ items: [...food(), ...numbered(100)] })} />, {
    wrapper: StrictMode,
  });
  await userEvent.click(part('nuts', 'toggle'));
  await press('{ArrowDown} ');
  expect([selected(), offsetOf('almond')]).toEqual([['almond'], 2 * ROW_HEIGHT]);
  await scrollTo(55 * ROW_HEIGHT);
  expect(labelAt(5)).toBe('n50');
});

test.each([200, 20_000])(
  'an inline filter and inline accessors on %i items stop rendering',
  async (count) => {
    class Wrapper {
      name = 'child';
    }
    const items = numbered(count);
    let renders = 0;
    const getOptions = () => {
      renders++;
      return {
        items,
        filter: ({ id }) => id === 'n199',
        getChildren: ({ id }) => (id === 'n199' ? [new Wrapper()] : null),
        selectedIds: ['n199'],
      };
    };
    render(<List getOptions={getOptions} />);
    await expect.poll(() => [labels(), tree().ariaBusy]).toEqual([['n199'], null]);
    await pause(300);
    expect(renders).toBeLessThan(20);
  },
);
