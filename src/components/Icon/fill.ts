import {
  cloneElement,
  createElement,
  Fragment,
  isValidElement,
  type ComponentType,
  type CSSProperties,
  type ReactElement,
} from 'react';

interface Styled {
  style?: CSSProperties;
}

/** Makes an icon's content fill its box, whatever the box's `display` is. */
export const FILL: CSSProperties = {
  width: '100%',
  height: '100%',
  objectFit: 'contain',
  verticalAlign: 'top',
};

/** Gives the app's element or component a style that fills the box. */
export function filling(icon: ReactElement | ComponentType): ReactElement {
  if (!isValidElement<Styled>(icon))
    return createElement<Styled>(icon as ComponentType, { style: FILL });
  if (icon.type === Fragment) return icon;
  return cloneElement(icon, { style: { ...FILL, ...icon.props.style } });
}
