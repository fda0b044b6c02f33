import { Check, Folder } from 'lucide-react';
import theme from 'material-icon-theme/dist/material-icons.json';
import {
  byDepth,
  byFileName,
  byProperty,
  byStructure,
  byType,
  byValue,
  firstOf,
  Icon,
  when,
  withBadge,
  type IconConverter,
  type MaybeIcon,
} from 'pixbind';
import { expectTypeOf } from 'vitest';

interface Task {
  name: string;
  status: 'open' | 'done';
  priority?: 1 | 2;
  urgent: boolean;
  image: string;
}
declare const task: Task;
declare function forTasks(converter: IconConverter<Task>): void;

// byValue wants every member of a union, and no other.
byValue<Task>('status', { open: Folder, done: <Check /> });
byValue<Task>('priority', { 1: '🔥', 2: null });
byValue((item: Task) => item.urgent, { true: '🔥', false: null });
byValue((item: Task) => item.name, { any: 'string' });
byValue('untyped', { any: 'string' })(task);
forTasks(byValue('status', { open: 'a', done: 'b' }));
forTasks(byValue((item) => item.status, { open: 'a', done: 'b' }));
// @ts-expect-error `done` is missing
byValue<Task>('status', { open: 'a' });
// @ts-expect-error `done` is missing
forTasks(byValue('status', { open: 'a' }));
// @ts-expect-error `done` is missing
byValue((item: Task) => item.status, { open: 'a' });
// @ts-expect-error `closed` is no status
byValue((item: Task) => item.status, { open: 'a', done: 'b', closed: 'c' });
// @ts-expect-error `state` is no key
byValue<Task>('state', { open: 'a', done: 'b' });

byProperty<Task>('image');
// @ts-expect-error `picture` is no key
byProperty<Task>('picture');

// The item's type reaches the functions inside a composition.
forTasks(
  withBadge(
    firstOf(
      when((item) => expectTypeOf(item).toEqualTypeOf<Task>(), '🔥'),
      { convert: (item, { parent }) => parent?.image ?? item.image },
      byStructure({ branch: Folder, leaf: byFileName(theme, { resolve: (path) => path }) }),
      byDepth([Folder, 'a.png']),
      byProperty(),
    ),
    (item) => (item.urgent ? '!' : null),
  ),
);

abstract class Shape {
  abstract area: number;
}
expectTypeOf(
  byType([
    [Shape, Folder],
    [Date, '📅'],
  ])(task),
).toEqualTypeOf<MaybeIcon>();

// @ts-expect-error a bare function in place of an icon is a component, which gets no item
byStructure<Task>({ leaf: (item: Task) => item.image });
// @ts-expect-error a number is no icon
forTasks(() => 3);

export const inferred = <Icon value={task} converter={(item) => item.image} />;
// @ts-expect-error the converter is for tasks
export const mismatched = <Icon value={3} converter={(item: Task) => item.image} />;
