import type { ReactElement } from 'react';

export function ReportButton(): ReactElement | null {
  return null;
}
