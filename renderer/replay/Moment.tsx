import { createContext, type ReactElement, type ReactNode, useContext, useEffect, useMemo, useRef } from 'react';
import type { InspectedMoment, InspectorView } from '../../shared/calls/replay';
import type { AnalysedStation } from '../../shared/calls/station';
import { STEP_STAGES } from '../../shared/chart/step-stages';
import { useCall } from '../common/useCall';
import { useDisplay } from '../station/display';
import { fail } from '../store';
import { arrive, usePlayhead } from './playhead';
import { usePlayback } from './usePlayback';

const MomentContext = createContext<InspectedMoment | undefined>(undefined);

/** The last epoch that has arrived, which may be a little behind the playhead. */
export function useMoment(): InspectedMoment | undefined {
  return useContext(MomentContext);
}

export function useInspectorView({ geocentricObstacle }: AnalysedStation): InspectorView {
  const { frame, axis, asCorrelation } = useDisplay();
  return { frame: geocentricObstacle ? 'local' : frame, axis, asCorrelation };
}

/** Asks for the playhead's epoch. Only what calls `useMoment` is drawn again when it comes. */
export function MomentProvider({
  analysed,
  children,
}: {
  analysed: AnalysedStation;
  children: ReactNode;
}): ReactElement {
  const subject = usePlayhead((state) => state.subject);
  const index = usePlayhead((state) => state.index);
  const span = usePlayhead((state) => state.span);
  const { withInspector, closedTables } = useDisplay();
  const tables = useMemo(
    () => STEP_STAGES.flatMap((stage) => stage.tables).filter((name) => withInspector && !closedTables.includes(name)),
    [withInspector, closedTables],
  );
  const request = { ...subject, ...span, ...useInspectorView(analysed), index, tables };
  const { value: moment, error } = useCall('replay.step', request, true);
  usePlayback();

  const shownIndex = useRef(index);
  useEffect(() => {
    const now = usePlayhead.getState();
    if (!moment || (moment.index !== now.index && !now.isPlaying)) return;
    arrive(moment.epochMs, moment.index !== shownIndex.current);
    shownIndex.current = moment.index;
  }, [moment]);
  useEffect(() => {
    if (error) fail(error);
  }, [error]);
  return <MomentContext value={moment}>{children}</MomentContext>;
}
