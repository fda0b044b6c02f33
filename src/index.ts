// Images and the cache
export { CachedImage } from './components/CachedImage/CachedImage.tsx';
export {
  ImageCacheProvider,
  type ImageCacheProviderProps,
} from './components/CachedImage/ImageCacheProvider.tsx';
export { createImageCache } from './query/createImageCache.ts';
export {
  imageQueryOptions,
  type ImageQueryKey,
  type ImageQueryOptions,
} from './query/imageQueryOptions.ts';
export { useCachedImage } from './hooks/useCachedImage.ts';
export { useImageCache } from './hooks/useImageCache.ts';
export type {
  CachedImageComponent,
  CachedImageProps,
  CachedImagePropsWithRef,
  IfImgProps,
} from './components/CachedImage/types.ts';
export type {
  ImageCache,
  ImageCacheOptions,
  ImageCacheStats,
  ImageImport,
  ImageOptions,
  ImageOrigin,
  ImageProgress,
  ImageSource,
  ImageTranscoder,
  LoadedImage,
  LoadOptions,
  PrefetchOptions,
  PrefetchProgress,
  PrefetchResult,
  PrefetchSource,
  PutOptions,
} from './core/cache/types.ts';
export type { ImageSize } from './core/cache/picture.ts';
export type { ImageCandidate } from './core/image/srcset.ts';
export type { CachedImageResult, UseCachedImageResult } from './core/image/state.ts';
export type { Stretch, StretchDirection } from './core/image/stretch.ts';
export { ImageError, type ImageErrorDetails, type ImageErrorKind } from './core/imageError.ts';
export type { ImageElementOptions, UseCachedImageOptions } from './core/image/options.ts';
export type { Bytes } from './core/bytes.ts';

// Animations
export { AnimatedGif } from './components/AnimatedGif/AnimatedGif.tsx';
export { decodeGif, type DecodedGif } from './core/gif/decode/decodeGif.ts';
export type { GifPlayerHandle, PlaybackOptions } from './core/gif/player/types.ts';
export { configureGifs, type GifSettings } from './core/gif/player/settings.ts';
export type { GifInfo, UseGifPlayerOptions, UseGifPlayerResult } from './hooks/gif/usePlayback.ts';
export type { AnimatedGifElement } from './hooks/gif/usePlayerRef.ts';
export { useGifFrame } from './hooks/useGifFrame.ts';
export { useGifPlayer } from './hooks/useGifPlayer.ts';
export type {
  AnimatedGifComponent,
  AnimatedGifProps,
  AnimatedGifPropsWithRef,
} from './components/AnimatedGif/types.ts';
export type { AnimationInfo } from './core/gif/decode/animation.ts';

// The tree
export { IconTree, type IconTreeProps } from './components/IconTree/IconTree.tsx';
export type {
  RenderItemState,
  TreeRowAttributes,
  TreeRowOptions,
} from './components/IconTree/Row.tsx';
export type { CheckState } from './core/tree/features/checks/state.ts';
export { applyMove, type ApplyMoveOptions } from './core/tree/features/drag/applyMove.ts';
export type {
  DropPosition,
  TreeDragPayload,
  TreeMove,
  TreeReceive,
} from './core/tree/features/drag/types.ts';
export type {
  NameField as TreeNameField,
  TreeCreate,
  TreeNewRow,
} from './core/tree/features/editing/types.ts';
export type { ChildrenFeed, FedFolder } from './core/tree/features/lazy/loader.ts';
export type { RevealOptions } from './core/tree/features/navigation/commands.ts';
export type { IconTreeHandle } from './core/tree/handle.ts';
export type { TreeMessages } from './core/tree/messages.ts';
export type { TreeAccessors, TreeId } from './core/tree/model/accessors.ts';
export {
  treeFromPaths,
  type PathItem,
  type TreeFromPathsOptions,
} from './core/tree/model/treeFromPaths.ts';
export {
  treeFromRows,
  type RowColumn,
  type RowItem,
  type TreeFromRowsOptions,
} from './core/tree/model/treeFromRows.ts';
export type { IconTreeOptions, IdOf, TreeContextMenu } from './core/tree/options.ts';
export type { TreeItemState, TreeRow } from './core/tree/rows.ts';
export type { Alignment } from './core/tree/virtualizer/viewport.ts';
export { useIconTree, type UseIconTreeResult } from './hooks/useIconTree.ts';
export { useQueryChildren, type QueryChildren } from './hooks/useQueryChildren.ts';

// Icons and buttons
export { Icon, type IconProps } from './components/Icon/Icon.tsx';
export { IconButton, type IconButtonComponent } from './components/IconButton/IconButton.tsx';
export { IconProvider, type IconProviderProps } from './components/Icon/IconProvider.tsx';
export { useIcon } from './hooks/useIcon.ts';
export type {
  AnyButtonProps,
  ButtonPreset,
  ButtonPresets,
  IconButtonOwnProps,
  IconButtonProps,
  IconLinkProps,
} from './components/IconButton/types.ts';
export type {
  IconEmoji,
  IconName,
  IconPath,
  IconProp,
  PresetName,
  Register,
} from './components/shared/register.ts';

// Converters and resources
export { byDepth } from './converters/byDepth.ts';
export {
  byFileName,
  type FileNameFontOptions,
  type FileNameOptions,
} from './converters/byFileName.ts';
export { byProperty, type KeyOfAny } from './converters/byProperty.ts';
export { byResource } from './converters/byResource.ts';
export { byStructure, type StructureIcons } from './converters/byStructure.ts';
export { byType, type ItemClass } from './converters/byType.ts';
export {
  byValue,
  type IconsByValue,
  type KeyAndIcons,
  type ScalarValue,
  type ValueGetter,
} from './converters/byValue.ts';
export {
  createResources,
  type ResourceOptions,
  type Resources,
} from './converters/createResources.ts';
export { firstOf } from './converters/firstOf.ts';
export { getLanguageId } from './converters/getLanguageId.ts';
export { when } from './converters/when.ts';
export { withBadge } from './converters/withBadge.ts';
export type {
  FileIconAssociations,
  FileIconDefinition,
  FileIconFont,
  FileIconIds,
  FileIconTheme,
  FileIconVariant,
  FontUrl,
} from './converters/fileIconTheme.ts';
export type {
  BadgedIcon,
  ConverterContext,
  ConverterFunction,
  ConverterObject,
  IconChoice,
  IconConverter,
  IconGlyph,
  IconImage,
  IconSource,
  MaybeIcon,
} from './converters/types.ts';
