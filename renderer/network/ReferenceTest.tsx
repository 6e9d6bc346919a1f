import { useElementSize } from '@mantine/hooks';
import { type ReactElement, useCallback } from 'react';
import type { FenceChart } from '../../shared/overview/fence-chart';
import type { StandingEvent } from '../../shared/overview/status';
import { count, timeText } from '../../shared/wording';
import type { Surface } from '../common/Plot';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import { useWorkspace } from '../store';
import { ButtonRow } from './ButtonRow';
import { fenceOption } from './fence-option';
import { type Pointed, TimePlot } from './TimePlot';
import { slicesIn } from './time-axis';
import type { Statuses } from './useStatuses';
import { useTimeSpan } from './useTimeSpan';

const LEAST_STATIONS = 3;
const SLICE_PIXELS = 6;
/** How near the pointer must come to an epoch. */
const REACH_PIXELS = 12;

interface Props {
  readonly statuses: Statuses;
  readonly events: readonly StandingEvent[] | null;
}

export function ReferenceTest({ statuses, events }: Props): ReactElement {
  const others = [...statuses.values()].filter(({ isReference }) => !isReference).length;
  if (others >= LEAST_STATIONS) return <Fences events={events} />;
  return (
    <p className="hint">
      The test needs three stations besides the reference, and there {others === 1 ? 'is 1' : `are ${others}`}. With
      fewer, a move of the reference cannot be told from a station’s own. Open more stations of the same solution.
    </p>
  );
}

function Fences({ events }: Pick<Props, 'events'>): ReactElement {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const reference = useWorkspace((workspace) => workspace.options.reference);
  const time = useTimeSpan();
  const { span } = time;
  const asked = useCall('network.fences', width > 0 ? { ...span, slices: slicesIn(width, SLICE_PIXELS) } : null, true);
  const chart = asked.state === 'stopped' ? undefined : asked.value;
  const optionOf = useCallback(
    (surface: Surface) => {
      const movesMs = (events ?? []).filter(({ kind }) => kind === 'reference').map(({ onset }) => Date.parse(onset));
      return fenceOption(chart ?? [], movesMs, span, surface);
    },
    [chart, events, span],
  );
  const summary = chart ? summaryOf(chart) : '';
  return (
    <>
      <div className="pane-bar">
        <span>{summary}</span>
        <ButtonRow actions={time.actions} />
      </div>
      <p className="network-note">
        {reference
          ? `Zero, the innovation of ${reference}, leaves the fences if it moves, but also by chance and with common noise.`
          : 'No reference is named, so zero outside the fences means only that the stations moved together. If the solutions hold a station fixed, type its name in the Reference field above.'}
        {chart?.[0]?.isThinned && ' Only the extreme epochs are drawn; zoom in for all.'}
      </p>
      <div ref={ref} className="pane-plot">
        {!chart && <Waiting asked={asked} doing="Testing the reference" />}
        {chart && chart.length > 0 && (
          <TimePlot
            name="reference test"
            description={`Innovations and their quartile fences ${time.text}. ${summary}.`}
            time={time}
            optionOf={optionOf}
            pointedAt={(epochMs, share, msPerPixel) => pointedAt(chart, share, epochMs, REACH_PIXELS * msPerPixel)}
          />
        )}
      </div>
    </>
  );
}

function summaryOf(chart: FenceChart): string {
  const tested = chart.filter((panel) => panel.tested > 0);
  if (tested.length === 0) return 'No epoch in view has innovations at three stations';
  const shares = tested.map(({ component, outside }) => `${component} ${outside}`);
  return `Zero outside: ${shares.join(', ')} of ${count(tested[0].tested, 'epoch')}`;
}

function pointedAt(chart: FenceChart, share: number, pointedMs: number, reachMs: number): Pointed | null {
  const { component, epochs } = chart[Math.floor(share * chart.length)];
  const apartMs = ({ epochMs }: { epochMs: number }): number => Math.abs(epochMs - pointedMs);
  const nearest = epochs.reduce((best, epoch) => (apartMs(epoch) < apartMs(best) ? epoch : best));
  if (apartMs(nearest) > reachMs) return null;
  const { epochMs, stations, medianMm, fencesMm, isZeroOutside, farthest } = nearest;
  const fences = fencesMm?.map((valueMm) => valueMm.toFixed(1)).join(' to ');
  const lines = [
    `${timeText(epochMs)} UTC, ${component}`,
    `median of ${count(stations, 'station')} ${medianMm.toFixed(1)} mm`,
    fences ? `fences ${fences} mm, zero ${isZeroOutside ? 'outside' : 'inside'}` : 'too few stations for fences',
    `farthest: ${farthest.station}, ${farthest.innovationMm.toFixed(1)} mm`,
  ];
  return { station: farthest.station, epochMs, lines };
}
