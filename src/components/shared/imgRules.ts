// Most pages have rules that name the tag, such as `img { max-width: 100%; height: auto }`. These
// miss a canvas or a placeholder that takes the place of an <img>, so they are read from a probe.

export const SIDES = ['width', 'height'];
const PROPERTIES = [...SIDES, 'max-width', 'max-height', 'margin', 'vertical-align'];
/** The width and height of a probe that no rule sizes. */
export const PROBE_SIZE = '1px';

/** For each of `parents`, the layout styles that an element with this tag gets inside it. */
export function probeStyles(tag: string, parents: ParentNode[]): Record<string, string>[] {
  const probes = parents.map((parent) => {
    const probe = parent.ownerDocument!.createElement(tag);
    for (const side of SIDES) probe.setAttribute(side, PROBE_SIZE);
    parent.prepend(probe);
    return probe;
  });
  const displays = probes.map((probe) => getComputedStyle(probe).display);
  // An element with a box reports its size in px, and not the `auto` or `100%` of the rule.
  for (const { style } of probes) style.setProperty('display', 'none', 'important');

  const styles = probes.map((probe, at) => {
    const style = getComputedStyle(probe);
    const values = PROPERTIES.map((name) => [name, style.getPropertyValue(name)]);
    return { display: displays[at], ...Object.fromEntries(values) };
  });
  for (const probe of probes) probe.remove();
  return styles;
}
