import type { ReactElement } from 'react';
import type { Size } from '../common/export-chart';
import type { Point } from './map/viewport';

const GAP_PIXELS = 14;

/** Lines of text beside the pointer, on the side that has more room. */
export function Tip({ at: [x, y], size, lines }: { at: Point; size: Size; lines: readonly string[] }): ReactElement {
  const across = x < size.width / 2 ? { left: x + GAP_PIXELS } : { right: size.width - x + GAP_PIXELS };
  const down = y < size.height / 2 ? { top: y + GAP_PIXELS } : { bottom: size.height - y + GAP_PIXELS };
  return (
    <div role="tooltip" className="network-tip" style={{ ...across, ...down }}>
      {lines.join('\n')}
    </div>
  );
}
