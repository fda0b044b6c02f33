import { render, screen } from '@testing-library/react';
import { IconButton } from 'pixbind';
import stylesheet from 'pixbind/styles.css?inline';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { cdp, userEvent } from 'vitest/browser';

const sheet = new CSSStyleSheet();
sheet.replaceSync(stylesheet);
const styleOf = (name) => getComputedStyle(screen.getByRole('button', { name }));
const emulate = (features) => cdp().send('Emulation.setEmulatedMedia', { features });

beforeEach(() => {
  document.adoptedStyleSheets = [sheet];
});
afterEach(() => emulate([]));

test('every rule is in the pixbind layer, so that any rule of the app wins', () => {
  expect(new Set([...sheet.cssRules].map((rule) => rule.name))).toEqual(new Set(['pixbind']));
  render(
    <>
      <style>{'button { border-radius: 1px }'}</style>
      <IconButton>Add</IconButton>
    </>,
  );
  expect(styleOf('Add').borderRadius).toBe('1px');
});

test('every variable without a default has a value', () => {
  const used = [...stylesheet.matchAll(/var\((--pixbind-[\w-]+)\)/g)].map(([, name]) => name);
  expect(used.length).toBeGreaterThan(10);
  expect(used.filter((name) => !stylesheet.includes(`${name}:`))).toEqual([]);
});

test("colours follow the app's scheme, and the system's only when asked", async () => {
  await emulate([{ name: 'prefers-color-scheme', value: 'dark' }]);
  render(
    <>
      <IconButton>plain</IconButton>
      <IconButton style={{ colorScheme: 'dark' }}>app</IconButton>
      {['dark', 'system'].map((theme) => (
        <p key={theme} data-pixbind-theme={theme}>
          <IconButton>{theme}</IconButton>
        </p>
      ))}
    </>,
  );
  const hasLightText = (name) => Number(/[\d.]+/.exec(styleOf(name).color)) > 0.5;
  expect(['plain', 'app', 'dark', 'system'].map(hasLightText)).toEqual([false, true, true, true]);
});

test('under forced colours a ghost button has a border, and a pressed one stands out', async () => {
  await emulate([{ name: 'forced-colors', value: 'active' }]);
  render(
    <>
      <IconButton variant="ghost">off</IconButton>
      <IconButton variant="ghost" pressed>
        on
      </IconButton>
    </>,
  );
  expect(styleOf('off').borderColor).toBe(styleOf('off').color);
  expect(styleOf('on').color).not.toBe(styleOf('off').color);
});

test('keyboard focus is visible', async () => {
  render(
    <>
      <input aria-label="Before" />
      <IconButton>Add</IconButton>
    </>,
  );
  await userEvent.type(screen.getByRole('textbox'), '{Tab}');
  expect(styleOf('Add')).toMatchObject({ outlineStyle: 'solid', outlineWidth: '2px' });
});

test('`hidden` hides a button', () => {
  render(<IconButton hidden>Add</IconButton>);
  expect(screen.getByText('Add')).not.toBeVisible();
});
