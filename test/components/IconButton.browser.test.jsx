import { render, screen } from '@testing-library/react';
import { Plus } from 'lucide-react';
import { IconButton, IconProvider } from 'pixbind';
import { createRef, forwardRef } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { captureWarnings } from '../support/warnings.js';

const button = (name) => screen.getByRole('button', { name });
const box = (element) => element.getBoundingClientRect();

test('is a real button that does not submit, with props and ref forwarded', async () => {
  const [ref, onClick, onSubmit] = [createRef(), vi.fn(), vi.fn((event) => event.preventDefault())];
  render(
    <form onSubmit={onSubmit}>
      <IconButton ref={ref} icon={Plus} name="add" data-id="7" onClick={onClick}>
        Add
      </IconButton>
    </form>,
  );
  await userEvent.click(button('Add'));
  expect(ref.current).toBe(button('Add'));
  expect(ref.current).toMatchObject({ tagName: 'BUTTON', type: 'button', name: 'add' });
  expect(ref.current.dataset.id).toBe('7');
  expect(onClick).toHaveBeenCalledOnce();
  expect(onSubmit).not.toHaveBeenCalled();
});

test.each([
  ['start', 'ltr', (icon, label) => label.left - icon.right],
  ['end', 'ltr', (icon, label) => icon.left - label.right],
  ['start', 'rtl', (icon, label) => icon.left - label.right],
  ['end', 'rtl', (icon, label) => label.left - icon.right],
  ['top', 'ltr', (icon, label) => label.top - icon.bottom],
])('the icon is at the %s in %s, without the stylesheet', (iconPosition, dir, gap) => {
  render(
    <IconButton icon={Plus} iconPosition={iconPosition} dir={dir}>
      Add
    </IconButton>,
  );
  expect(gap(box(button('Add').querySelector('svg')), box(screen.getByText('Add')))).toBeCloseTo(
    6,
    0,
  );
});

test('pressed sets aria-pressed, and only when given', () => {
  render(
    [true, false, undefined].map((pressed) => (
      <IconButton key={`${pressed}`} pressed={pressed}>
        Bold
      </IconButton>
    )),
  );
  expect(screen.getAllByRole('button').map((each) => each.ariaPressed)).toEqual([
    'true',
    'false',
    null,
  ]);
});

