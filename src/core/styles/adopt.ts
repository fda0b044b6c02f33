import { rulesOf, type Defaults } from './defaults.ts';

type Root = Document | ShadowRoot;

/** A sheet can only be adopted in the document that made it. */
const sheets = new WeakMap<Document, Map<Defaults, CSSStyleSheet>>();

export const canAdopt = (): boolean => 'adoptedStyleSheets' in document;

/**
 * Adds the rules to the document or shadow root that holds `element`. Unlike a `<style>`, an
 * adopted sheet passes any Content-Security-Policy and adds nothing to the DOM.
 */
export function adopt(defaults: Defaults, element: Element): void {
  if (element.isConnected) return adoptIn(element.getRootNode() as Root, defaults);
  // A portal's container is often attached just after its content has mounted.
  adoptIn(element.ownerDocument, defaults);
  setTimeout(() => {
    if (element.isConnected) adopt(defaults, element);
  });
}

function adoptIn(root: Root, defaults: Defaults) {
  const sheet = sheetOf(defaults, root.ownerDocument ?? root);
  if (sheet && !root.adoptedStyleSheets.includes(sheet)) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  }
}

function sheetOf(defaults: Defaults, document: Document): CSSStyleSheet | undefined {
  const known = sheets.get(document)?.get(defaults);
  if (known || !document.defaultView) return known;
  const sheet = new document.defaultView.CSSStyleSheet();
  sheet.replaceSync(rulesOf(defaults));
  sheets.set(document, (sheets.get(document) ?? new Map()).set(defaults, sheet));
  return sheet;
}
