'use client';
import { forwardRef, useRef, type CSSProperties, type HTMLAttributes } from 'react';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { adopt, canAdopt } from '../../core/styles/adopt.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';
import type { Defaults } from '../../core/styles/defaults.ts';
import { PLACEHOLDER_BOX } from './defaults.ts';
import { probeStyles } from './imgRules.ts';

type Length = number | string | undefined;

interface PlaceholderBoxProps extends HTMLAttributes<HTMLSpanElement> {
  /** Like the attribute of an `<img>`, a class overrides it. */
  width?: Length;
  /** Like the attribute of an `<img>`, a class overrides it. */
  height?: Length;
}

const CENTRED: CSSProperties = {
  display: 'grid',
  placeItems: 'center',
  width: '100%',
  height: '100%',
};

/** Holds a placeholder or a fallback in the box that the `<img>` would have. */
export const PlaceholderBox = /* @__PURE__ */ forwardRef<HTMLSpanElement, PlaceholderBoxProps>(
  function PlaceholderBox({ width, height, style, children, ...rest }, forwardedRef) {
    const boxRef = useRef<HTMLSpanElement>(null);
    const ref = useMergedRef(boxRef, forwardedRef);
    const ssrStyle = useDefaults(PLACEHOLDER_BOX, boxRef, rest);
    useIsomorphicLayoutEffect(() => {
      const box = boxRef.current;
      if (box?.isConnected && canAdopt()) adopt(imgResetOf(box), box);
    });
    return (
      <span
        {...rest}
        ref={ref}
        data-pixbind-box=""
        style={{ ...sizeStyle(width, height), ...ssrStyle, ...style }}
      >
        <span style={CENTRED}>{children}</span>
      </span>
    );
  },
);

function sizeStyle(width: Length, height: Length) {
  const hasRatio = Number(width) > 0 && Number(height) > 0;
  const toCss = (length: Length) => (Number(length) ? `${length}px` : length);
  return {
    '--pixbind-box-width': toCss(width) ?? 'fit-content',
    '--pixbind-box-height': toCss(height) ?? 'auto',
    '--pixbind-box-auto-height': hasRatio ? 'auto' : (toCss(height) ?? 'auto'),
    '--pixbind-box-ratio': hasRatio ? `${width} / ${height}` : 'auto',
    // Layout containment puts its lower edge on the baseline, like that of an <img>.
    ...(hasRatio && { contain: 'size layout', containIntrinsicSize: `${width}px ${height}px` }),
  } as CSSProperties;
}

const resets = /* @__PURE__ */ new WeakMap<Node, Defaults>();

/** Rules that give boxes the page's reset for `img`. Tailwind's, for example, makes images blocks. */
function imgResetOf(box: Element): Defaults {
  const root = box.getRootNode() as Document | ShadowRoot;
  if (!resets.has(root)) {
    const img = probeStyles('img', ['body' in root ? root.body : root])[0]!;
    const style = {
      display: img.display === 'block' ? 'block' : 'inline-block',
      maxWidth: img['max-width'],
      verticalAlign: img['vertical-align'],
      height: `var(--pixbind-box-${img.height === 'auto' ? 'auto-height' : 'height'})`,
    };
    resets.set(root, { selector: PLACEHOLDER_BOX.selector, style });
  }
  return resets.get(root)!;
}
