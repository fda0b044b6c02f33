export { ImageError, type ImageErrorKind } from './core/imageError.ts';
export * from './exports/cache.ts';
export * from './exports/gif.ts';
export * from './exports/tree.ts';

// Icons and buttons
export { Icon, type IconProps } from './components/Icon.tsx';
export { IconButton } from './components/IconButton.tsx';
export { IconProvider, type IconProviderProps } from './components/IconProvider.tsx';
export { useIcon } from './hooks/useIcon.ts';
export type {
  ButtonPreset,
  ButtonPresets,
  IconButtonProps,
  IconLinkProps,
} from './components/button/types.ts';
export type { IconName, PresetName, Register } from './components/register.ts';

// Converters and resources
export { byDepth } from './converters/byDepth.ts';
export { byFileName, type FileNameOptions } from './converters/byFileName.ts';
export { byProperty } from './converters/byProperty.ts';
export { byResource } from './converters/byResource.ts';
export { byStructure, type StructureIcons } from './converters/byStructure.ts';
export { byType } from './converters/byType.ts';
export { byValue } from './converters/byValue.ts';
export {
  createResources,
  type ResourceOptions,
  type Resources,
} from './converters/createResources.ts';
export { firstOf } from './converters/firstOf.ts';
export { when } from './converters/when.ts';
export { withBadge } from './converters/withBadge.ts';
export type { FileIconTheme, FileIconVariant } from './converters/fileIconTheme.ts';
export type {
  BadgedIcon,
  ConverterContext,
  ConverterFunction,
  ConverterObject,
  IconChoice,
  IconConverter,
  IconImage,
  IconSource,
  MaybeIcon,
} from './converters/types.ts';
