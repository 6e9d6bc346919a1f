import type { ReactElement } from 'react';
import type { Colours } from '../colours';
import { type Look, StatusSymbol } from '../StatusSymbol';
import { VERDICTS } from '../words';
import { ArrowShape } from './ArrowShape';
import type { Scene } from './scene';

export const LEGEND_PIXELS = 58;

const PLAIN: Look = { verdict: 'quiet', isSilent: false, isReference: false };
const LOOKS: readonly (readonly [string, Look])[] = [
  [VERDICTS.jumped, { ...PLAIN, verdict: 'jumped' }],
  [VERDICTS.restless, { ...PLAIN, verdict: 'restless' }],
  [VERDICTS.quiet, PLAIN],
  [VERDICTS.unfiltered, { ...PLAIN, verdict: 'unfiltered' }],
  ['silent', { ...PLAIN, isSilent: true }],
  ['reference', { ...PLAIN, isReference: true }],
];
const LOOK_PIXELS = 80;
/** Under a narrower map, the legend is drawn smaller. */
const WIDTH_PIXELS = 480;

interface Props {
  readonly scene: Scene;
  readonly caption: string;
  readonly colours: Colours;
}

/** Three lines below the map: the caption, the scales and the symbols. */
export function MapLegend({ scene, caption, colours }: Props): ReactElement {
  const { size, distanceKey, arrowKey, marks } = scene;
  const isFiltered = marks.some(({ status }) => status.verdict !== 'unfiltered');
  const looks = LOOKS.filter(([, { verdict }]) => !isFiltered || verdict !== 'unfiltered');
  const keyArrow = (pixels: number, isFitted: boolean): ReactElement => (
    <ArrowShape arrow={{ tip: [pixels, 0], radii: [0, 0], northDegrees: 0, isFitted }} colours={colours} />
  );
  return (
    <g transform={`translate(0 ${size.height})`} fill={colours.text}>
      <rect width={size.width} height={LEGEND_PIXELS} fill={colours.paper} />
      <path d={`M0 0.5H${size.width}`} stroke={colours.axis} />
      <g transform={`scale(${Math.min(size.width / WIDTH_PIXELS, 1)})`}>
        <text x={8} y={15} fontWeight={600}>
          {caption}
        </text>
        <g transform="translate(8 29)">
          <path d={`M0-3V3H${distanceKey.pixels}V-3`} fill="none" stroke={colours.text} />
          <text x={distanceKey.pixels + 5} y={4}>
            {distanceKey.text}
          </text>
        </g>
        {arrowKey && (
          <g transform="translate(168 29)">
            {keyArrow(arrowKey.pixels, true)}
            <text x={arrowKey.pixels + 5} y={4}>{`${arrowKey.text}, 95% errors`}</text>
          </g>
        )}
        {marks.some(({ arrow }) => arrow?.isFitted === false) && (
          <g transform="translate(385 29)">
            {keyArrow(24, false)}
            <text x={29} y={4}>
              no event
            </text>
          </g>
        )}
        {looks.map(([text, look], rank) => (
          <g key={text} transform={`translate(${14 + rank * LOOK_PIXELS} 46)`}>
            <StatusSymbol look={look} colours={colours} />
            <text x={11} y={4}>
              {text}
            </text>
          </g>
        ))}
      </g>
    </g>
  );
}
