import type { Meta, StoryObj } from '@storybook/react-vite';
import { Box, Boxes, Warehouse } from 'lucide-react';
import { byStructure, IconTree } from 'pixbind';
import { useMemo, useState } from 'react';
import { expect, waitFor } from 'storybook/test';
import { FilterField, treeMeta } from './support/treeStories.tsx';

interface Crate {
  id: number;
  children?: Crate[];
}

interface MillionProps {
  /** How many nodes there are. */
  count: number;
  /** How many children a parent has. */
  fanOut: number;
  checkable: boolean;
  stickyParents: boolean;
}

const icons = byStructure({ root: Warehouse, branch: Boxes, leaf: Box });

function makeCrates(count: number, fanOut: number): Crate[] {
  const crates = Array.from({ length: count }, (_, id): Crate => ({ id }));
  for (let id = 1; id < count; id++) {
    (crates[Math.floor((id - 1) / fanOut)]!.children ??= []).push(crates[id]!);
  }
  return crates.slice(0, 1);
}

function Million({ count, fanOut, ...props }: MillionProps) {
  const items = useMemo(() => makeCrates(count, Math.max(1, fanOut)), [count, fanOut]);
  const [text, setText] = useState('');
  return (
    <>
      <FilterField value={text} onChange={setText} />
      <IconTree
        aria-label="Crates"
        className="panel"
        height={450}
        items={items}
        getLabel={({ id }) => `Crate ${id}`}
        iconConverter={icons}
        defaultExpandedIds="all"
        selectionMode="multiple"
        filter={text}
        {...props}
      />
      <p className="note">
        {count.toLocaleString('en')} nodes, all open. Try End, or filter for 4242.
      </p>
    </>
  );
}

export default {
  title: 'IconTree/A million nodes',
  component: Million,
  decorators: treeMeta.decorators,
  args: { count: 1_000_000, fanOut: 10, checkable: true, stickyParents: true },
} satisfies Meta<MillionProps>;

/** Scroll, check the root, select all or type a filter: none of them keeps you waiting. */
export const AMillionNodes: StoryObj<MillionProps> = {
  name: 'A million nodes',
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('Crate 0'));
    await userEvent.keyboard(' {End}');
    const last = () => canvas.getByRole('treeitem', { name: 'Crate 111110', checked: true });
    await waitFor(() => expect(last()).toHaveFocus());
    await expect(canvas.getAllByRole('treeitem').length).toBeLessThan(30);
  },
};
