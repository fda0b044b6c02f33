import type { Resources } from '../../converters/createResources.ts';
import type { MaybeIcon } from '../../converters/types.ts';
import { isComponent } from '../shared/elements.ts';
import { filling } from '../Icon/fill.ts';

/** `Resources` as data, from which the browser makes them anew. */
export interface SerializedResources {
  urls: Record<string, string | undefined>;
  assembly?: string;
}

/** An export of a 'use client' module. It can be sent as it is, but neither read nor called. */
export function isClientReference(value: unknown): boolean {
  return (value as { $$typeof?: symbol })?.$$typeof === Symbol.for('react.client.reference');
}

/** Makes an element of a component, which React then renders on the server. */
export function serializeIcon(icon: MaybeIcon): MaybeIcon {
  if (!icon || typeof icon === 'string' || isClientReference(icon)) return icon;
  if (isComponent(icon)) return filling(icon);
  if (typeof icon !== 'object' || !('badge' in icon)) return icon;
  return { icon: serializeIcon(icon.icon)!, badge: serializeIcon(icon.badge)! };
}

/** For the props of a button, or a preset of them. */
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
