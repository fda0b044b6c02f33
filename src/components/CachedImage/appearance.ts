import type { CSSProperties, ReactNode } from 'react';
import type { ViewState } from '../../core/image/imageView.ts';
import { backdrop, fixedFit, measuredStyle, OUT_OF_SIGHT } from '../../core/image/stretch.ts';
import { canAdopt } from '../../core/styles/adopt.ts';
import { standbyStyle } from '../../core/styles/defaults.ts';
import { EMPTY_IMAGE, IMAGE, PENDING_IMAGE } from './defaults.ts';
import { isUrl } from '../shared/standIns.ts';
import type { CachedImageProps } from './types.ts';

/** Out of the layout, but still loading and still named to screen readers. */
const BEHIND_STAND_IN: CSSProperties = { position: 'fixed', opacity: 0, pointerEvents: 'none' };

/** How the `<img>` looks before, while and after it loads. */
export function appearanceOf(props: CachedImageProps, state: ViewState, placeholder: ReactNode) {
  const { stretch = 'uniform', stretchDirection = 'both', className, style } = props;
  const { image, browser, painted } = state;
  const cachedUrl = browser ? undefined : (image.url ?? painted.partialUrl);
  const hasUrl = !!(browser || cachedUrl);
  const picture = hasUrl ? painted.picture : undefined;

  const isPending = !hasUrl && !image.error;
  // The browser's own load may end before any script runs, so nothing may wait to uncover it.
  const mayCover = !browser && !picture;
  const awaitsPicture = !image.error && !picture && !(cachedUrl && painted.wasReady);
  const placeholderUrl = awaitsPicture && isUrl(placeholder) ? placeholder : undefined;
  const hasStandIn = awaitsPicture && mayCover && !!placeholder && !placeholderUrl;
  const isMeasured = !fixedFit(stretch, stretchDirection);
  const isHeldBack = painted.hasPredecessor || isMeasured;
  // Most images need not render again when they load.
  const awaitsLoad = !!placeholder || !!isHeldBack;
  const hasNoSheet = !props.hidden && (state.isServerMarkup || !canAdopt());

  return {
    cachedUrl,
    hasUrl,
    hasStandIn,
    hasPlaceholder: !!placeholder,
    isMeasured,
    awaitsLoad,
    /** It waits for a picture, and will look no different for having one. */
    isBare: isPending && !awaitsLoad && !hasNoSheet,
    /** The element may have loaded already, and then no event will say so. */
    mayMissLoad: hasUrl && awaitsLoad && !picture,
    /** No sheet may be there to hold its box, and an inline `display` would beat the class. */
    needsBlank: isPending && hasNoSheet && !!className,
    style: {
      ...(hasNoSheet && !className && standbyStyle((hasUrl ? IMAGE : EMPTY_IMAGE).style)),
      ...((props.stretch || props.stretchDirection) &&
        stretchStyle(props, { ...painted, picture })),
      ...style,
      ...(isPending && hasNoSheet && PENDING_IMAGE.style),
      ...(placeholderUrl && backdrop(placeholderUrl, 'cover')),
      ...(placeholderUrl && !mayCover && { objectPosition: style?.objectPosition }),
      ...(isHeldBack && mayCover && { objectPosition: OUT_OF_SIGHT }),
      ...(hasStandIn && BEHIND_STAND_IN),
    } as CSSProperties,
  };
}

function stretchStyle(
  { stretch = 'uniform', stretchDirection = 'both' }: CachedImageProps,
  { picture, box }: ViewState['painted'],
): CSSProperties {
  const objectFit = fixedFit(stretch, stretchDirection);
  if (objectFit || !picture || !box?.width || !box.height) {
    return { objectFit: objectFit ?? fixedFit(stretch, 'both') };
  }
  return measuredStyle(stretch, stretchDirection, picture, box);
}
