import type { ReactElement } from 'react';
import type { ChartLayout } from '../../shared/chart/chart-layout';
import { isAbrupt } from '../../shared/chart/chart-series';
import type { StationEvent } from '../../shared/detection/result';
import type { Exclusion } from '../../shared/notebook/entries';
import { timeText } from '../../shared/wording';
import { usePalette } from '../common/usePalette';
import { useMoment } from '../replay/Moment';
import { usePlayhead } from '../replay/playhead';
import type { Movable } from './edits';
import type { Drag } from './useGestures';

interface Props {
  readonly layout: ChartLayout;
  readonly events: readonly StationEvent[];
  readonly steps: readonly Movable[];
  readonly exclusions: readonly Exclusion[];
  readonly drag: Drag | null;
}

/** Events, the handles of steps, and ranges left out. They lie over the drawing, so that a change to them costs little. */
export function Marks({ layout, events, steps, exclusions, drag }: Props): ReactElement {
  const { left, right, top, bottom, xOf } = layout;
  const palette = usePalette();
  const nowMs = useMoment()?.epochMs ?? Infinity;
  const rangeFromMs = usePlayhead((state) => state.rangeFromMs);
  const isInView = (x: number): boolean => x >= left && x <= right;
  const lines = (onsetsMs: readonly number[]): string =>
    [...new Set(onsetsMs.map((onsetMs) => Math.round(xOf(onsetMs))))]
      .filter(isInView)
      .map((x) => `M${x} ${top}V${bottom}`)
      .join('');
  const stripe = (oneMs: number, otherMs: number): string => {
    const [from, to] = [
      Math.max(xOf(Math.min(oneMs, otherMs)) - 2, left),
      Math.min(xOf(Math.max(oneMs, otherMs)) + 2, right),
    ];
    return from < to ? `M${from} ${top}V${bottom}H${to}V${top}z` : '';
  };
  // Between its onset and its alarm the detector does not know of an event yet.
  const isKnown = ({ onset, alarm }: StationEvent): boolean =>
    !alarm || Date.parse(alarm.at) <= nowMs || Date.parse(onset) > nowMs;
  const onsetsMs = (areAbrupt: boolean): number[] =>
    events.filter((event) => isAbrupt(event) === areAbrupt && isKnown(event)).map(({ onset }) => Date.parse(onset));
  const stripes = [
    ...exclusions.map(({ from, to }) => stripe(Date.parse(from), Date.parse(to))),
    drag?.kind === 'range' ? stripe(drag.fromMs, drag.toMs) : '',
    rangeFromMs === null ? '' : stripe(rangeFromMs, nowMs),
  ];
  return (
    <>
      <path className="left-out" d={stripes.join('')} fill={palette.measured} opacity={0.22} />
      <path className="jumps" d={lines(onsetsMs(true))} stroke={palette.event} strokeWidth={1.2} />
      <path d={lines(onsetsMs(false))} stroke={palette.event} strokeWidth={1.2} strokeDasharray="2 3" />
      {drag?.kind === 'step' && <path d={lines([drag.toMs])} stroke={palette.event} strokeWidth={2} />}
      {steps.map(({ id, onset }, rank) => {
        const x = xOf(Date.parse(onset));
        return (
          isInView(x) && (
            <path
              key={id ?? onset}
              className="step-handle"
              data-step={rank}
              d={`M${x} ${top}l-5-6v-6h10v6z`}
              stroke={palette.event}
              fill={id ? palette.event : 'var(--mantine-color-body)'}
            >
              <title>{`${id ? 'Your step' : 'Step'} at ${timeText(onset)}. Drag to move it.`}</title>
            </path>
          )
        );
      })}
    </>
  );
}
