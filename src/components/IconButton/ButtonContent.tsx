'use client';
import type { CSSProperties, Ref } from 'react';
import { Icon } from '../Icon/Icon.tsx';
import { Spinner } from '../shared/Spinner.tsx';
import type { IconButtonProps } from './types.ts';

interface Props extends Pick<
  IconButtonProps,
  'icon' | 'iconPosition' | 'iconSize' | 'loading' | 'children'
> {
  hasLabel: boolean;
  contentRef: Ref<HTMLSpanElement>;
}

const DIRECTIONS = { start: 'row', end: 'row-reverse', top: 'column' } as const;

// The layout is on the content, so that the app remains free to set the button's `display`.
const LAYOUT: CSSProperties = {
  position: 'relative',
  display: 'inline-flex',
  alignItems: 'center',
  justifyContent: 'center',
  gap: 'inherit',
  verticalAlign: 'middle',
};
const MIN_TARGET_SIZE: CSSProperties = { minWidth: 24, minHeight: 24 };
const OVER_LABEL: CSSProperties = { position: 'absolute', inset: 0, margin: 'auto' };

export function ButtonContent(props: Props) {
  const { icon, iconPosition = 'start', iconSize, loading, hasLabel, contentRef, children } = props;
  // Without an icon to replace, the spinner covers the label, so that the width does not change.
  const coversLabel = loading && !icon;
  return (
    <span
      ref={contentRef}
      style={{
        ...LAYOUT,
        flexDirection: DIRECTIONS[iconPosition],
        ...(!hasLabel && MIN_TARGET_SIZE),
      }}
    >
      {(loading || icon) && (
        <Icon
          icon={loading ? Spinner : icon}
          size={iconSize}
          style={coversLabel ? OVER_LABEL : undefined}
        />
      )}
      {hasLabel && <span style={coversLabel ? { opacity: 0 } : undefined}>{children}</span>}
    </span>
  );
}
