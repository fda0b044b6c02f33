import type { Meta, StoryObj } from '@storybook/react-vite';
import { Star } from 'lucide-react';
import { IconButton, IconTree, treeFromPaths, type IconTreeProps, type PathItem } from 'pixbind';
import { useState } from 'react';
import { expect } from 'storybook/test';
import { projectArgs, treeMeta } from './support/treeStories.tsx';

type Props = IconTreeProps<PathItem>;

export default {
  title: 'IconTree/Rows',
  component: IconTree,
  argTypes: treeMeta.argTypes,
  decorators: treeMeta.decorators,
  args: projectArgs,
} satisfies Meta<Props>;

type Story = StoryObj<Props>;

/** A disabled row takes the focus and opens, but ranges and select-all skip it. */
export const Disabled: Story = {
  args: {
    selectionMode: 'multiple',
    checkable: true,
    isDisabled: ({ id }) => id.startsWith('public') || id.endsWith('.pdf'),
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('guide.md'));
    await userEvent.keyboard('{Shift>}{ArrowDown}{ArrowDown}{ArrowDown}{/Shift}');
    const selected = canvas.getAllByRole('treeitem', { selected: true });
    await expect(selected.map((row) => row.textContent)).toEqual(['guide.md', 'src']);
  },
};

/** `rowProps` puts attributes on the row itself. With `expandOnClick`, one click opens a folder. */
export const RowProps: Story = {
  args: {
    expandOnClick: true,
    rowProps: ({ id }, { isFolder }) => ({
      title: id,
      style: { fontWeight: isFolder ? 600 : undefined },
    }),
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('hooks'));
    await expect(canvas.getByTitle('src/hooks/useMenu.ts')).toHaveRole('treeitem');
  },
};

/** Tab reaches the controls of the focused row only. A click or Enter follows a link. */
export const LinksAndButtons: Story = {
  render: function LinksAndButtons(args) {
    const [page, setPage] = useState('nothing');
    const [starred, setStarred] = useState<Record<string, boolean>>({ 'README.md': true });
    const renderItem: Props['renderItem'] = ({ id, name }, { content, isFolder }) =>
      isFolder ? (
        content
      ) : (
        <span className="row" style={{ justifyContent: 'space-between', flexWrap: 'nowrap' }}>
          <a
            href={`#${id}`}
            style={{ color: 'var(--pixbind-accent-text)' }}
            onClick={(event) => {
              event.preventDefault();
              setPage(id);
            }}
          >
            {content}
          </a>
          <IconButton
            icon={<Star fill={starred[id] ? 'currentColor' : 'none'} />}
            size="small"
            variant="ghost"
            aria-label={`Star ${name}`}
            aria-pressed={!!starred[id]}
            onClick={() => setStarred({ ...starred, [id]: !starred[id] })}
          />
        </span>
      );
    return (
      <>
        <IconTree {...args} renderItem={renderItem} />
        <p className="note">Showing {page}</p>
      </>
    );
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('package.json'));
    await userEvent.keyboard('{ArrowDown}{Enter}{Tab}{Tab}');
    await expect(canvas.getByText('Showing README.md')).toBeVisible();
    await expect(canvas.getByRole('button', { name: 'Star README.md' })).toHaveFocus();
  },
};

/** `rowHeight` as a function: files have a second line. */
export const RowHeights: Story = {
  args: {
    stickyParents: true,
    defaultExpandedIds: 'all',
    rowHeight: ({ children }) => (children ? 28 : 46),
    renderItem: ({ id }, { content, isFolder }) => (
      <>
        {content}
        {!isFolder && <div className="note">{id}</div>}
      </>
    ),
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('docs'));
    await userEvent.keyboard('{PageDown}{PageDown}');
    await expect(document.activeElement).toHaveStyle({ height: '46px' });
  },
};

/** The tree scrolls sideways to a deep row, and a label that is cut has a tooltip. */
export const Narrow: Story = {
  args: {
    items: treeFromPaths([
      'app/src/main/java/org/example/shop/billing/tax/rates/import/Parser.java',
      'app/a file whose name is longer than the tree is wide.txt',
    ]),
    defaultExpandedIds: 'all',
    style: { width: 240 },
    height: 400,
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('app'));
    await userEvent.keyboard('{End}{ArrowUp}');
    await expect(canvas.getByRole('tree').scrollLeft).not.toBe(0);
  },
};

/** The tree is mirrored, and each name keeps its own direction. */
export const RightToLeft: Story = {
  args: {
    dir: 'rtl',
    items: treeFromPaths(['مستندات/تقرير.pdf', 'مستندات/notes (1).txt', '.gitignore', 'C++/']),
    defaultExpandedIds: 'all',
    height: undefined,
  },
  async play({ canvas }) {
    await expect(canvas.getByText('.gitignore')).toHaveStyle({ direction: 'ltr' });
  },
};
