'use client';
import { forwardRef, useRef, type DragEvent, type ReactNode, type SyntheticEvent } from 'react';
import type { ImageObserver } from '../../core/image/imageObserver.ts';
import { paintProgressively } from '../../core/image/progressivePaint.ts';
import { needsMeasuring } from '../../core/image/stretch.ts';
import { createSelector } from '../../core/image/variantSelector.ts';
import { adopt, canAdopt } from '../../core/styles/adopt.ts';
import { warn } from '../../core/warn.ts';
import { useImageObserver } from '../../hooks/image/useImageObserver.ts';
import { unwrap, useRegisteredSource } from '../../hooks/image/useResolvedSource.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { observerFactory } from '../../query/observerFactory.ts';
import { classNames } from '../shared/classNames.ts';
import {
  COMMON_PROPS,
  isNode,
  isUrl,
  nextSourceProps,
  omit,
  withImportDetails,
} from '../shared/imageProps.ts';
import { failedUrlOf, priorityAttribute } from '../shared/imgAttributes.ts';
import { PlaceholderBox } from '../shared/PlaceholderBox.tsx';
import { placeholderOf, sourceAttributesOf, styleOf } from './appearance.ts';
import { EMPTY_IMAGE, IMAGE, PENDING_IMAGE } from './defaults.ts';
import { describeDrag } from './drag.ts';
import { loadBeforePrinting } from './printing.ts';
import type { CachedImageComponent, CachedImageProps } from './types.ts';

/** These props do not go to the DOM as they are. react-markdown passes its syntax tree as `node`. */
const OWN_PROPS = /* @__PURE__ */ new Set([
  ...COMMON_PROPS,
  'srcSet',
  'fetchPriority',
  'decodePixelWidth',
  'decodePixelHeight',
  'enabled',
  'node',
]);
/** These attributes are valid only on an `<img>`, and so not on the box of a fallback. */
const IMG_ATTRIBUTES = /* @__PURE__ */ new Set([
  'alt',
  'sizes',
  'loading',
  'decoding',
  'crossOrigin',
  'referrerPolicy',
  'useMap',
]);

/** An `<img>` that keeps its picture in memory and in IndexedDB, and so shows it offline too. */
export const CachedImage = /* @__PURE__ */ forwardRef<HTMLImageElement, CachedImageProps>(
  function CachedImageWithRef(props, forwardedRef) {
    const { alt, fallback, className } = props;
    const source = useRegisteredSource(props.src);
    const { width, height, placeholder } = withImportDetails(source, props);
    const imageRef = useRef<HTMLImageElement>(null);
    const placeholderRef = useRef<HTMLSpanElement>(null);
    const ref = useMergedRef(imageRef, forwardedRef);

    const [state, observer] = useImageObserver(
      observerFactory,
      { ...props, src: unwrap(source), hasImg: true, createSelector },
      ({ element }, observer) => {
        // This comes first, because the observer measures the element.
        adoptDefaults(imageRef.current);
        if (imageRef.current?.parentElement?.localName === 'picture')
          loadNativelyInPicture(observer);
        return {
          image: imageRef.current,
          box: placeholderRef.current ?? imageRef.current,
          tracksBox: needsMeasuring(props),
          tracksPicture: needsMeasuring(props) || !!placeholder || element.replacesPicture,
          paintProgressively: placeholder ? undefined : paintProgressively,
          loadBeforePrinting,
          onError: props.onError,
        };
      },
    );
    const { status, origin, error } = state.result;

    function onLoad(event: SyntheticEvent<HTMLImageElement>) {
      if (state.type !== 'pending') observer.reportLoad(event.currentTarget);
      if (state.type === 'cached' || state.type === 'native') return props.onLoad?.(event);
      // The app is told only when the whole file has loaded.
      event.stopPropagation();
      event.nativeEvent.stopImmediatePropagation();
    }

    function onDragStart(event: DragEvent<HTMLImageElement>) {
      if (state.type === 'cached' && event.dataTransfer) {
        const { candidate, blob } = state.result;
        const src = candidate?.src ?? observer.source!;
        if (blob) describeDrag(event.dataTransfer, event.currentTarget, src, blob);
      }
      props.onDragStart?.(event);
    }

    const next = error && nextSourceProps(fallback, error);
    if (next) return <CachedImage {...props} {...next} srcSet={undefined} ref={forwardedRef} />;

    const attributes = omit(props, OWN_PROPS);
    if (error && isNode(fallback)) {
      return (
        <PlaceholderBox
          {...(alt && { role: 'img', 'aria-label': alt })}
          {...omit(attributes, IMG_ATTRIBUTES)}
          width={width}
          height={height}
          data-status="error"
        >
          {fallback as ReactNode}
        </PlaceholderBox>
      );
    }

    const shownPlaceholder = placeholderOf(state, placeholder);
    return (
      <>
        {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- any image can be dragged */}
        <img
          {...attributes}
          {...priorityAttribute(props.fetchPriority)}
          {...sourceAttributesOf(state, props)}
          data-status={state.type === 'native' && state.isLoaded ? 'success' : status}
          data-origin={origin}
          ref={ref}
          alt={alt}
          width={width}
          height={height}
          className={classNames('pixbind-image', className)}
          style={styleOf(state, props, shownPlaceholder)}
          onLoad={onLoad}
          onError={(event) => observer.reportError(failedUrlOf(event))}
          onDragStart={onDragStart}
        />
        {!!shownPlaceholder && !isUrl(shownPlaceholder) && (
          <PlaceholderBox
            ref={placeholderRef}
            className={className}
            style={props.style}
            hidden={props.hidden}
            width={width}
            height={height}
            data-status={status}
            aria-hidden
          >
            {shownPlaceholder}
          </PlaceholderBox>
        )}
      </>
    );
  },
) as CachedImageComponent;

/** The browser chooses among the `<source>` elements, so it must load the image too. */
function loadNativelyInPicture(observer: ImageObserver) {
  if (process.env.NODE_ENV !== 'production') {
    warn(
      '<CachedImage> inside <picture> is not cached, because the browser chooses the <source>. ' +
        'Use srcSet and sizes, or choose the src yourself with matchMedia.',
    );
  }
  observer.beginNativeLoad('permanent');
}

/** The root that has just adopted the defaults. The other images of the commit can skip it. */
let styledRoot: Node | undefined;

function adoptDefaults(image: HTMLImageElement | null) {
  const root = image?.getRootNode();
  if (!image || root === styledRoot || !canAdopt()) return;
  for (const defaults of [IMAGE, EMPTY_IMAGE, PENDING_IMAGE]) adopt(defaults, image);
  styledRoot = root;
  queueMicrotask(() => (styledRoot = undefined));
}
