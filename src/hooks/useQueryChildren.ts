'use client';
import type {
  DefaultError,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
} from '@tanstack/react-query';
import { useIsRestoring, useQueryClient } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { ChildrenFeed } from '../core/tree/features/lazy/loader.ts';
import {
  createFeed,
  fetchChildren,
  type FolderObservers,
  type Queries,
} from '../query/queryFeed.ts';

/** Props for `<IconTree>`, or options for `useIconTree`. */
export interface QueryChildren<T> {
  loadChildren(item: T, options: { signal: AbortSignal }): Promise<readonly T[]>;
  childrenFeed: ChildrenFeed<T>;
}

/**
 * Loads lazy children through your QueryClient. An open folder observes its query, as `useQuery`
 * does. A closed folder gets cache updates, but does not refetch.
 */
export function useQueryChildren<
  T,
  Data extends Iterable<T> = T[],
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
>(
  getOptions: (item: T) => QueryObserverOptions<Data, Failure, Data, Data, Key>,
  queryClient?: QueryClient,
): QueryChildren<T>;
/** This overload takes a `select` that extracts the children from the query's data. */
export function useQueryChildren<T, Data, Failure = DefaultError, Key extends QueryKey = QueryKey>(
  getOptions: (item: T) => QueryObserverOptions<Data, Failure, Iterable<T>, Data, Key> & {
    select: (data: Data) => Iterable<T>;
  },
  queryClient?: QueryClient,
): QueryChildren<T>;
export function useQueryChildren<T>(
  getOptions: (item: T) => object,
  queryClient?: QueryClient,
): QueryChildren<T> {
  const client = useQueryClient(queryClient);
  const isRestoring = useIsRestoring();
  // oxlint-disable-next-line react/exhaustive-deps -- an observer belongs to one client.
  const observers = useMemo<FolderObservers<T>>(() => new WeakMap(), [client]);
  return useMemo(() => {
    const queries = { client, isRestoring, optionsOf: getOptions } as Queries<T>;
    return {
      loadChildren: (item, { signal }) => fetchChildren(queries, item, signal),
      childrenFeed: createFeed(queries, observers),
    };
  }, [client, isRestoring, getOptions, observers]);
}
