import type { Meta, StoryObj } from '@storybook/react-vite';
import { ImageOff, RefreshCw, Trash2, Unplug } from 'lucide-react';
import {
  CachedImage,
  createImageCache,
  Icon,
  IconButton,
  ImageCacheProvider,
  useCachedImage,
  useImageCache,
  type CachedImageProps,
} from 'pixbind';
import { useState } from 'react';
import { expect, fn, waitFor, type within } from 'storybook/test';
import { thumbHashToDataURL } from 'thumbhash';
import { PATIENT } from './support/patient.ts';
import { tiff } from './support/tiff.ts';

const meta = {
  title: 'CachedImage',
  component: CachedImage,
  args: {
    src: 'demo/photo-01.jpg',
    alt: 'Hills at dusk',
    width: 320,
    height: 210,
    className: 'panel',
    onLoad: fn(),
    onError: fn(),
  },
  argTypes: {
    src: { control: 'text' },
    stretch: { control: 'inline-radio', options: ['none', 'fill', 'uniform', 'uniformToFill'] },
    stretchDirection: { control: 'inline-radio', options: ['both', 'upOnly', 'downOnly'] },
    decodePixelWidth: { control: 'number' },
    placeholder: { control: false },
    fallback: { control: false },
  },
  render: (args) => <WithStatus {...args} />,
} satisfies Meta<typeof CachedImage>;
export default meta;

type Story = StoryObj<typeof meta>;

const shown = (canvas: ReturnType<typeof within>) => canvas.getByRole('img') as HTMLImageElement;
const expectWidth = (canvas: ReturnType<typeof within>, width: number) =>
  waitFor(() => expect(shown(canvas).naturalWidth).toBe(width), PATIENT);

/** The hook shares the component's download, and tells how it goes. */
function WithStatus(props: CachedImageProps) {
  const { status, origin, progress, error, reload } = useCachedImage(props.src, props);
  const cache = useImageCache();
  return (
    <div className="stack">
      <CachedImage {...props} />
      <div className="row">
        <IconButton icon={RefreshCw} onClick={reload}>
          Reload
        </IconButton>
        <IconButton icon={Trash2} onClick={() => cache.clear()}>
          Clear the cache
        </IconButton>
      </div>
      {progress && <progress aria-label="Download" value={progress.loaded} max={progress.total} />}
      <p className="note">{origin ? `From ${origin}` : (error?.message ?? status)}</p>
    </div>
  );
}

/** It downloads once. Reload the page, and it comes from IndexedDB. */
export const Basic: Story = {
  async play({ canvas }) {
    await expectWidth(canvas, 640);
  },
};

const serverGone = () => Promise.reject(new TypeError('The server is gone.'));

/** A new cache of the same name starts as a reloaded page does: with nothing in memory. */
export const ServerGone: Story = {
  render: function Restarting(args) {
    const [cache, setCache] = useState(() => createImageCache({ name: 'server-gone' }));
    async function restart() {
      await cache.stats();
      setCache(createImageCache({ name: cache.name, fetch: serverGone, retries: 0 }));
    }
    return (
      <div className="stack">
        <ImageCacheProvider cache={cache}>
          <WithStatus {...args} />
        </ImageCacheProvider>
        <IconButton icon={Unplug} variant="solid" onClick={restart}>
          Start again with the server gone
        </IconButton>
      </div>
    );
  },
  async play({ canvas, userEvent }) {
    await expectWidth(canvas, 640);
    await userEvent.click(canvas.getByRole('button', { name: /server gone/ }));
    await canvas.findByText('From disk', {}, PATIENT);
    await expectWidth(canvas, 640);
  },
};

const THUMB_HASH = Uint8Array.from(atob('oZcODYh4d3d/iHdwh4h4d2eCcPaH'), (letter) =>
  letter.charCodeAt(0),
);

/** A ThumbHash of some twenty bytes stands in while a slow download runs. */
export const ThumbHashPlaceholder: Story = {
  args: {
    src: `dynamic/photo-02.jpg?ms=2500&visit=${Date.now()}`,
    placeholder: thumbHashToDataURL(THUMB_HASH),
  },
  async play({ canvas }) {
    await expectWidth(canvas, 640);
    await waitFor(() => expect(shown(canvas).style.backgroundImage).toBe(''));
  },
};

/** The server fails twice with 503, and the third try gets through. */
export const Retrying: Story = {
  args: {
    src: `dynamic/photo-03.jpg?status=503&times=2&visit=${Date.now()}`,
    placeholder: <span className="note">Loading…</span>,
  },
  async play({ args, canvas }) {
    await waitFor(() => expect(args.onLoad).toHaveBeenCalled(), PATIENT);
    await expectWidth(canvas, 640);
    await expect(args.onError).not.toHaveBeenCalled();
  },
};

export const Fallback: Story = {
  args: { src: 'dynamic/photo-04.jpg?status=404', fallback: <Icon icon={ImageOff} size={32} /> },
  async play({ args }) {
    await waitFor(
      () => expect(args.onError).toHaveBeenCalledWith(expect.objectContaining({ status: 404 })),
      PATIENT,
    );
  },
};

/** The server has another photo each time. The stored one stays until the new one is there. */
export const Changing: Story = {
  args: { src: 'dynamic/changing?ms=600' },
  async play({ canvas, userEvent }) {
    await expectWidth(canvas, 640);
    const before = shown(canvas).src;
    await userEvent.click(canvas.getByRole('button', { name: 'Reload' }));
    await waitFor(() => expect(shown(canvas).src).not.toBe(before), PATIENT);
  },
};

/** Shrunk in a worker and stored, so that later visits never decode the original. */
export const Thumbnail: Story = {
  args: { src: 'demo/photo-05.jpg', decodePixelWidth: 160, stretch: 'none' },
  async play({ canvas }) {
    await expectWidth(canvas, 160);
  },
};

const tiffCache = createImageCache({ name: 'scans', decoders: [tiff] });

/** Browsers other than Safari lack TIFF. A decoder, here utif2, converts it once. */
export const Tiff: Story = {
  name: 'TIFF',
  args: { src: 'demo/scan.tiff' },
  decorators: [
    (Story) => (
      <ImageCacheProvider cache={tiffCache}>
        <Story />
      </ImageCacheProvider>
    ),
  ],
  async play({ canvas }) {
    await expectWidth(canvas, 320);
  },
};
