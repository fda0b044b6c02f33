import type { Meta, StoryObj } from '@storybook/react-vite';
import { Dna, Globe, Leaf, Microscope, Network } from 'lucide-react';
import { byDepth, byProperty, byType, IconTree, type IconTreeProps } from 'pixbind';
import { expect, fn } from 'storybook/test';
import { Domain, Family, Genus, taxonomy, type Clade, type Taxon } from './support/taxonomy.ts';
import { treeMeta } from './support/treeStories.tsx';

export default {
  title: 'IconTree',
  component: IconTree,
  argTypes: treeMeta.argTypes,
  decorators: treeMeta.decorators,
  args: {
    'aria-label': 'Taxonomy',
    className: 'panel',
    items: taxonomy,
    height: 338,
    rowHeight: 28,
    defaultExpandedIds: 'all',
    selectionMode: 'single',
    onSelectionChange: fn(),
    onExpandedChange: fn(),
  },
} satisfies Meta<IconTreeProps<Taxon>>;

type Story<T = Taxon> = StoryObj<IconTreeProps<T>>;

const iconOf = (row: HTMLElement) => row.querySelector('.pixbind-tree-icon svg');

/** One icon for each level: `byDepth([Globe, Network, Dna])`. Only the rows in view are in the DOM. */
export const PerLevel: Story = {
  args: { iconConverter: byDepth([Globe, Network, Dna]) },
  async play({ args, canvas, userEvent }) {
    const row = (name: string) => canvas.getByRole('treeitem', { name });
    await expect(iconOf(row('Eukarya'))).toHaveClass('lucide-globe');
    await expect(iconOf(row('Felis'))).toHaveClass('lucide-dna');
    await expect(canvas.queryByText('Acidianus')).toBeNull();
    await userEvent.click(row('Felidae'));
    await userEvent.keyboard('{ArrowDown}{ArrowDown}{Enter}');
    await expect(args.onSelectionChange).toHaveBeenLastCalledWith(['Panthera'], expect.anything());
  },
};

/** Each item carries its icon: `byProperty('icon')`. */
export const ItemProperty: Story = {
  args: { iconConverter: byProperty('icon') },
  async play({ canvas }) {
    await expect(canvas.getByRole('treeitem', { name: 'Vulpes' })).toHaveTextContent('🦊');
  },
};

/** A converter of your own sees the item, its place and its state. Select a genus to examine it. */
export const Converter: Story = {
  args: {
    iconConverter: ({ rank }, { isSelected, parent }) => {
      if (rank !== 'genus') return rank === 'domain' ? Globe : Network;
      if (isSelected) return <Microscope color="var(--pixbind-accent-text)" />;
      return parent?.name === 'Rosaceae' ? <Leaf color="#30a46c" /> : Dna;
    },
  },
  async play({ canvas, userEvent }) {
    const rose = canvas.getByRole('treeitem', { name: 'Rosa' });
    await expect(iconOf(rose)).toHaveClass('lucide-leaf');
    await userEvent.click(rose);
    await expect(iconOf(rose)).toHaveClass('lucide-microscope');
  },
};

/** Class instances as they are, with an icon for each class: `byType`. */
export const PerClass: Story<Clade> = {
  args: {
    items: taxonomy.map((taxon) => new Domain(taxon)),
    getChildren: (clade) => clade.members,
    iconConverter: byType([
      [Domain, <Globe key="domain" color="#3e63dd" />],
      [Family, <Network key="family" color="#d6409f" />],
      [Genus, <Dna key="genus" color="#12a594" />],
    ]),
  },
  async play({ canvas }) {
    const family = canvas.getByRole('treeitem', { name: 'Canidae' });
    await expect(iconOf(family)).toHaveClass('lucide-network');
  },
};

/** With no converter and no height, the tree has plain icons and is as tall as its rows. */
export const Plain: Story = {
  args: {
    height: undefined,
    defaultExpandedIds: ['Bacteria'],
    selectionMode: 'multiple',
    renderItem: ({ rank }, { content }) => (
      <span className="row" style={{ justifyContent: 'space-between' }}>
        {content} <span className="note">{rank}</span>
      </span>
    ),
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('Lactobacillaceae'));
    await userEvent.keyboard('{ArrowRight}{Shift>}{ArrowDown}{ArrowDown}{/Shift}');
    await expect(canvas.getAllByRole('treeitem', { selected: true })).toHaveLength(3);
  },
};
