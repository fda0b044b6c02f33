import type {
  DataTag,
  Query,
  QueryClient,
  QueryKey,
  UseSuspenseQueryOptions,
} from '@tanstack/react-query';
import type { ImageError } from '../core/imageError.ts';
import type { FullImageCache } from '../core/cache/imageCache.ts';
import { LOADS, type CacheEvent, type Loads } from '../core/cache/loads/loads.ts';
import { createRequest, keyOfId } from '../core/cache/request.ts';
import type { ImageCache, ImageOptions, ImageSource, LoadedImage } from '../core/cache/types.ts';
import { getDefaultImageCache } from './createImageCache.ts';

export interface ImageQueryOptions extends ImageOptions {
  /** The cache to load from. It defaults to the one that is used without a provider. */
  cache?: ImageCache;
}

export type ImageQueryKey = DataTag<QueryKey, LoadedImage>;

/** `cache.load` as options for an app's own `useQuery`, `useSuspenseQuery` or route loader. */
export function imageQueryOptions(
  src: ImageSource,
  options: ImageQueryOptions = {},
): UseSuspenseQueryOptions<LoadedImage, ImageError> & { queryKey: ImageQueryKey } {
  const { cache = getDefaultImageCache() } = options;
  const queryKey: QueryKey = ['pixbind', cache.name, createRequest(src, options).id];
  return {
    queryKey: queryKey as ImageQueryKey,
    queryFn({ signal, client }) {
      // A test double has no loads, and react-query before 5.66 passes no client.
      const loads = (cache as Partial<FullImageCache>)[LOADS];
      if (loads && client) syncQueries(loads, client);
      return cache.load(src, { ...options, signal });
    },
    // Stored images load offline too, and the cache has its own retries.
    networkMode: 'always',
    retry: false,
    // The cache handles freshness and limits memory, so the query keeps its data only briefly.
    staleTime: 0,
    gcTime: 10_000,
  };
}

const syncedClients = /* @__PURE__ */ new WeakMap<Loads, WeakSet<QueryClient>>();

function syncQueries(loads: Loads, client: QueryClient) {
  const clients = syncedClients.get(loads) ?? new WeakSet();
  if (clients.has(client)) return;
  syncedClients.set(loads, clients.add(client));
  listen(loads, new WeakRef(client));
}

/** The reference is weak because a cache may outlive many clients, such as one for each request. */
function listen(loads: Loads, reference: WeakRef<QueryClient>) {
  const listener = (event: CacheEvent) => {
    const client = reference.deref();
    if (client) applyToQueries(client, loads.settings.name, event);
    else loads.listeners.delete(listener);
  };
  loads.listeners.add(listener);
}

function applyToQueries(client: QueryClient, name: string, [action, keys]: CacheEvent) {
  const named = new Set(keys);
  const isNamed = ({ queryKey }: Query) => named.has(keyOfId(String(queryKey[2])));
  const predicate = action === 'retainOnly' ? (query: Query) => !isNamed(query) : isNamed;
  const filters = { queryKey: ['pixbind', name], predicate };
  if (action === 'put' || action === 'invalidate') void client.invalidateQueries(filters);
  else for (const query of client.getQueryCache().findAll(filters)) dropOnceUnused(client, query);
}

/** Like a component, a query keeps a removed image until it is unmounted. */
function dropOnceUnused(client: QueryClient, query: Query) {
  const queries = client.getQueryCache();
  const check = () => {
    if (query.getObserversCount() > 0 || query.state.fetchStatus !== 'idle') return;
    unsubscribe();
    queries.remove(query);
  };
  const unsubscribe = queries.subscribe((event) => {
    if (event.query === query && event.type === 'observerRemoved') check();
    else if (event.query === query && event.type === 'removed') unsubscribe();
  });
  check();
}
