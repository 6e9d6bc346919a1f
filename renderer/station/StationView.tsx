import { type ReactElement, useLayoutEffect, useState } from 'react';
import type { AnalysedStation, Subject } from '../../shared/calls/station';
import type { StationEntry } from '../../shared/calls/workspace';
import { SmallButton } from '../common/SmallButton';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import { enter, usePlayhead, zoomTo } from '../replay/playhead';
import { useShared, useWorkspace } from '../store';
import { Analysis } from './Analysis';
import { ChartControls, type Comparison } from './ChartControls';
import './station.css';

export function StationView({ station }: { station: StationEntry }): ReactElement {
  const [comparison, setComparison] = useState<Comparison>({ neighbour: undefined, isSubtracted: false });
  const { neighbour, isSubtracted } = comparison;
  const wanted: Subject = { station: station.id, minus: isSubtracted ? neighbour : undefined };
  const asked = useCall('station.analyse', wanted);
  const analysed = asked.value;
  const isEntered = useEntered(analysed);

  if (!analysed || !isEntered || asked.state === 'stopped') {
    return (
      <div className="analysis-waiting">
        <Waiting asked={asked} doing={`Filtering ${station.id}`} />
        {wanted.minus !== undefined && (
          <SmallButton onClick={() => setComparison({ neighbour, isSubtracted: false })}>
            Stop subtracting {wanted.minus}
          </SmallButton>
        )}
      </div>
    );
  }
  return (
    <Analysis
      key={analysed.entry.id}
      analysed={analysed}
      isStale={asked.state === 'working'}
      overlaid={isSubtracted ? undefined : neighbour}
    >
      <ChartControls neighbours={analysed.neighbours} comparison={comparison} onCompare={setComparison} />
    </Analysis>
  );
}

/** Puts the playhead on the analysed series, and at the moment that another view has sent it to. */
function useEntered(analysed: AnalysedStation | undefined): boolean {
  const opening = useWorkspace((workspace) => workspace.opening);
  const focus = useShared((state) => state.focus);
  const key = JSON.stringify([opening, analysed?.subject]);
  useLayoutEffect(() => {
    if (!analysed) return;
    enter(key, opening, analysed.subject, analysed.entry);
    if (!focus) return;
    zoomTo(focus.epochMs);
    useShared.setState({ focus: null });
  }, [analysed, key, opening, focus]);
  return usePlayhead((state) => state.key === key);
}
