import type { ReactElement } from 'react';
import type { StationStatus } from '../../shared/overview/status';
import { type Colours, useColours } from './colours';

export type Look = Pick<StationStatus, 'verdict' | 'isSilent' | 'isReference'>;

const SHAPES = {
  jumped: { path: 'M0-6L5.6 4H-5.6Z', colour: 'outlier' },
  restless: { path: 'M0-5.6L5.6 0L0 5.6L-5.6 0Z', colour: 'event' },
  quiet: { path: 'M-4.2 0a4.2 4.2 0 1 0 8.4 0a4.2 4.2 0 1 0-8.4 0', colour: 'filtered' },
  unfiltered: { path: 'M-3-3H3V3H-3Z', colour: 'measured' },
} as const;

/** About the origin of an SVG group. A silent station is hollow, and the reference is framed. */
export function StatusSymbol({ look, colours }: { look: Look; colours: Colours }): ReactElement {
  const { path, colour } = SHAPES[look.verdict];
  const [fill, stroke] = look.isSilent ? [colours.paper, colours[colour]] : [colours[colour], colours.paper];
  return (
    <>
      <path d={path} fill={fill} stroke={stroke} strokeWidth={look.isSilent ? 1.5 : 0.8} />
      {look.isReference && <path d="M-7-7H7V7H-7Z" fill="none" stroke={colours.text} />}
    </>
  );
}

/** The symbol in a line of text, which says the same in words. */
export function StatusIcon({ look }: { look: Look }): ReactElement {
  return (
    <svg className="status-icon" viewBox="-8 -8 16 16" aria-hidden="true">
      <StatusSymbol look={look} colours={useColours()} />
    </svg>
  );
}
