import type { ReactElement } from 'react';

export function NetworkView(): ReactElement | null {
  return null;
}
