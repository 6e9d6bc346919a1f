import { type ReactElement, type ReactNode, useMemo } from 'react';
import type { AnalysedStation } from '../../shared/calls/station';
import type { StationEvent } from '../../shared/detection/result';
import { entriesOf } from '../../shared/notebook/select';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import { useReviews } from '../events/reviewing';
import { Inspector } from '../inspector/Inspector';
import { MomentProvider } from '../replay/Moment';
import { usePlayhead } from '../replay/playhead';
import { Transport } from '../replay/Transport';
import { MessageBox } from '../shell/Messages';
import { useWorkspace } from '../store';
import { useDisplay } from './display';
import { EditList, type StationEdits } from './EditList';
import { EventTable } from './EventTable';
import { HistoryList } from './HistoryList';
import { Legend } from './Legend';
import { SeriesChart } from './SeriesChart';
import { Summary } from './Summary';
import { useStationKeys } from './useStationKeys';

interface Props {
  readonly analysed: AnalysedStation;
  /** Whether a newer analysis is on its way. */
  readonly isStale: boolean;
  /** The neighbour that is drawn with it. */
  readonly overlaid: string | undefined;
  /** The chart's controls. */
  readonly children: ReactNode;
}

export function Analysis({ analysed, isStale, overlaid, children }: Props): ReactElement {
  const { subject } = analysed;
  const withInspector = useDisplay((state) => state.withInspector);
  const entries = useWorkspace((workspace) => workspace.notebook.entries);
  const edits = useMemo(
    (): StationEdits => ({
      steps: entriesOf(entries, 'step', subject.station),
      exclusions: entriesOf(entries, 'exclusion', subject.station),
    }),
    [entries, subject],
  );
  const reviewed = useReviews(analysed.events).events;
  const standing = useMemo(
    () =>
      reviewed
        .filter(({ status }) => status !== 'rejected')
        .map(({ event, kind }): StationEvent => ({ ...event, kind })),
    [reviewed],
  );
  useStationKeys(analysed.events);
  return (
    <div className="analysis" aria-busy={isStale}>
      <MomentProvider analysed={analysed}>
        <div className="series-side">
          <MessageBox role="status" messages={analysed.warnings} />
          <Summary entry={analysed.entry} summary={analysed.station} />
          {children}
          <Drawing overlaid={overlaid} events={standing} edits={edits} />
          <Transport events={analysed.events} />
          <EditList {...edits} />
          {analysed.station.history && <HistoryList history={analysed.station.history} />}
          <EventTable station={analysed.entry.id} events={reviewed} isReviewable={subject.minus === undefined} />
        </div>
        {withInspector && <Inspector analysed={analysed} />}
      </MomentProvider>
    </div>
  );
}

function Drawing({
  overlaid,
  ...marks
}: Pick<Props, 'overlaid'> & { events: readonly StationEvent[]; edits: StationEdits }): ReactElement {
  const subject = usePlayhead((state) => state.subject);
  const span = usePlayhead((state) => state.span);
  const { removeTrend, withSmoothed } = useDisplay();
  const asked = useCall('station.chart', { ...subject, ...span, removeTrend, withSmoothed, neighbour: overlaid }, true);
  const chart = asked.value;
  if (!chart || asked.state === 'stopped') return <Waiting asked={asked} doing="Drawing" />;
  return (
    <div className="drawing" data-state={asked.state}>
      <Legend chart={chart} />
      <SeriesChart chart={chart} {...marks} />
    </div>
  );
}
