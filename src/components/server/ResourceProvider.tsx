'use client';
import { useMemo } from 'react';
import { createResources } from '../../converters/createResources.ts';
import { IconProvider, type IconProviderProps } from '../Icon/IconProvider.tsx';
import type { SerializedResources } from './serialize.ts';

interface Props extends Omit<IconProviderProps, 'resources'> {
  resources: SerializedResources;
}

/** The client part of an `<IconProvider>` whose resources come from a server component. */
export function ResourceProvider({ resources: { urls, assembly }, ...props }: Props) {
  const resources = useMemo(() => createResources(urls, { assembly }), [urls, assembly]);
  return <IconProvider {...props} resources={resources} />;
}
