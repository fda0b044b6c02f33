import { nearestNames, suggest } from '../core/nearestNames.ts';
import { warn } from '../core/warn.ts';
import type { Resources } from './createResources.ts';

const ABSOLUTE_URL = /^(https?:|data:|blob:|file:|\/\/)/i;
const WPF_SYNTAX = /^pack:|;component\/|\\/i;
const TYPO_EDITS = 2;

/** Each name is checked once, because a long list renders the same names many times. */
const checkedNames = /* @__PURE__ */ new WeakMap<Resources, Set<string>>();

export function warnUnknownResource(name: string, sets: readonly Resources[]): void {
  const nearest = suggest(pathIn(name, sets), namesIn(sets));
  warn(`The resource name "${name}" is unknown or ambiguous.${nearest}`);
}

/** An unresolved name may be an ordinary URL, so this warns only if it resembles a resource. */
export function warnIfMeantAsResource(name: string, sets: readonly Resources[]): void {
  const [innermost] = sets;
  if (!innermost || ABSOLUTE_URL.test(name)) return;
  const seen = checkedNames.get(innermost) ?? new Set();
  if (seen.has(name)) return;
  checkedNames.set(innermost, seen.add(name));
  if (looksLikeResource(name, sets)) warnUnknownResource(name, sets);
}

function looksLikeResource(name: string, sets: readonly Resources[]) {
  if (WPF_SYNTAX.test(name)) return true;
  if (sets.some((set) => set.names?.some((known) => set.resolve(known) === name))) return false;

  const path = pathIn(name, sets);
  const names = namesIn(sets);
  const isDotted = !name.includes('/') && name.split('.').length > 2;
  const folder = path.toLowerCase().slice(0, path.indexOf('/') + 1);
  return (
    isDotted ||
    (folder !== '' && names.some((known) => known.toLowerCase().startsWith(folder))) ||
    nearestNames(path, names).some(({ edits }) => edits <= TYPO_EDITS)
  );
}

function namesIn(sets: readonly Resources[]) {
  return sets.flatMap(({ names }) => names ?? []);
}

/** The name without its assembly prefix. */
function pathIn(name: string, sets: readonly Resources[]) {
  const path = name.replace(/^(.*;component|pack:.*,,,|\.)?[/\\]/i, '');
  const owner = sets.find(({ assembly }) =>
    path.toLowerCase().startsWith(`${assembly}.`.toLowerCase()),
  );
  return owner?.assembly ? path.slice(owner.assembly.length + 1) : path;
}
