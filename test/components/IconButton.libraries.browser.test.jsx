import { render, screen } from '@testing-library/react';
import { IconButton } from 'pixbind';
import { DropdownMenu, Popover, Select, Toolbar, Tooltip } from 'radix-ui';
import { createRef } from 'react';
import { MemoryRouter, NavLink } from 'react-router';
import { describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';

const around = (Trigger, props) => (
  <Trigger asChild>
    <IconButton {...props}>Open</IconButton>
  </Trigger>
);
const inside = (Trigger, props) => (
  <IconButton render={<Trigger />} {...props}>
    Open
  </IconButton>
);

describe.each([
  ['DropdownMenu', DropdownMenu],
  ['Popover', Popover],
  ['Select', Select],
])("Radix's %s", (_name, { Root, Trigger }) => {
  describe.each([
    ['around the button', around],
    ['as its `render`', inside],
  ])('with the trigger %s', (_how, trigger) => {
    test.each([{ loading: true }, { disabled: true }, { disabled: true, href: '#gone' }])(
      'stays closed while %o, and opens afterwards',
      async (state) => {
        const onOpenChange = vi.fn();
        const page = (props) => (
          <Root open={false} onOpenChange={onOpenChange}>
            {trigger(Trigger, props)}
          </Root>
        );
        const button = () => screen.getByText('Open').closest('.pixbind-button');
        const { rerender } = render(page(state));
        await userEvent.click(button(), { force: true });
        button().focus();
        await userEvent.keyboard('{Enter} {ArrowDown}');
        expect(onOpenChange).not.toHaveBeenCalled();

        rerender(page({}));
        await userEvent.click(button());
        expect(onOpenChange).toHaveBeenCalledWith(true);
      },
    );
  });
});

test("typing on a loading trigger leaves a Select's value alone", async () => {
  const onValueChange = vi.fn();
  const select = (loading) => (
    <Select.Root onValueChange={onValueChange}>
      {around(Select.Trigger, { loading })}
      <Select.Content>
        <Select.Item value="lynx">
          <Select.ItemText>Lynx</Select.ItemText>
        </Select.Item>
      </Select.Content>
    </Select.Root>
  );
  const { rerender } = render(select(true));
  screen.getByRole('combobox').focus();
  await userEvent.keyboard('l');
  expect(onValueChange).not.toHaveBeenCalled();
  rerender(select(false));
  await userEvent.keyboard('l');
  expect(onValueChange).toHaveBeenCalledWith('lynx');
});

test('a loading button keeps its tooltip and its place in a toolbar', async () => {
  render(
    <Tooltip.Provider delayDuration={0}>
      <Toolbar.Root>
        <Tooltip.Root>
          <Tooltip.Trigger asChild>{around(Toolbar.Button, { loading: true })}</Tooltip.Trigger>
          <Tooltip.Content>Opening</Tooltip.Content>
        </Tooltip.Root>
        <Toolbar.Button>Next</Toolbar.Button>
      </Toolbar.Root>
    </Tooltip.Provider>,
  );
  await userEvent.hover(screen.getByText('Open'), { force: true });
  expect(await screen.findByRole('tooltip')).toHaveTextContent('Opening');
  screen.getByRole('button', { name: 'Open' }).focus();
  await userEvent.keyboard('{ArrowRight}');
  await expect.element(screen.getByText('Next')).toHaveFocus();
});

test("NavLink's functions are called, and their results add to the button's", async () => {
  render(
    <MemoryRouter>
      <IconButton
        className="own"
        style={{ margin: 3 }}
        render={
          <NavLink
            to="/new"
            className={({ isActive }) => (isActive ? 'here' : undefined)}
            style={({ isActive }) => ({ order: Number(isActive) })}
          />
        }
      >
        New
      </IconButton>
    </MemoryRouter>,
  );
  const link = screen.getByRole('link');
  expect(link.className).toBe('pixbind-button own');
  await userEvent.click(link);
  await expect.poll(() => link.className).toBe('pixbind-button own here');
  expect(link.style).toMatchObject({ margin: '3px', order: '1' });
});

test('every handler and the ref of a rendered element work beside those of the button', () => {
  const [ours, theirs] = [0, 1].map(() => ({ ref: createRef(), onFocus: vi.fn() }));
  render(
    <IconButton {...ours} render={<button aria-label="Add" {...theirs} />}>
      Add
    </IconButton>,
  );
  screen.getByRole('button').focus();
  for (const { ref, onFocus } of [ours, theirs]) {
    expect(ref.current).toBe(screen.getByRole('button'));
    expect(onFocus).toHaveBeenCalledOnce();
  }
});
