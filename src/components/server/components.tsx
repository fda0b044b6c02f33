import { tryConvert } from '../../converters/tryConvert.ts';
import type { IconButtonProps } from '../IconButton/types.ts';
import { Icon as ClientIcon, type IconProps } from '../Icon/Icon.tsx';
import { IconButton as ClientButton } from '../IconButton/IconButton.tsx';
import { IconProvider as ClientProvider, type IconProviderProps } from '../Icon/IconProvider.tsx';
import { ResourceProvider } from './ResourceProvider.tsx';
import {
  isClientReference,
  sendableIcon,
  sendableResources,
  sendableTable,
  withSendableIcon,
} from './sendable.ts';

export function Icon(props: IconProps) {
  const { icon, value, converter, parameter, ...rest } = props;
  if (isClientReference(converter)) return <ClientIcon {...withSendableIcon(props)} />;
  const source = tryConvert(converter, value, { parameter }) ?? icon;
  return <ClientIcon {...rest} icon={sendableIcon(source)} />;
}

export function IconButton(props: IconButtonProps) {
  return <ClientButton {...withSendableIcon(props)} />;
}

export function IconProvider({ icons, buttonPresets, resources, ...rest }: IconProviderProps) {
  const props = {
    ...rest,
    icons: sendableTable(icons, sendableIcon),
    buttonPresets: sendableTable(buttonPresets, withSendableIcon),
  };
  if (!resources || isClientReference(resources)) {
    return <ClientProvider {...props} resources={resources} />;
  }
  return <ResourceProvider {...props} resources={sendableResources(resources)} />;
}
