import type { Handlers } from '../../../shared/calls/call';
import type { REPLAY_CALLS } from '../../../shared/calls/replay';
import type { Subject } from '../../../shared/calls/station';
import { parseEpoch } from '../../../shared/formats/text/dates';
import type { Player } from '../../../shared/replay/player';
import { shownAxis, tablesOf } from '../../../shared/replay/tables';
import type { Workbench } from '../workbench';

export function replayHandlers(workbench: Workbench): Handlers<typeof REPLAY_CALLS> {
  const playerOf = async ({ station, minus }: Subject): Promise<Player> =>
    (await workbench.analyses.ofStation(station, minus)).player;
  return {
    'replay.locate': async ({ time, offset, ...subject }) => {
      const epochMs = typeof time === 'string' ? parseEpoch(time.trim()) : time;
      if (Number.isNaN(epochMs)) throw new Error('Write a time like 2024-12-05 or 2024-12-05 18:44');
      return (await playerOf(subject)).locate(epochMs, offset);
    },
    'replay.step': async (request) => {
      const moment = (await playerOf(request)).momentAt(request.index, request.frame, request);
      if (!moment.filtered) return { ...moment, filtered: null };
      const { step, ...rest } = moment.filtered;
      const { components, states, chiSquare } = step;
      const axis = shownAxis(step, request.axis);
      const all = tablesOf(step, { axis, asCorrelation: request.asCorrelation });
      const tables = Object.fromEntries(request.tables.map((name) => [name, all[name]]));
      return { ...moment, filtered: { ...rest, components, axis, states: states.length, chiSquare, tables } };
    },
    'replay.cell': async (cell) => {
      const { source } = (await playerOf(cell)).replay;
      return workbench.jobs.during('cell', 'Following the cell', (job) => job.run('cellHistory', { source, cell }));
    },
  };
}
