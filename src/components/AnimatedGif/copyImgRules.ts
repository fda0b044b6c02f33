// Most pages have rules that name the tag, such as `img { max-width: 100%; height: auto }`, and
// these miss a canvas. What they say is found by comparing a bare <img> with a bare <canvas>.

const SIDES = ['width', 'height'];
const PROPERTIES = [...SIDES, 'max-width', 'max-height', 'margin', 'vertical-align'];
/** The width and height of a probe where no rule sets them. */
const UNTOUCHED = '1px';

type Values = Record<string, string>;

let waiting: HTMLCanvasElement[] = [];

/** Sets a `--pixbind-img-*` variable on `canvas` for each such rule, before the next paint. */
export function copyImgRules(canvas: HTMLCanvasElement): void {
  // Together, so that styles are worked out a few times for all, not for each.
  if (waiting.length === 0) queueMicrotask(copyToWaiting);
  waiting.push(canvas);
}

function copyToWaiting() {
  // An editor would take the probes for edits.
  const canvases = waiting.filter((it) => it.isConnected && !it.closest('[contenteditable]'));
  waiting = [];
  const places = new Map(canvases.map((canvas) => [canvas.parentNode, canvas]));
  const [ofImg, ofCanvas] = [probe('img', places.values()), probe('canvas', places.values())];

  for (const canvas of canvases) {
    const own = ofCanvas.get(canvas.parentNode)!;
    for (const [name, value] of Object.entries(ofImg.get(canvas.parentNode)!)) {
      const usual = SIDES.includes(name) && own[name] === 'auto' ? UNTOUCHED : own[name];
      if (value !== usual) canvas.style.setProperty(`--pixbind-img-${name}`, value);
    }
  }
}

/** The styles that an element of this tag gets beside each of `neighbours`, by their parents. */
function probe(tag: string, neighbours: Iterable<Element>): Map<Node | null, Values> {
  const probes = Array.from(neighbours, (neighbour) => {
    const element = neighbour.ownerDocument.createElement(tag);
    for (const side of SIDES) element.setAttribute(side, UNTOUCHED);
    neighbour.before(element);
    return element;
  });
  const displays = probes.map((element) => getComputedStyle(element).display);
  // With a box it would tell its size in px, not the `auto` or `100%` of the rule.
  for (const { style } of probes) style.setProperty('display', 'none', 'important');

  const found = new Map<Node | null, Values>();
  probes.forEach((element, index) => {
    const style = getComputedStyle(element);
    const values = PROPERTIES.map((name) => [name, style.getPropertyValue(name)]);
    found.set(element.parentNode, { display: displays[index], ...Object.fromEntries(values) });
  });
  for (const element of probes) element.remove();
  return found;
}