describe('loading', () => {
  test('blocks clicks, keys and submits, and lets them through again afterwards', async () => {
    const [onClick, onSubmit] = [vi.fn(), vi.fn((event) => event.preventDefault())];
    const form = (loading) => (
      <form onSubmit={onSubmit}>
        <input aria-label="Title" />
        <IconButton type="submit" icon={Plus} loading={loading} onClick={onClick}>
          Save
        </IconButton>
      </form>
    );
    const { rerender } = render(form(true));
    await userEvent.click(button('Save'), { force: true });
    await userEvent.keyboard('{Enter} ');
    await userEvent.type(screen.getByRole('textbox'), '{Enter}');
    expect([onClick.mock.calls, onSubmit.mock.calls]).toEqual([[], []]);
    expect(button('Save')).toMatchObject({ ariaBusy: 'true', ariaDisabled: 'true' });

    rerender(form(false));
    await userEvent.keyboard('{Enter}');
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test.each([
    ['an icon', Plus],
    ['no icon', undefined],
  ])('keeps focus, name and size with %s', async (_kind, icon) => {
    const { rerender } = render(<IconButton icon={icon}>Save</IconButton>);
    button('Save').focus();
    const { width, height } = box(button('Save'));
    rerender(
      <IconButton icon={icon} loading>
        Save
      </IconButton>,
    );
    await new Promise(requestAnimationFrame);
    expect(button('Save')).toHaveFocus();
    expect(box(button('Save'))).toMatchObject({ width, height });
    expect(button('Save').querySelector('.pixbind-spinner')).toBeVisible();
  });
});

describe('with an icon only', () => {
  test('warns when it has no name', () => {
    const warnings = captureWarnings();
    render(
      <>
        <IconButton icon={Plus} aria-label="Add" />
        <IconButton icon={Plus} title="Add" />
        <IconButton icon={Plus}>{0}</IconButton>
      </>,
    );
    expect(warnings()).toEqual([]);
    render(<IconButton icon={Plus}>{false}</IconButton>);
    expect(warnings()).toEqual([expect.stringContaining('aria-label')]);
  });

  test('is a target of at least 24 px, however small the icon', () => {
    render(
      <IconButton icon={Plus} iconSize={8} aria-label="Add" style={{ padding: 0, border: 0 }} />,
    );
    const { width, height } = box(button('Add'));
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(24);
  });
});

describe('as a link', () => {
  test('href renders an anchor', () => {
    const ref = createRef();
    render(
      <IconButton ref={ref} icon={Plus} href="#new" target="_blank">
        New
      </IconButton>,
    );
    expect(ref.current).toBe(screen.getByRole('link', { name: 'New' }));
    expect(ref.current).toMatchObject({ hash: '#new', target: '_blank', type: '' });
  });

  test.each(['disabled', 'loading'])('a %s link does not navigate', async (state) => {
    const onClick = vi.fn();
    render(
      <IconButton href="#gone" onClick={onClick} {...{ [state]: true }}>
        Go
      </IconButton>,
    );
    await userEvent.click(screen.getByRole('link'), { force: true });
    expect(screen.getByRole('link').ariaDisabled).toBe('true');
    expect(location.hash).not.toBe('#gone');
    expect(onClick).not.toHaveBeenCalled();
  });

  test("render takes a router's link, and keeps the handlers, classes and refs of both", async () => {
    const Link = forwardRef(({ to, children, ...props }, ref) => (
      <a href={to} ref={ref} {...props}>
        {children}
      </a>
    ));
    const [ref, ours, theirs] = [createRef(), vi.fn(), vi.fn((event) => event.preventDefault())];
    render(
      <IconButton
        ref={ref}
        className="ours"
        onClick={ours}
        render={<Link to="#new" className="theirs" onClick={theirs} />}
      >
        New
      </IconButton>,
    );
    await userEvent.click(screen.getByRole('link', { name: 'New' }));
    expect(ref.current).toHaveClass('pixbind-button', 'ours', 'theirs');
    expect([ours.mock.calls.length, theirs.mock.calls.length]).toEqual([1, 1]);
  });
});

describe('presets', () => {
  const app = {
    base: { variant: 'outline', className: 'base', style: { color: 'red', margin: 1 } },
    add: { basedOn: 'base', icon: '➕', children: 'Add', className: 'add', title: 'Add a row' },
    addAll: { basedOn: 'add', children: 'Add all', style: { margin: 2 } },
  };
  const inApp = (children) => render(<IconProvider buttonPresets={app}>{children}</IconProvider>);

  test("basedOn chains; the button's own props win, and classes and styles merge", () => {
    inApp(
      <IconButton
        preset="addAll"
        variant="solid"
        title={undefined}
        className="own"
        style={{ color: 'blue' }}
      />,
    );
    expect(button('Add all')).toMatchObject({
      className: 'pixbind-button base add own',
      title: 'Add a row',
      textContent: '➕Add all',
    });
    expect(button('Add all').dataset.variant).toBe('solid');
    expect(button('Add all').style).toMatchObject({ color: 'blue', margin: '2px' });
    expect(button('Add all')).not.toHaveAttribute('basedOn');
  });

  test('a nested provider overrides name by name, for its own part of the page', () => {
    inApp(
      <>
        <IconProvider buttonPresets={{ add: { children: 'New' }, base: undefined }}>
          <IconButton preset="add" />
          <IconButton preset="base">Base</IconButton>
        </IconProvider>
        <IconButton preset="add" />
      </>,
    );
    expect(
      screen.getAllByRole('button').map((each) => `${each.textContent} ${each.dataset.variant}`),
    ).toEqual(['New soft', 'Base outline', '➕Add outline']);
  });

  test('a preset based on its own name extends the outer one', () => {
    inApp(
      <IconProvider buttonPresets={{ add: { basedOn: 'add', children: 'New' } }}>
        <IconButton preset="add" />
      </IconProvider>,
    );
    expect(button('New')).toMatchObject({
      textContent: '➕New',
      className: 'pixbind-button base add',
    });
  });

  test('a cycle causes a warning, and the button still shows', () => {
    const warnings = captureWarnings();
    render(
      <IconProvider buttonPresets={{ a: { basedOn: 'b' }, b: { basedOn: 'a', children: 'B' } }}>
        <IconButton preset="a" />
      </IconProvider>,
    );
    expect(warnings()).toEqual([expect.stringContaining('cycle: a -> b -> a')]);
    expect(button('B')).toBeVisible();
  });

  test.each(['ad', 'constructor', '__proto__'])(
    'the unknown preset %s causes a warning',
    (preset) => {
      const warnings = captureWarnings();
      inApp(<IconButton preset={preset}>Plain</IconButton>);
      expect(warnings()).toEqual([
        expect.stringMatching(new RegExp(`"${preset}".*Nearest: .*"add"`)),
      ]);
      expect(button('Plain').className).toBe('pixbind-button');
    },
  );
});
