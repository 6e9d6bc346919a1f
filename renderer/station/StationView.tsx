import { type ReactElement, useState } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import { spanAround, wholeSpan } from '../../shared/chart/span';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import { MessageBox } from '../shell/Messages';
import { ChartControls } from './ChartControls';
import { EventTable } from './EventTable';
import { SeriesChart } from './SeriesChart';
import { Summary } from './Summary';
import './station.css';

export function StationView({ station }: { station: StationEntry }): ReactElement {
  const [removeTrend, onRemoveTrend] = useState(true);
  const [span, setSpan] = useState(() => wholeSpan(station));
  const analysed = useCall('station.analyse', { station: station.id });
  const charted = useCall('station.chart', { station: station.id, ...span, removeTrend });
  const [result, chart, state] = [analysed.value, charted.value, analysed.state];
  if (!result || !chart) return <Waiting asked={analysed} doing={`Filtering ${station.id}`} />;
  return (
    <div className="analysis" aria-busy={state === 'working'}>
      <MessageBox role="status" messages={result.warnings} />
      <Summary entry={station} summary={result.station} />
      <SeriesChart station={station} chart={chart} events={result.events} span={span} onSpan={setSpan}>
        <ChartControls
          station={station}
          span={span}
          onSpan={setSpan}
          removeTrend={removeTrend}
          onRemoveTrend={onRemoveTrend}
        />
      </SeriesChart>
      <EventTable
        station={station.id}
        events={result.events}
        onShow={({ onset }) => setSpan(spanAround(station, Date.parse(onset)))}
      />
    </div>
  );
}
