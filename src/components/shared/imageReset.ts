import type { Defaults } from '../../core/styles/defaults.ts';

const known = /* @__PURE__ */ new WeakMap<Node, Defaults>();

/**
 * What the page's own rules do to every `<img>` near `element`, as rules for the stand-ins there.
 * Resets such as Tailwind's make images blocks that fit their column, and do not reach a `<span>`.
 */
export function imageResetNear(element: Element): Defaults {
  const root = element.getRootNode();
  if (!known.has(root)) known.set(root, readReset(element));
  return known.get(root)!;
}

function readReset(element: Element): Defaults {
  const { ownerDocument } = element;
  const hidden = ownerDocument.createElement('span');
  const image = hidden.appendChild(ownerDocument.createElement('img'));
  hidden.style.display = 'none';
  image.height = 1;
  const root = element.getRootNode();
  (root === ownerDocument ? ownerDocument.body : root).appendChild(hidden);
  const { display, maxWidth, height, verticalAlign } = getComputedStyle(image);
  hidden.remove();
  return {
    selector: '[data-pixbind-stand-in]',
    style: {
      display: display === 'block' ? display : 'inline-block',
      maxWidth,
      verticalAlign,
      height: `var(--pixbind-stand-in-${height === 'auto' ? 'auto-height' : 'height'})`,
    },
  };
}
