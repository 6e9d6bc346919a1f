// What version-2/posun.db was left as by a monitor. All of it is simulated. Never save that file anew: it stands for the
// projects that users have, and must open, and go on monitoring, in every later release.
import { catchUp } from '../../../electron/monitor/catch-up';
import { Ledger } from '../../../electron/monitor/ledger';
import { readSettings } from '../../../electron/project/settings-file';
import { HOUR_MS } from '../../../shared/geodesy/time';
import { FIRST_HOUR_MS, simulatedChain, solutionsAt } from '../../support/simulated-hours';

/** It has been through so many hours, and its webhook has never answered. */
export const STORED_HOURS = 160;
const HOURS = 180;

const wobble = (hour, rank) => 2 * Math.sin((hour + 40 * rank) ** 2 + rank);

/** S001 jumps north at hour 60, and S002 east at hour 170. From hour 100 on, all are solved 80 mm higher. */
export const positionMm = (rank, hour) => [
  wobble(hour, rank) + (rank === 0 && hour >= 60 ? 40 : 0),
  wobble(hour, rank + 3) + (rank === 1 && hour >= 170 ? 40 : 0),
  wobble(hour, rank + 6) + (hour >= 100 ? 80 : 0),
];

const hours = Array.from({ length: HOURS }, (_, hour) => hour);
const network = ['S001', 'S002', 'S003'].map((station, rank) => ({
  station,
  epochsMs: Float64Array.from(hours, (hour) => FIRST_HOUR_MS + (hour + 0.5) * HOUR_MS),
  positionsMm: Float64Array.from(hours.flatMap((hour) => positionMm(rank, hour))),
  covariancesMm2: Float64Array.from(hours.flatMap(() => [1, 1, 1, 0, 0, 0])),
}));

/** Monitors up to an hour, and returns the new messages. */
export async function monitorUntil(project, folder, hour) {
  const messages = [];
  const antennasAt = (hourMs) => (hourMs < FIRST_HOUR_MS + 100 * HOUR_MS ? 'none' : 'simulated');
  await catchUp(
    simulatedChain((hourMs) => solutionsAt(network, hourMs, { antennas: antennasAt(hourMs) })),
    {
      ledger: new Ledger(project),
      settings: readSettings(folder),
      range: { fromMs: FIRST_HOUR_MS, toMs: FIRST_HOUR_MS + hour * HOUR_MS },
      signal: new AbortController().signal,
      tell: ({ message }) => message && messages.push(message),
    },
  );
  return messages;
}
