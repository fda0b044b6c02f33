import type { CSSProperties } from 'react';

/**
 * The styles that an element needs to be laid out, and that yield to any class of the app.
 * Values are written as in CSS, with their units. Longhands only: an app's `style` may set one.
 */
export interface Defaults {
  selector: string;
  style: CSSProperties;
  /**
   * What stands in for `style` in the server's markup when the app gave a class. Until a sheet is
   * there it beats that class, so it should set nothing that a class is likely to.
   */
  besideClass?: CSSProperties;
}

/** Inside Tailwind's `base`, which its utilities beat. A layer of our own would come after them. */
const LAYER = 'base.pixbind';

const cssName = (property: string) =>
  property.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
const standbyVariable = (property: string) => `--pixbind_${cssName(property)}`;

/**
 * An inline style that holds only until `rulesOf` its defaults reach the element. They unset its
 * variables, whereupon `revert-layer` hands each property back to the stylesheets.
 */
export function standbyStyle(style: CSSProperties = {}): CSSProperties {
  return Object.fromEntries(
    Object.entries(style).flatMap(([property, value]) => [
      [standbyVariable(property), value],
      [property, `var(${standbyVariable(property)},revert-layer)`],
    ]),
  );
}

export function rulesOf({ selector, style, besideClass }: Defaults): string {
  const declarations = [
    ...Object.entries(style).map(([property, value]) => `${cssName(property)}: ${value};`),
    ...Object.keys({ ...style, ...besideClass }).map(
      (property) => `${standbyVariable(property)}: initial !important;`,
    ),
  ];
  // Any `display` of ours would beat the browser's own rule for this attribute.
  const hidden = style.display ? ` :where(${selector})[hidden] { display: none; }` : '';
  return `@layer ${LAYER} { :where(${selector}) { ${declarations.join(' ')} }${hidden} }`;
}
