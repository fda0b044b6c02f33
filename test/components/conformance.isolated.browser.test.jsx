// What holds for every component alike.
import { act, render, waitFor } from '@testing-library/react';
import { AnimatedGif, CachedImage, Icon, IconButton, IconTree } from 'pixbind';
import { createRef, StrictMode } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';

const items = [{ name: 'Lynx' }];

describe.each([
  ['CachedImage', CachedImage, { src: '/demo/target.png', alt: 'Target' }, 'img[src]'],
  ['AnimatedGif', AnimatedGif, { src: '/demo/pulse.gif', alt: 'Pulse' }, 'canvas[width="32"]'],
  ['Icon', Icon, { icon: { src: '/demo/pulse.gif', animated: true } }, 'img[src]'],
  ['IconButton', IconButton, { icon: '/demo/logo.svg', children: 'Add' }, 'img[src]'],
  [
    'IconTree',
    IconTree,
    { items, iconConverter: () => '/demo/logo.svg', 'aria-label': 'Cats' },
    'img[src]',
  ],
])('%s', (_name, Component, props, whenLoaded) => {
  test('adds to className and style, and forwards other props and the ref', () => {
    const [ref, onClick] = [createRef(), vi.fn()];
    const own = { ref, onClick, className: 'own', style: { margin: 3 }, 'data-testid': 'own' };
    const { container, getByTestId, unmount } = render(<Component {...props} {...own} />);
    expect(container.firstChild.className).toMatch(/^pixbind-\S+ own$/);
    expect(container.firstChild.style.margin).toBe('3px');
    act(() => getByTestId('own').click());
    expect(onClick).toHaveBeenCalledOnce();
    expect(ref.current).not.toBeNull();
    unmount();
    expect(ref.current).toBeNull();
  });

  test('hydrates and loads under StrictMode, with no provider and no complaint', async () => {
    const logs = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
    const element = (
      <StrictMode>
        <Component {...props} />
      </StrictMode>
    );
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(element);
    const served = container.firstChild;

    render(element, { container, hydrate: true, onRecoverableError: console.error });
    expect(container.firstChild).toBe(served);
    await waitFor(() => expect(container.querySelector(whenLoaded)).toBeVisible());
    expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
  });
});
