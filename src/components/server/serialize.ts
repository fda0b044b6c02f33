import type { Resources } from '../../converters/createResources.ts';
import type { MaybeIcon } from '../../converters/types.ts';
import { isComponent } from '../shared/elements.ts';
import { filling } from '../Icon/fill.ts';

/** `Resources` as plain data, from which the client recreates them. */
export interface SerializedResources {
  urls: Record<string, string | undefined>;
  assembly?: string;
}

/** Whether this is an export of a 'use client' module, which can be passed on but not used. */
export function isClientReference(value: unknown): boolean {
  return (value as { $$typeof?: symbol })?.$$typeof === Symbol.for('react.client.reference');
}

/** Components cannot be passed to the client, so this turns them into elements. */
export function serializeIcon(icon: MaybeIcon): MaybeIcon {
  if (!icon || typeof icon === 'string' || isClientReference(icon)) return icon;
  if (isComponent(icon)) return filling(icon);
  if (typeof icon !== 'object' || !('badge' in icon)) return icon;
  return { icon: serializeIcon(icon.icon)!, badge: serializeIcon(icon.badge)! };
}

/** Serializes the `icon` in a button's props or in a preset. */
export function withSerializedIcon<Props extends { icon?: MaybeIcon } | undefined>(
  props: Props,
): Props {
  if (!props || isClientReference(props) || !props.icon) return props;
  return { ...props, icon: serializeIcon(props.icon) };
}

export function serializeTable<Value>(
  table: Readonly<Record<string, Value>> | undefined,
  serialize: (value: Value) => Value,
) {
  if (!table || isClientReference(table)) return table;
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name, serialize(value)]));
}

export function serializeResources(resources: Resources): SerializedResources {
  const { names, assembly } = resources;
  if (!names) {
    throw new Error(
      'These resources list no names, so a server component cannot send them. Use createResources, or render the <IconProvider> in a client component.',
    );
  }
  return {
    urls: Object.fromEntries(names.map((name) => [name, resources.resolve(name)])),
    assembly,
  };
}
