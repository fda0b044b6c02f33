import type { Meta, StoryObj } from '@storybook/react-vite';
import { CircleCheck, CircleDashed, FileText, Heart, Lock, Timer } from 'lucide-react';
import {
  byFileName,
  byValue,
  getLanguageId,
  Icon,
  IconProvider,
  when,
  withBadge,
  type IconProps,
  type IconSource,
} from 'pixbind';
import type { ReactNode } from 'react';
import { expect, waitFor } from 'storybook/test';
import fontUrl from '../node_modules/storybook/assets/browser/nunito-sans-bold.woff2?url';
import { fileIcon } from './support/fileIcons.ts';
import { PATIENT } from './support/patient.ts';
import { silk } from './support/silk.ts';

export default {
  title: 'Icon',
  component: Icon,
  args: { size: 24 },
  argTypes: {
    icon: { control: 'text' },
    size: { control: { type: 'range', min: 12, max: 96 } },
    value: { control: false },
    converter: { control: false },
    parameter: { control: false },
  },
} satisfies Meta<IconProps>;

type Story = StoryObj<IconProps>;

function Captioned({ caption, children }: { caption: string; children: ReactNode }) {
  return (
    <figure
      className="stack"
      style={{ justifyItems: 'center', gap: 8, width: 104, margin: '8px 0' }}
    >
      {children}
      <figcaption className="note">{caption}</figcaption>
    </figure>
  );
}

const SOURCES: Record<string, IconSource> = {
  Component: Heart,
  Element: <Heart fill="#e5484d" stroke="#e5484d" />,
  Emoji: '🌿',
  URL: 'demo/logo.svg',
  Resource: 'png/folder.png',
  Animated: { src: 'demo/pulse.gif', animated: true },
  Badge: { icon: FileText, badge: Lock },
};

/** Every kind of source takes the same square. The folder is Mark James's (Silk, CC BY 2.5). */
export const Sources: Story = {
  render: (args) => (
    <IconProvider resources={silk}>
      <div className="row">
        {Object.entries(SOURCES).map(([kind, icon]) => (
          <Captioned key={kind} caption={kind}>
            <Icon icon={icon} {...args} />
          </Captioned>
        ))}
      </div>
    </IconProvider>
  ),
  async play({ canvasElement }) {
    await waitFor(
      () => expect(canvasElement.querySelector('img[src^="data:image/gif"]')).toBeVisible(),
      {
        timeout: 10_000,
      },
    );
    const icons = [...canvasElement.querySelectorAll<HTMLElement>('.pixbind-icon')];
    await expect(
      new Set(icons.map((icon) => `${icon.offsetWidth}x${icon.offsetHeight}`)).size,
    ).toBe(1);
  },
};

interface Task {
  title: string;
  status: 'open' | 'running' | 'done';
  isPrivate?: boolean;
}

const TASKS: Task[] = [
  { title: 'Sketch', status: 'done' },
  { title: 'Review', status: 'running', isPrivate: true },
  { title: 'Publish', status: 'open' },
];

const taskIcon = withBadge<Task>(
  byValue('status', { open: CircleDashed, running: Timer, done: <CircleCheck color="#30a46c" /> }),
  when((task) => task.isPrivate, Lock),
);

/** `withBadge(byValue('status', …), when(isPrivate, Lock))` */
export const FromData: Story = {
  render: ({ size }) => (
    <div className="row">
      {TASKS.map((task) => (
        <Captioned key={task.title} caption={task.title}>
          <Icon value={task} converter={taskIcon} label={task.status} size={size} />
        </Captioned>
      ))}
    </div>
  ),
  async play({ canvas }) {
    await expect(canvas.getByRole('img', { name: 'running' }).querySelectorAll('svg')).toHaveLength(
      2,
    );
  },
};

const FILES = [
  'index.ts',
  'index.d.ts',
  'package.json',
  '.gitignore',
  'PKGBUILD',
  'photo.JPG',
  'src/',
];

/** `byFileName` with the manifest of material-icon-theme (MIT). */
export const FileNames: Story = {
  render: ({ size }) => (
    <div className="row">
      {FILES.map((name) => (
        <Captioned key={name} caption={name}>
          <Icon value={name} converter={fileIcon} size={size} />
        </Captioned>
      ))}
    </div>
  ),
  async play({ canvasElement }) {
    const pictures = () =>
      new Set([...canvasElement.querySelectorAll('img')].map((img) => img.src));
    await waitFor(() => expect(pictures().size).toBe(FILES.length), PATIENT);
  },
};

const monogram = byFileName(
  {
    fonts: [{ id: 'letters', src: [{ path: './letters.woff2' }], size: '120%' }],
    iconDefinitions: {
      html: { fontCharacter: 'H', fontColor: '#d9480f' },
      css: { fontCharacter: '#', fontColor: '#7048e8' },
      python: { fontCharacter: 'P', fontColor: '#1c7ed6' },
      other: { fontCharacter: '\\B6' },
    },
    languageIds: { html: 'html', css: 'css', python: 'python' },
    file: 'other',
  },
  { fontUrl, getLanguageId },
);

/** A theme that names languages and draws from a font, as Seti does. This font is Nunito Sans (OFL). */
export const FontTheme: Story = {
  render: ({ size }) => (
    <div className="row">
      {['index.htm', 'site.css', 'SConstruct', 'notes'].map((name) => (
        <Captioned key={name} caption={name}>
          <Icon value={name} converter={monogram} size={size} />
        </Captioned>
      ))}
    </div>
  ),
  async play({ canvas }) {
    for (const glyph of 'H#P¶')
      await expect(await canvas.findByText(glyph, {}, PATIENT)).toBeVisible();
  },
};

/** Without `size`, a class of the app's sets the square, for every kind of source. */
export const SizedByAClass: Story = {
  ...Sources,
  args: { size: undefined, className: 'large-icon' },
};
