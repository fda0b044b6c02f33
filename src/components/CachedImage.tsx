'use client';
import { forwardRef, useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import type { ImageError } from '../core/imageError.ts';
import { warn } from '../core/warn.ts';
import { backdrop, fixedFit, OUT_OF_SIGHT } from '../hooks/stretch.ts';
import { useWatchedImage } from '../hooks/useCachedImage.ts';
import { useIsomorphicLayoutEffect } from '../hooks/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../hooks/useMergedRef.ts';
import { useStretch } from '../hooks/useStretch.ts';
import { watchNearScreen } from '../hooks/watchNearScreen.ts';
import { classNames } from './classNames.ts';
import { StandIn } from './image/StandIn.tsx';
import { isNode, isUrl, nextSourceProps } from './image/standIns.ts';
import type { CachedImageProps } from './image/types.ts';
import { usePainted } from './image/usePainted.ts';

/** Without a `src`, an `<img>` is laid out as its alt text and ignores its size. */
const EMPTY: CSSProperties = { display: 'inline-block' };
/** Hides the alt text and the broken-image icon that browsers draw in it meanwhile. */
const PENDING: CSSProperties = { color: 'transparent', contentVisibility: 'hidden' };
/** Out of the layout, but still loading and still named to screen readers. */
const BEHIND_STAND_IN: CSSProperties = { position: 'fixed', opacity: 0, pointerEvents: 'none' };

/** An `<img>` that keeps its picture in memory and in IndexedDB, and so shows it offline too. */
export const CachedImage = /* @__PURE__ */ forwardRef<HTMLImageElement, CachedImageProps>(
  function CachedImageWithRef(props, forwardedRef) {
    const {
      src,
      alt,
      placeholder,
      fallback,
      stretch = 'uniform',
      stretchDirection = 'both',
      onLoad,
      onError,
      className,
      style,
      cacheKey: _cacheKey,
      headers: _headers,
      credentials: _credentials,
      decodePixelWidth: _decodePixelWidth,
      decodePixelHeight: _decodePixelHeight,
      priority: _priority,
      enabled: _enabled,
      ...imgProps
    } = props;
    if (process.env.NODE_ENV !== 'production' && 'srcSet' in props) {
      warn('<CachedImage> ignores srcSet, which would bypass the cache. Choose one src.');
    }

    const [image, watcher] = useWatchedImage(src, props, { isLazy: props.loading === 'lazy' });
    const { status, url, origin, error } = image;
    const imageRef = useRef<HTMLImageElement>(null);
    const standInRef = useRef<HTMLSpanElement>(null);
    const ref = useMergedRef(imageRef, forwardedRef);
    const [painted, noteLoad] = usePainted(watcher?.request.id, !!url);
    const picture = url ? painted.picture : undefined;
    const stretchStyle = useStretch(imageRef, stretch, stretchDirection, picture);

    const showsPlaceholder = !!placeholder && !error && !picture && !(url && painted.wasReady);
    const hasStandIn = showsPlaceholder && !isUrl(placeholder);
    const isHeldBack = painted.hasPredecessor || !fixedFit(stretch, stretchDirection);
    // Most images need not render again when they load.
    const awaitsLoad = !!placeholder || isHeldBack;

    useIsomorphicLayoutEffect(() => {
      const element = imageRef.current;
      if (url && awaitsLoad && !picture && element?.complete && element.naturalWidth) {
        noteLoad(element);
      }
    });

    const isLoading = status === 'loading';
    useEffect(() => {
      const element = hasStandIn ? standInRef.current : imageRef.current;
      if (isLoading && element) return watchNearScreen(element, (is) => watcher?.setVisible(is));
    }, [watcher, isLoading, hasStandIn]);

    const reported = useRef<ImageError>(undefined);
    useEffect(() => {
      if (error && error !== reported.current) onError?.((reported.current = error));
    });

    const box = { className, style, width: props.width, height: props.height };
    const next = error && nextSourceProps(fallback);
    if (next) return <CachedImage {...props} {...next} ref={forwardedRef} />;
    if (error && isNode(fallback)) {
      return (
        <StandIn
          {...box}
          data-status={status}
          role={alt ? 'img' : undefined}
          aria-label={alt || undefined}
        >
          {fallback as ReactNode}
        </StandIn>
      );
    }

    return (
      <>
        <img
          {...imgProps}
          ref={ref}
          src={url}
          srcSet={undefined}
          alt={alt}
          className={classNames('pixbind-image', className)}
          data-status={status}
          data-origin={origin}
          style={{
            ...(!url && EMPTY),
            ...stretchStyle,
            ...style,
            ...(!url && !error && PENDING),
            ...(isHeldBack && !picture && { objectPosition: OUT_OF_SIGHT }),
            ...(showsPlaceholder &&
              (hasStandIn ? BEHIND_STAND_IN : backdrop(placeholder as string, 'cover'))),
          }}
          onLoad={(event) => {
            if (awaitsLoad) noteLoad(event.currentTarget);
            onLoad?.(event);
          }}
          onError={(event) => watcher?.reject(event.currentTarget.getAttribute('src'))}
        />
        {hasStandIn && (
          <StandIn {...box} ref={standInRef} data-status={status} aria-hidden>
            {placeholder}
          </StandIn>
        )}
      </>
    );
  },
);
