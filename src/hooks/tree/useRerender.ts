'use client';
import { useReducer } from 'react';

/** A stable function that renders the component again. */
export function useRerender(): () => void {
  return useReducer((count: number) => count + 1, 0)[1];
}
