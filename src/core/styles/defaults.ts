// An inline style beats every class, so a component's default styles are rules in a cascade layer.
// They reach the page in three ways, each for a case that the others miss: an adopted stylesheet
// needs no import, styles.css works before hydration, and an inline SSR style needs neither.
import type { CSSProperties } from 'react';

/**
 * The styles that an element needs for its layout, and that any class of the app overrides. The build
 * copies into styles.css all that a component's defaults.ts exports. Write values as in CSS, with
 * their units. Use longhands only, because an app's `style` may set one.
 */
export interface Defaults {
  selector: string;
  style: CSSProperties;
  /**
   * The SSR style for an element that has a class of the app. Until a stylesheet arrives it overrides
   * that class, so it should avoid properties that a class is likely to set.
   */
  ssrStyleWithClass?: CSSProperties;
}

/** It is inside Tailwind's `base`, which its utilities override. A new layer would override them. */
const LAYER = 'base.pixbind';

const cssName = (property: string) =>
  property.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
const ssrVariable = (property: string) => `--pixbind_${cssName(property)}`;

/**
 * An inline style that applies only until the rules of `rulesOf` reach the element. Those rules unset
 * its variables, and `revert-layer` then leaves each property to the stylesheets.
 */
export function toSsrStyle(style: CSSProperties = {}): CSSProperties {
  return Object.fromEntries(
    Object.entries(style).flatMap(([property, value]) => [
      [ssrVariable(property), value],
      [property, `var(${ssrVariable(property)},revert-layer)`],
    ]),
  );
}

export function rulesOf({ selector, style, ssrStyleWithClass }: Defaults): string {
  const declarations = [
    ...Object.entries(style).map(([property, value]) => `${cssName(property)}: ${value};`),
    ...Object.keys({ ...style, ...ssrStyleWithClass }).map(
      (property) => `${ssrVariable(property)}: initial !important;`,
    ),
  ];
  // Our `display` would override the browser's own rule for the `hidden` attribute.
  const hidden = style.display ? ` :where(${selector})[hidden] { display: none; }` : '';
  return `@layer ${LAYER} { :where(${selector}) { ${declarations.join(' ')} }${hidden} }`;
}
