/** Fonts belong to a document, and serve its shadow roots too. */
const faces = /* @__PURE__ */ new WeakMap<Document, Map<string, FontFace>>();

/** The one face for a font's file, added to `document`. After a failure it is a new one. */
export function fontFace(url: string, document: Document): FontFace {
  const known = faces.get(document) ?? new Map<string, FontFace>();
  const earlier = known.get(url);
  if (earlier && earlier.status !== 'error') return earlier;
  if (earlier) document.fonts.delete(earlier);

  // Two copies of the library on one page must not give two fonts one name.
  const family = `pixbind-${Math.random().toString(36).slice(2)}`;
  const face = new FontFace(family, `url(${JSON.stringify(url)})`);
  document.fonts.add(face);
  faces.set(document, known.set(url, face));
  return face;
}
