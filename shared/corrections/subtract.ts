// A station less a second series, here called the model, as it most often is one of loading.
import { PACKED_LENGTH } from '../geodesy/covariance';
import { isSameStation } from '../history/match';
import { processingChangesOf } from '../history/processing';
import { sourceName } from '../series/cross-table';
import { joinStations } from '../series/join';
import { samplingIntervalDays } from '../series/sampling';
import {
  allocateColumn,
  type Columns,
  gatherRows,
  type ProcessingChange,
  presentComponents,
  type Series,
} from '../series/series';
import { count, timeText } from '../wording';
import { resampled } from './resample';
import { stationList } from './station-list';

/** Every model of a station is subtracted from it. A lone model goes with a lone station, whatever their names. */
export function lessModels<S extends Series>(
  network: readonly S[],
  subtracted: readonly Series[],
  warnings: string[],
): readonly S[] {
  if (subtracted.length === 0) return network;
  const models = continued(subtracted);
  const isLone = (all: readonly Series[]): boolean => new Set(all.map(({ station }) => sourceName(station))).size === 1;
  const isPair = isLone(network) && isLone(models);
  const unmatched: S[] = [];
  const result = network.map((series) => {
    const own = models.filter(({ station }) => isPair || isSameStation(station, series.station));
    if (own.length === 0) unmatched.push(series);
    return own.reduce<S>((rest, model) => less(rest, model, warnings), series);
  });
  if (unmatched.length > 0)
    warnings.push(
      `${stationList(unmatched)}: nothing is subtracted; the series to subtract are of ${stationList(models)}`,
    );
  return result;
}

/** Files that follow one another in time are one model. Those that overlap, as air and water loading do, stay two. */
function continued(models: readonly Series[]): Series[] {
  const chains: Series[][] = [];
  const follows = (model: Series, last: Series): boolean =>
    model.station === last.station &&
    model.epochsMs[0] >= last.epochsMs[last.epochsMs.length - 1] &&
    Math.abs(Math.log2(samplingIntervalDays(model.epochsMs) / samplingIntervalDays(last.epochsMs))) < 0.5;
  for (const model of models.toSorted((a, b) => a.epochsMs[0] - b.epochsMs[0])) {
    const chain = chains.find((parts) => follows(model, parts[parts.length - 1]));
    if (chain) chain.push(model);
    else chains.push([model]);
  }
  return chains.flatMap((parts) => joinStations(parts.map((series) => ({ series, file: '', format: '' }))).network);
}

function less<S extends Series>(series: S, model: Series, warnings: string[]): S {
  const warn = (text: string): S => {
    warnings.push(`${series.station}: ${text}`);
    return series;
  };
  const shared = presentComponents(model).filter((c) => presentComponents(series).includes(c));
  if (shared.length === 0) return warn(`nothing is subtracted, as ${model.station} has none of its components`);
  const { rows, ...atEpochs } = resampled(withAll(model, shared), series.epochsMs);
  const span = `${timeText(model.epochsMs[0])} to ${timeText(model.epochsMs[model.epochsMs.length - 1])}`;
  if (rows.length === 0) return warn(`nothing is subtracted, as ${model.station} (${span}) covers none of its epochs`);
  const lost = series.epochsMs.length - rows.length;
  if (lost > 0) warn(`${count(lost, 'epoch')} left out, beyond the ends or in gaps of the subtracted series (${span})`);

  // The components that are not shared come as NaN, or belong to none of the station's.
  const { positionsMm: ownMm, covariancesMm2: ownMm2 } = series;
  const epochsMs = allocateColumn(rows.length);
  const positionsMm = allocateColumn(3 * rows.length);
  const covariancesMm2 = ownMm2 && allocateColumn(PACKED_LENGTH * rows.length);
  const isWhole = shared.length === 3;
  for (let to = 0; to < rows.length; to++) {
    const row = rows[to];
    epochsMs[to] = series.epochsMs[row];
    for (let c = 0; c < 3; c++) positionsMm[3 * to + c] = ownMm[3 * row + c] - (atEpochs.positionsMm[3 * row + c] || 0);
    if (!covariancesMm2) continue;
    const from = PACKED_LENGTH * row;
    const addsTo = isWhole && !Number.isNaN(ownMm2[from] + ownMm2[from + 1] + ownMm2[from + 2]) ? PACKED_LENGTH : 3;
    for (let k = 0; k < PACKED_LENGTH; k++)
      covariancesMm2[PACKED_LENGTH * to + k] =
        ownMm2[from + k] + ((k < addsTo && atEpochs.covariancesMm2?.[from + k]) || 0);
  }
  const changes = changesOfBoth(series, model);
  return {
    ...series,
    ...{ epochsMs, positionsMm, covariancesMm2 },
    ...(changes.length > 0 && { processingChanges: changes }),
    ...(model.covariancesMm2 && { crossTable: undefined }),
  };
}

/** A step in the model would else pass for the station's. */
function changesOfBoth({ processingChanges: own = [] }: Series, model: Series): ProcessingChange[] {
  const added = processingChangesOf(model)
    .filter(({ epochMs }) => own.every((change) => change.epochMs !== epochMs))
    .map(({ epochMs, cause }) => ({ epochMs, cause: `subtracted series, ${cause}` }));
  return [...own, ...added].sort((a, b) => a.epochMs - b.epochMs);
}

/** The epochs that have all these components. */
function withAll(model: Columns, components: readonly number[]): Columns {
  const rows = new Uint32Array(model.epochsMs.length);
  let kept = 0;
  for (let row = 0; row < rows.length; row++) {
    let sumMm = 0;
    for (const c of components) sumMm += model.positionsMm[3 * row + c];
    if (!Number.isNaN(sumMm)) rows[kept++] = row;
  }
  return kept === rows.length ? model : gatherRows(model, rows.subarray(0, kept));
}
