'use client';
import { Component, Suspense, type ReactNode } from 'react';

interface Props {
  /** The boundary resets when this changes. */
  icon: unknown;
  children: ReactNode;
}

interface State {
  icon?: unknown;
  failed?: boolean;
}

/** Renders nothing if the app's icon component throws or suspends. React logs the error. */
export class IconBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(): State {
    return { failed: true };
  }

  static getDerivedStateFromProps({ icon }: Props, state: State): State | null {
    return icon === state.icon ? null : { icon, failed: false };
  }

  override render(): ReactNode {
    return this.state.failed ? null : <Suspense>{this.props.children}</Suspense>;
  }
}
