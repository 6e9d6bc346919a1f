import type { ReactElement } from 'react';

export function EventsView(): ReactElement | null {
  return null;
}
