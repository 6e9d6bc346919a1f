import type { ReactElement } from 'react';
import type { Colours } from '../colours';
import { StatusSymbol } from '../StatusSymbol';
import { ArrowShape } from './ArrowShape';
import { LABEL_PIXELS } from './labels';
import { LEGEND_PIXELS, MapLegend } from './MapLegend';
import type { Scene } from './scene';

export interface MapPictureProps {
  readonly scene: Scene;
  /** An SVG path. */
  readonly land: string;
  readonly caption: string;
  readonly colours: Colours;
}

/** It uses no style sheet, so that it is whole when saved as a file. */
export function MapPicture({ scene, land, caption, colours }: MapPictureProps): ReactElement {
  const { width, height } = scene.size;
  const marks = scene.marks.toReversed();
  return (
    <svg
      width={width}
      height={height + LEGEND_PIXELS}
      fontFamily="Helvetica, Arial, sans-serif"
      fontSize={LABEL_PIXELS}
      role="img"
      aria-label={caption}
    >
      <rect width={width} height={height} fill={colours.paper} />
      <path d={scene.earth} fill={colours.sea} />
      <path
        className="land"
        d={land}
        fill={colours.land}
        stroke={colours.coast}
        strokeWidth={0.7}
        strokeLinejoin="round"
      />
      <path d={scene.graticule} fill="none" stroke={colours.coast} strokeWidth={0.5} strokeOpacity={0.5} />
      {marks.map(
        ({ station, point, arrow }) =>
          arrow && (
            <g key={station} data-arrow={station} transform={`translate(${point})`}>
              <ArrowShape arrow={arrow} weight={scene.shrink} colours={colours} />
            </g>
          ),
      )}
      {marks.map(({ station, point, status, isChosen }) => (
        <g key={station} data-station={station} transform={`translate(${point})`}>
          <g transform={`scale(${isChosen ? 1 : Math.max(scene.shrink, 0.55)})`}>
            <StatusSymbol look={status} colours={colours} />
          </g>
          {isChosen && <circle r={10} fill="none" stroke={colours.filtered} strokeWidth={1.5} />}
        </g>
      ))}
      <g textAnchor="middle" stroke={colours.land} strokeWidth={2.5} strokeLinejoin="round" paintOrder="stroke">
        {scene.labels.map(({ text, box, of }) => (
          <text
            key={`${text} ${box.left} ${box.top}`}
            x={(box.left + box.right) / 2}
            y={box.bottom - 2.5}
            fill={of === 'line' ? colours.faint : colours.text}
            stroke={of === 'line' ? 'none' : undefined}
            fontSize={of === 'line' ? 10 : undefined}
            fontWeight={of === 'chosen' ? 700 : undefined}
          >
            {text}
          </text>
        ))}
      </g>
      <MapLegend scene={scene} caption={caption} colours={colours} />
    </svg>
  );
}
