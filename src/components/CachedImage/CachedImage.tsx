'use client';
import { forwardRef, type DragEvent, type ReactNode, type SyntheticEvent } from 'react';
import { crossOriginFor, priorityAttribute } from '../../hooks/image/attributes.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { unwrap, useRegisteredSource } from '../../hooks/image/useResolvedSource.ts';
import { classNames } from '../shared/classNames.ts';
import { densityAttributes } from './density.ts';
import { elementPropsOf, imagePropsOf } from './domProps.ts';
import { describeDrag } from './drag.ts';
import { failedUrlOf } from '../shared/failedUrl.ts';
import { withImportDetails } from '../shared/imports.ts';
import { StandIn } from '../shared/StandIn.tsx';
import { isNode, nextSourceProps } from '../shared/standIns.ts';
import type { CachedImageComponent, CachedImageProps } from './types.ts';
import { useImageElement } from './useImageElement.ts';

/** A picture with no size. With it, an `<img>` keeps its box whatever its `display`. */
const BLANK =
  "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20width='0'%20height='0'/%3E";

/** An `<img>` that keeps its picture in memory and in IndexedDB, and so shows it offline too. */
export const CachedImage = /* @__PURE__ */ forwardRef<HTMLImageElement, CachedImageProps>(
  function CachedImageWithRef(props, forwardedRef) {
    const { alt, fallback, className } = props;
    const registered = useRegisteredSource(props.src);
    const { width, height, placeholder } = withImportDetails(registered, props);
    const src = unwrap(registered);
    const { view, state, appearance, attributes, mounted } = useImageElement(
      src,
      props,
      placeholder,
    );
    const { image, browser } = state;
    const ref = useMergedRef(mounted.imageRef, forwardedRef);

    // Handlers ask the view, since a picture may have been shown without a render.
    function onLoad(event: SyntheticEvent<HTMLImageElement>) {
      const now = view?.getSnapshot();
      const isWhole = !!(now?.browser || now?.image.url);
      const isPartial = !isWhole && !!now?.painted.partialUrl;
      if (appearance.awaitsLoad && (isWhole || isPartial)) view?.noteLoad(event.currentTarget);
      if (isWhole) return props.onLoad?.(event);
      // The app hears only of the whole file.
      event.stopPropagation();
      event.nativeEvent.stopImmediatePropagation();
    }

    function onDragStart(event: DragEvent<HTMLImageElement>) {
      if (view && event.dataTransfer) describeDrag(event.dataTransfer, event.currentTarget, view);
      props.onDragStart?.(event);
    }

    const next = image.error && nextSourceProps(fallback, image.error);
    if (next) return <CachedImage {...props} {...next} srcSet={undefined} ref={forwardedRef} />;
    if (image.error && isNode(fallback)) {
      const name = alt ? { role: 'img', 'aria-label': alt } : undefined;
      return (
        <StandIn
          {...name}
          {...elementPropsOf(props)}
          width={width}
          height={height}
          data-status="error"
        >
          {fallback as ReactNode}
        </StandIn>
      );
    }

    const hasRealUrl = browser || image.origin === 'direct';
    return (
      <>
        {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- any image drags */}
        <img
          {...imagePropsOf(props)}
          {...priorityAttribute(
            browser ? (props.priority ?? props.fetchPriority) : props.fetchPriority,
          )}
          {...(hasRealUrl && {
            crossOrigin: props.crossOrigin ?? crossOriginFor(props.credentials),
          })}
          {...(browser ? { srcSet: props.srcSet } : densityAttributes(appearance.cachedUrl, image))}
          {...(appearance.needsBlank && { srcSet: BLANK })}
          {...attributes}
          ref={ref}
          alt={alt}
          width={width}
          height={height}
          className={classNames('pixbind-image', className)}
          style={appearance.style}
          onLoad={onLoad}
          onError={(event) => view?.reject(failedUrlOf(event))}
          onDragStart={onDragStart}
        />
        {appearance.hasStandIn && (
          <StandIn
            ref={mounted.standInRef}
            className={className}
            style={props.style}
            hidden={props.hidden}
            width={width}
            height={height}
            data-status={image.status}
            aria-hidden
          >
            {placeholder}
          </StandIn>
        )}
      </>
    );
  },
) as CachedImageComponent;
