import type { ReactElement } from 'react';

export function MonitorView(): ReactElement {
  return <p className="hint">A monitor needs a project. Start one with posun init.</p>;
}
