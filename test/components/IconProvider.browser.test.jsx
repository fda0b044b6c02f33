import { render, waitFor } from '@testing-library/react';
import { Heart } from 'lucide-react';
import {
  AnimatedGif,
  byResource,
  CachedImage,
  createResources,
  Icon,
  IconButton,
  IconProvider,
  IconTree,
} from 'pixbind';
import { describe, expect, test, vi } from 'vitest';
import { captureWarnings } from '../support/warnings.js';

const resources = createResources(
  {
    './Images/Bar.png': '/demo/target.png',
    './Images/Wave.gif': '/demo/wave.gif',
    './a/b.c.png': '/1.png',
    './a.b/c.png': '/2.png',
  },
  { assembly: 'Foo' },
);
const withResources = (children) =>
  render(
    <IconProvider resources={resources} icons={{ bar: 'Images/Bar.png', heart: Heart }}>
      {children}
    </IconProvider>,
  );

describe.each(['Foo.Images.Bar.png', 'pack://application:,,,/images/bar.png', 'bar'])(
  'the name %s',
  (name) => {
    test.each([
      ['CachedImage', <CachedImage key="image" src={name} alt="" />],
      ['Icon', <Icon key="icon" icon={name} />],
      [
        'IconButton',
        <IconButton key="button" icon={name}>
          Bar
        </IconButton>,
      ],
      [
        'IconTree',
        <IconTree
          key="tree"
          aria-label="Bars"
          items={[{ name: 'bar' }]}
          iconConverter={() => name}
        />,
      ],
    ])('works in %s', async (_component, element) => {
      const warnings = captureWarnings();
      const { container } = withResources(element);
      await waitFor(() => expect(container.querySelector('img').naturalWidth).toBe(120));
      expect(warnings()).toEqual([]);
    });
  },
);

test('a resource name works in AnimatedGif', async () => {
  const onLoad = vi.fn();
  withResources(<AnimatedGif src="Images\Wave.gif" alt="" onLoad={onLoad} />);
  await waitFor(() =>
    expect(onLoad).toHaveBeenCalledWith(expect.objectContaining({ frameCount: 30 })),
  );
});

test('providers nest, and the inner one wins name by name', () => {
  const { container } = render(
    <IconProvider icons={{ a: '🍎', b: '🍌', c: '🍒', alias: 'a' }}>
      <IconProvider icons={{ a: '🥑', c: undefined }}>
        {['a', 'b', 'c', 'alias'].map((name) => (
          <Icon key={name} icon={name} />
        ))}
      </IconProvider>
      <Icon icon="a" />
    </IconProvider>,
  );
  expect(container).toHaveTextContent('🥑🍌🍒🥑🍎');
});

describe('development warnings', () => {
  test.each([
    ['Images/Baz.png', 'Images/Bar.png'],
    ['Foo.Images.Wav.gif', 'Images/Wave.gif'],
    ['/Other;component/Images/Bar.png', 'Images/Bar.png'],
    ['Foo.a.b.c.png', 'a/b.c.png", "a.b/c.png'],
    ['haert', 'heart'],
  ])('for %s, the warning suggests %s', (name, nearest) => {
    const warnings = captureWarnings();
    withResources(<Icon icon={name} />);
    expect(warnings()[0]).toContain(`"${name}"`);
    expect(warnings()[0]).toContain(`Nearest: "${nearest}"`);
  });

  test('byResource suggests similar names only when a component calls it', () => {
    const warnings = captureWarnings();
    byResource(resources)('Images/Bat.png');
    expect(warnings()).toEqual([]);
    render(<Icon value="Images/Bat.png" converter={byResource(resources)} />);
    expect(warnings()).toEqual([expect.stringContaining('Nearest: "Images/Bar.png"')]);
  });

  test('an ordinary URL causes no warning', async () => {
    const warnings = captureWarnings();
    const { container } = withResources(<Icon icon="/demo/photo-01.jpg" />);
    await waitFor(() => expect(container.querySelector('img').naturalWidth).toBe(640));
    expect(warnings()).toEqual([]);
  });

  test('names that refer to each other cause a warning and no infinite loop', () => {
    const warnings = captureWarnings();
    render(
      <IconProvider icons={{ ping: 'pong', pong: 'ping' }}>
        <Icon icon="ping" />
      </IconProvider>,
    );
    expect(warnings()).toEqual([expect.stringContaining('"ping"')]);
  });

  test('a component cannot be a src', () => {
    const warnings = captureWarnings();
    withResources(<CachedImage src="heart" alt="" />);
    expect(warnings()[0]).toContain('"heart" names an icon that is not an image');
  });
});
