import { warn } from '../../warn.ts';

export interface PathItem {
  /** The whole path with forward slashes: `src/index.ts`, `C:/Windows`, `/usr/bin`. */
  id: string;
  name: string;
  /** Absent for a file. Empty for a folder that was only listed with a trailing slash. */
  children?: PathItem[];
}

export interface TreeFromPathsOptions {
  /**
   * With '/', a backslash is part of a name. With '\\', both kinds of slash separate names.
   * @default detected from the paths
   */
  separator?: '/' | '\\';
}

const DRIVE = /^[a-z]:$/i;
/** The slashes that make a path absolute, or a network path. */
const ROOT = /^\/{0,2}/;
/** A drive letter, a network path, or a relative path that starts with a dot and a backslash. */
const WINDOWS_START = /^([a-z]:[\\/]|\\\\|\.\.?\\)/i;

/**
 * Builds items from a list of paths, or from a string of paths separated by newlines or NULs.
 * Siblings keep the order in which they first appear. Blank lines, duplicates and surrounding white
 * space are ignored.
 */
export function treeFromPaths(
  paths: Iterable<string> | string,
  options: TreeFromPathsOptions = {},
): PathItem[] {
  const listed = readPaths(paths);
  const separator = options.separator ?? guessSeparator(listed);
  const top: PathItem = { id: '', name: '', children: [] };
  const known = new Map<PathItem, Map<string, PathItem>>();

  for (const { text, isUnix } of listed) {
    const isWindows = separator
      ? separator === '\\' && !isUnix
      : !isUnix && WINDOWS_START.test(text);
    const path = isWindows ? text.replaceAll('\\', '/') : text;
    const root = ROOT.exec(path)![0];
    let item = top;
    for (const name of namesIn(path)) {
      let siblings = known.get(item);
      if (!siblings) known.set(item, (siblings = new Map()));
      // macOS stores accents as combining characters, and other systems do not.
      const key = (item === top ? root + name : name).normalize();
      let child = siblings.get(key);
      if (!child) {
        child = { id: item === top ? root + name : `${item.id}/${name}`, name };
        siblings.set(key, child);
        (item.children ??= []).push(child);
      }
      item = child;
    }
    if (path.endsWith('/') || DRIVE.test(path)) item.children ??= [];
  }
  return top.children!;
}

/**
 * Returns undefined for a Unix list, in which only obvious Windows paths are split at backslashes.
 * In such a list few names have a backslash, and the text before it is not a folder of another
 * path.
 */
function guessSeparator(listed: ListedPath[]): '\\' | undefined {
  const ambiguous = listed.filter(({ text, isUnix }) => !isUnix && text.includes('\\'));
  const isPlainlyUnix = ({ text }: ListedPath) => text.includes('/') && !text.includes('\\');
  if (ambiguous.length === 0) return undefined;
  // Only Unix paths start with "/" or "./".
  if (ambiguous.every(({ text }) => /^\.?\/(?!\/)/.test(text))) return undefined;
  if (listed.filter(isPlainlyUnix).length < ambiguous.length) return '\\';
  const heads = new Set(ambiguous.map(({ text }) => text.slice(0, text.indexOf('\\'))));
  const passesHead = ({ text }: ListedPath) =>
    [...text.matchAll(/\//g)].some(({ index }) => heads.has(text.slice(0, index)));
  return listed.some(passesHead) ? '\\' : undefined;
}

function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (names.length === 0 && DRIVE.test(name)) names.push(name.toUpperCase());
    else if (name && name !== '.') names.push(name);
  }
  return names;
}

interface ListedPath {
  text: string;
  /** Whether it comes from git or a NUL-separated list, so that a backslash is part of a name. */
  isUnix: boolean;
}

const QUOTED = /^"(.*)"$/s;
/** Text in which every backslash and quote belongs to one of git's escapes. */
const ESCAPED = /^(?:[^\\"]|\\[abtnvfr\\"]|\\[0-3][0-7]{2})*$/;
/** Found in git's quoting but not in Windows paths: octal bytes, \" or two backslashes. */
const SIGN_OF_GIT = /\\[23][0-7]{2}\\[23][0-7]{2}|\\"|^[^\\].*\\\\/;
const CONTROLS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
};

function unescape(text: string): string {
  return text.replace(/(?:\\[0-7]{3})+|\\(.)/g, (escapes, letter?: string) => {
    if (letter) return CONTROLS[letter] ?? letter;
    const bytes = escapes.slice(1).split('\\');
    try {
      return decodeURIComponent(bytes.map((octal) => percentEncoded(parseInt(octal, 8))).join(''));
    } catch {
      // The bytes are not UTF-8, and their encoding is unknown.
      return escapes;
    }
  });
}

function percentEncoded(byte: number): string {
  return `%${byte.toString(16).padStart(2, '0')}`;
}

/** Text in UTF-16 that was read as UTF-8 has a NUL after most letters. */
function isMisreadUtf16(text: string): boolean {
  const entries = text.split('\0');
  return (
    entries.length > 3 &&
    entries.filter(({ length }) => length <= 1).length * 10 > entries.length * 9
  );
}

function entriesOf(text: unknown): string[] {
  if (typeof text !== 'string' || isMisreadUtf16(text)) {
    if (process.env.NODE_ENV !== 'production') {
      warn('treeFromPaths: skipped an entry that is not a path. Is it UTF-16 read as UTF-8?', text);
    }
    return [];
  }
  if (process.env.NODE_ENV !== 'production' && text.includes('\ufffd')) {
    warn(
      'treeFromPaths: a path has undecodable characters. Decode the list in its own encoding.',
      text,
    );
  }
  // NUL-separated names, as `-z` and `-print0` print them, are neither quoted nor padded.
  if (text.includes('\0')) return text.replace(/^\ufeff|\0[\r\n]+$/g, '').split('\0');
  // Trimming also drops a byte-order mark.
  return text.split(/[\r\n]/).map((line) => line.trim());
}

function readPaths(paths: Iterable<string> | string): ListedPath[] {
  const entries: (ListedPath & { isQuoted: boolean })[] = [];
  for (const chunk of typeof paths === 'string' ? [paths] : paths) {
    const isVerbatim = typeof chunk === 'string' && chunk.includes('\0');
    for (const entry of entriesOf(chunk)) {
      // Both git and the "Copy as path" of Windows put paths in quotes.
      const quoted = isVerbatim ? undefined : QUOTED.exec(entry)?.[1];
      if (entry) entries.push({ text: quoted ?? entry, isQuoted: !!quoted, isUnix: isVerbatim });
    }
  }
  const hasSlashes = entries.some(({ text }) => text.includes('/'));
  return entries.map(({ text, isQuoted, isUnix }) => {
    const isFromGit = isQuoted && ESCAPED.test(text) && (hasSlashes || SIGN_OF_GIT.test(text));
    return isFromGit
      ? { text: unescape(text), isUnix: true }
      : { text, isUnix: isUnix && hasSlashes };
  });
}
