import { Button } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { StationEntry, Workspace } from '../../shared/api';
import type { DetectionOptions } from '../../shared/detection/options';
import { MessageBox } from '../shell/Messages';
import { useShared } from '../store';
import { ChartControls } from './ChartControls';
import { EventTable } from './EventTable';
import { MethodControls } from './MethodControls';
import { SeriesChart } from './SeriesChart';
import { StationList } from './StationList';
import { Summary } from './Summary';
import { spanAround, wholeSpan } from './span';
import { useAnalysis } from './useAnalysis';

export function StationView({ workspace }: { workspace: Workspace }): ReactElement {
  const stationId = useShared((state) => state.stationId);
  const station = workspace.stations.find(({ id }) => id === stationId) ?? workspace.stations[0];
  const [options, setOptions] = useState(workspace.options);
  const [removeTrend, setRemoveTrend] = useState(true);
  return (
    <div className="station-view">
      <StationList key={workspace.opening} stations={workspace.stations} chosen={station.id} />
      <div className="station">
        <MethodControls options={options} givenModel={workspace.options.model} onChange={setOptions} />
        <Station
          key={`${workspace.opening} ${station.id}`}
          station={station}
          options={options}
          removeTrend={removeTrend}
          onRemoveTrend={setRemoveTrend}
        />
      </div>
    </div>
  );
}

interface StationProps {
  readonly station: StationEntry;
  readonly options: DetectionOptions;
  readonly removeTrend: boolean;
  onRemoveTrend(removeTrend: boolean): void;
}

function Station({ station, options, removeTrend, onRemoveTrend }: StationProps): ReactElement {
  const [span, setSpan] = useState(() => wholeSpan(station));
  const { shown, state, retry } = useAnalysis(station.id, options, span, removeTrend);
  if (state === 'stopped' || !shown) {
    return (
      <div className="hint" aria-busy={state === 'working'}>
        {state === 'stopped' ? (
          <>
            <p>The filter was stopped before it finished {station.id}.</p>
            <Button size="xs" onClick={retry}>
              Run again
            </Button>
          </>
        ) : (
          <p>Filtering {station.id}…</p>
        )}
      </div>
    );
  }
  const { result, chart } = shown;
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
