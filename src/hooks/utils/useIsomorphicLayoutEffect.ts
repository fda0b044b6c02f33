'use client';
import { useEffect, useLayoutEffect } from 'react';

/** React 18 warns of `useLayoutEffect` on the server, where neither effect runs. */
export const useIsomorphicLayoutEffect =
  typeof document === 'undefined' ? useEffect : useLayoutEffect;
