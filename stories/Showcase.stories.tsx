import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor } from 'storybook/test';
import { filesUnder } from './showcase/library.ts';
import { MediaExplorer, type MediaExplorerProps } from './showcase/MediaExplorer.tsx';
import { PATIENT } from './support/patient.ts';

const paths = filesUnder('Media').map(({ id }) => id);

export default {
  title: 'Showcase',
  component: MediaExplorer,
  render: (args) => <MediaExplorer key={args.startFile} {...args} />,
  args: { startFile: 'Media/Animations/orbit.gif' },
  argTypes: { startFile: { control: 'select', options: paths } },
  parameters: { layout: 'fullscreen' },
  tags: ['!autodocs'],
} satisfies Meta<MediaExplorerProps>;

type Story = StoryObj<MediaExplorerProps>;

export const Explorer: Story = {
  name: 'Media explorer',
  async play({ canvas }) {
    await expect(await canvas.findByRole('treeitem', { selected: true }, PATIENT)).toBeVisible();
  },
};

/** Saves the library, cuts the network, and opens a photo that was never on screen. */
export const Offline: Story = {
  name: 'Going offline',
  async play({ canvas, userEvent }) {
    await canvas.findByRole('treeitem', { selected: true }, PATIENT);
    await userEvent.click(canvas.getByRole('button', { name: 'Save all for offline' }));
    await canvas.findByText(`Saved for offline: ${paths.length} of ${paths.length}`, {}, PATIENT);
    await userEvent.click(canvas.getByRole('switch', { name: 'Offline' }));
    await userEvent.click(canvas.getByRole('button', { name: 'photo-24.jpg' }));

    const photo = () => canvas.getByRole<HTMLImageElement>('img', { name: 'photo-24.jpg' });
    await waitFor(() => expect(photo().naturalWidth).toBe(640), PATIENT);
  },
};
