// The paper's quartile test at every epoch, on the innovations v = z − H x⁻ of the paper's filter at each station.
import type { Progress } from '../detection/findings';
import { epochGrid } from '../detection/network/epoch-grid';
import type { DetectionOptions } from '../detection/options';
import { paperSetup } from '../detection/paper/paper-filter';
import { LEAST_STATIONS } from '../detection/reference/ensemble';
import { quartileFences } from '../detection/reference/reference-test';
import { FilterRun } from '../filter/run';
import { COMPONENTS } from '../geodesy/local-frame';
import { allocateColumn, epochsOf, type Series } from '../series/series';
import { median } from '../statistics/robust';

/** Over a station's first epochs the filter has nothing to predict from. */
const STARTING_EPOCHS = 12;

export interface NetworkInnovations {
  readonly stations: readonly string[];
  readonly epochsMs: Float64Array;
  /** The stations seen at epoch k fill the rows from `firstRows[k]` up to `firstRows[k + 1]`. */
  readonly firstRows: Uint32Array;
  /** By row, an index of `stations`. */
  readonly stationRanks: Uint32Array;
  /** North, east and up. */
  readonly components: readonly ComponentInnovations[];
}

export interface ComponentInnovations {
  /** By row; NaN where there is none. */
  readonly innovationsMm: Float64Array;
  /** These are by epoch. The fences are NaN with fewer than three stations. */
  readonly mediansMm: Float64Array;
  readonly lowerMm: Float64Array;
  readonly upperMm: Float64Array;
  /** How far from the median the farthest station lies. */
  readonly straysMm: Float64Array;
}

/** Takes the stations without the reference, whose own innovation is zero. */
export function networkInnovations(
  network: readonly Series[],
  options: DetectionOptions,
  progress?: Progress,
): NetworkInnovations {
  const { epochsMs, slots } = epochGrid(network);
  const firstRows = new Uint32Array(epochsMs.length + 1);
  for (const own of slots) for (const slot of own) firstRows[slot + 1]++;
  for (let slot = 0; slot < epochsMs.length; slot++) firstRows[slot + 1] += firstRows[slot];

  const rows = epochsOf(network);
  const nextRows = firstRows.slice();
  const stationRanks = new Uint32Array(rows);
  const columns = COMPONENTS.map(() => allocateColumn(rows).fill(Number.NaN));
  for (const [rank, series] of network.entries()) {
    const run = new FilterRun(paperSetup(series, options));
    const { components } = run.setup;
    for (let index = 0; index < series.epochsMs.length; index++) {
      run.step(index);
      const row = nextRows[slots[rank][index]]++;
      stationRanks[row] = rank;
      if (index < STARTING_EPOCHS) continue;
      for (let c = 0; c < components.length; c++) columns[components[c]][row] = run.filter.innovation[c];
    }
    progress?.((rank + 1) / (network.length + 1));
  }
  const stations = network.map(({ station }) => station);
  return { stations, epochsMs, firstRows, stationRanks, components: columns.map((mm) => withFences(mm, firstRows)) };
}

function withFences(innovationsMm: Float64Array, firstRows: Uint32Array): ComponentInnovations {
  const epochs = firstRows.length - 1;
  const [mediansMm, lowerMm, upperMm, straysMm] = [0, 1, 2, 3].map(() => allocateColumn(epochs).fill(Number.NaN));
  for (let slot = 0; slot < epochs; slot++) {
    const valuesMm: number[] = [];
    for (let row = firstRows[slot]; row < firstRows[slot + 1]; row++) {
      if (!Number.isNaN(innovationsMm[row])) valuesMm.push(innovationsMm[row]);
    }
    if (valuesMm.length === 0) continue;
    mediansMm[slot] = median(valuesMm);
    straysMm[slot] = valuesMm.reduce((most, valueMm) => Math.max(most, Math.abs(valueMm - mediansMm[slot])), 0);
    if (valuesMm.length >= LEAST_STATIONS) [lowerMm[slot], upperMm[slot]] = quartileFences(valuesMm);
  }
  return { innovationsMm, mediansMm, lowerMm, upperMm, straysMm };
}
