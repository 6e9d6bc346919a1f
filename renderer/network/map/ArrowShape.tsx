import type { ReactElement } from 'react';
import type { Colours } from '../colours';
import type { DrawnArrow } from './scales';

const HEAD_PIXELS = 7;

interface Props {
  readonly arrow: DrawnArrow;
  readonly colours: Colours;
  /** Scales the lines and the head. */
  readonly weight?: number;
}

/** From the origin of an SVG group, with its 95% region about the tip. One that was not fitted is thin and dashed. */
export function ArrowShape({ arrow, colours, weight = 1 }: Props): ReactElement {
  const { tip, radii, northDegrees, isFitted } = arrow;
  const length = Math.hypot(...tip);
  const head = Math.min(weight * HEAD_PIXELS, length / 2);
  const colour = isFitted ? colours.text : colours.faint;
  return (
    <g stroke={colour} fill="none">
      <g transform={`translate(${tip}) rotate(${northDegrees})`} strokeWidth={0.7 * weight}>
        {radii[0] > 0 && <ellipse rx={radii[0]} ry={radii[1]} />}
        {radii[0] === 0 && radii[1] > 0 && (
          <path d={`M-3 ${-radii[1]}h6M0 ${-radii[1]}V${radii[1]}M-3 ${radii[1]}h6`} />
        )}
      </g>
      <g transform={`rotate(${(Math.atan2(tip[1], tip[0]) * 180) / Math.PI})`}>
        <path
          d={`M0 0H${length - head}`}
          strokeWidth={weight * (isFitted ? 1.6 : 1)}
          strokeDasharray={isFitted ? undefined : '3 2'}
        />
        <path d={`M${length} 0l${-head} ${0.4 * head}v${-0.8 * head}Z`} fill={colour} stroke="none" />
      </g>
    </g>
  );
}
