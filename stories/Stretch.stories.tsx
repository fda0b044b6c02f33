import type { Meta, StoryObj } from '@storybook/react-vite';
import { CachedImage } from 'pixbind';
import { Fragment } from 'react';
import { expect, waitFor } from 'storybook/test';
import { PATIENT } from './support/patient.ts';

const STRETCHES = ['none', 'fill', 'uniform', 'uniformToFill'] as const;
const DIRECTIONS = ['both', 'upOnly', 'downOnly'] as const;

interface PlaygroundProps {
  /** The picture. The target is 120 by 80 pixels. */
  src: string;
  /** Of the whole box, until it is dragged. */
  width: number;
  height: number;
}

/** All 12 pairs of `stretch` and `stretchDirection`. Drag the corner to resize. */
function Playground({ src, width, height }: PlaygroundProps) {
  const grid = 'auto repeat(3, minmax(0, 1fr)) / auto repeat(4, minmax(0, 1fr))';
  const cell = { width: '100%', height: '100%', backgroundColor: 'var(--pixbind-hover)' };
  return (
    <div className="stack">
      <div
        className="panel"
        style={{
          display: 'grid',
          grid,
          placeItems: 'center',
          gap: 8,
          padding: 12,
          width,
          height,
          resize: 'both',
        }}
      >
        <span />
        {STRETCHES.map((stretch) => (
          <code key={stretch}>{stretch}</code>
        ))}
        {DIRECTIONS.map((direction) => (
          <Fragment key={direction}>
            <code>{direction}</code>
            {STRETCHES.map((stretch) => (
              <CachedImage
                key={stretch}
                src={src}
                alt={`${stretch}, ${direction}`}
                stretch={stretch}
                stretchDirection={direction}
                style={cell}
              />
            ))}
          </Fragment>
        ))}
      </div>
      <p className="note">Drag the corner to resize.</p>
    </div>
  );
}

export default {
  title: 'Showcase/Stretch playground',
  component: Playground,
  args: { src: 'demo/target.png', width: 800, height: 240 },
  tags: ['!autodocs'],
} satisfies Meta<PlaygroundProps>;

export const StretchPlayground: StoryObj<PlaygroundProps> = {
  name: 'Stretch playground',
  async play({ canvas }) {
    const widths = () =>
      canvas.getAllByRole<HTMLImageElement>('img').map((img) => img.naturalWidth);
    await waitFor(() => expect(widths()).toEqual(Array(12).fill(120)), PATIENT);
  },
};
