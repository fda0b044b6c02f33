import { tryConvert } from '../../converters/tryConvert.ts';
import type { IconButtonProps } from '../IconButton/types.ts';
import { Icon as ClientIcon, type IconProps } from '../Icon/Icon.tsx';
import { IconButton as ClientButton } from '../IconButton/IconButton.tsx';
import { IconProvider as ClientProvider, type IconProviderProps } from '../Icon/IconProvider.tsx';
import { ResourceProvider } from './ResourceProvider.tsx';
import {
  isClientReference,
  serializeIcon,
  serializeResources,
  serializeTable,
  withSerializedIcon,
} from './serialize.ts';

export function Icon(props: IconProps) {
  const { icon, value, converter, parameter, ...rest } = props;
  if (isClientReference(converter)) return <ClientIcon {...withSerializedIcon(props)} />;
  const source = tryConvert(converter, value, { parameter }) ?? icon;
  return <ClientIcon {...rest} icon={serializeIcon(source)} />;
}

export function IconButton(props: IconButtonProps) {
  return <ClientButton {...withSerializedIcon(props)} />;
}

export function IconProvider({ icons, buttonPresets, resources, ...rest }: IconProviderProps) {
  const props = {
    ...rest,
    icons: serializeTable(icons, serializeIcon),
    buttonPresets: serializeTable(buttonPresets, withSerializedIcon),
  };
  if (!resources || isClientReference(resources)) {
    return <ClientProvider {...props} resources={resources} />;
  }
  return <ResourceProvider {...props} resources={serializeResources(resources)} />;
}
