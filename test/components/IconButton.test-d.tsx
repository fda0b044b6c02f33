import { Plus } from 'lucide-react';
import { IconButton, IconProvider } from 'pixbind';
import { createRef } from 'react';
import { expectTypeOf } from 'vitest';

export const accepted = [
  <IconButton
    key="button"
    icon={Plus}
    type="submit"
    ref={createRef<HTMLButtonElement>()}
    onClick={(event) => expectTypeOf(event.currentTarget).toExtend<HTMLButtonElement>()}
  />,
  <IconButton
    key="link"
    href="/new"
    target="_blank"
    ref={createRef<HTMLAnchorElement>()}
    onClick={(event) => expectTypeOf(event.currentTarget).toExtend<HTMLAnchorElement>()}
  />,
  <IconButton key="names" icon="anything" preset="anything" />,
  <IconProvider
    key="presets"
    buttonPresets={{ help: { icon: Plus, href: '/help', basedOn: 'base', 'data-id': 1 } }}
  />,
];

// @ts-expect-error positions are start, end and top
export const position = <IconButton iconPosition="left" />;
// @ts-expect-error only a link has a target
export const target = <IconButton target="_blank" />;
// @ts-expect-error a preset holds props of the button
export const preset = <IconProvider buttonPresets={{ add: { colour: 'red' } }} />;
