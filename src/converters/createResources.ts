import { warn } from '../core/warn.ts';

/** A set of images that can be referred to by name. See `createResources`. */
export interface Resources {
  /** The URL for a name, or undefined if the name is unknown or ambiguous. */
  resolve(name: string): string | undefined;
  /** The paths of all resources. Warnings use them to suggest similar names. */
  readonly names?: readonly string[];
  readonly assembly?: string;
}

export interface ResourceOptions {
  /** The assembly name: `Foo` in `/Foo;component/Images/Bar.png` and `Foo.Images.Bar.png`. */
  assembly?: string;
  /** A prefix to strip from the paths, such as `'../assets'`. */
  root?: string;
}

const PACK_PREFIX = /^pack:\/\/application:,,,/i;
// A version and a public key may appear between the assembly and `component`.
const ASSEMBLY_PREFIX = /^([^/;]+);(?:[^/;]+;)*component\//i;

/** Creates named resources from imported images, such as an eager `import.meta.glob` result. */
export function createResources(
  modules: Readonly<Record<string, unknown>>,
  { assembly, root = '' }: ResourceOptions = {},
): Resources {
  const urls = new Map<string, string>();
  const prefix = lowerCase(toPath(root.replace(/[/\\]*$/, '/')));
  for (const [key, module] of Object.entries(modules)) {
    const path = toPath(key);
    const url = urlOf(module);
    if (url) urls.set(lowerCase(path).startsWith(prefix) ? path.slice(prefix.length) : path, url);
    else if (process.env.NODE_ENV !== 'production') {
      warn(`The resource "${key}" is not a URL. With import.meta.glob, pass { eager: true }.`);
    }
  }
  const byPath = indexBy(urls, (path) => [path]);
  const byDottedName = indexBy(urls, (path) => dottedNames(path, assembly));

  function find(name: string) {
    let path = toPath(name.replace(PACK_PREFIX, ''));
    const qualifier = ASSEMBLY_PREFIX.exec(path);
    if (qualifier) {
      if (lowerCase(qualifier[1]!) !== lowerCase(assembly ?? '')) return undefined;
      path = path.slice(qualifier[0].length);
    }
    return urls.get(path) ?? byPath.get(lowerCase(path)) ?? byDottedName.get(lowerCase(path));
  }

  return {
    names: [...urls.keys()],
    assembly,
    // Try the name without decoding first, since a file name may contain a percent sign.
    resolve: (name) =>
      typeof name === 'string' ? (find(name) ?? find(unescaped(name))) : undefined,
  };
}

function lowerCase(text: string) {
  return text.toLowerCase();
}

/** `normalize` is needed because macOS may store a letter and its accent separately. */
function toPath(name: string) {
  return name
    .normalize()
    .replaceAll('\\', '/')
    .replace(/^(\.{0,2}\/(?!\/))+/, '');
}

function unescaped(name: string) {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Bundlers give a URL, an object with `src`, or a module that exports either. */
function urlOf(module: unknown): string | undefined {
  if (typeof module === 'string') return module;
  const wrapper = module as { default?: unknown; src?: unknown } | undefined;
  const inner = wrapper?.default ?? wrapper?.src;
  return inner ? urlOf(inner) : undefined;
}

/** The dotted forms of a path: as written, and with folders turned into identifiers as in .NET. */
function dottedNames(path: string, assembly: string | undefined) {
  const embedded = path.replace(/[^/]+\//g, (folder) =>
    folder.replace(/[^\p{L}\d./]/gu, '_').replace(/^\d/, '_$&'),
  );
  return [path, embedded].map((form) =>
    (assembly ? `${assembly}/${form}` : form).replaceAll('/', '.'),
  );
}

/** Maps each lower-case name to its URL, or to undefined if two images share the name. */
function indexBy(urls: Map<string, string>, namesOf: (path: string) => string[]) {
  const index = new Map<string, string | undefined>();
  for (const [path, url] of urls) {
    for (const name of namesOf(path).map(lowerCase)) {
      index.set(name, index.has(name) && index.get(name) !== url ? undefined : url);
    }
  }
  return index;
}
