import type { Midas, StationComparison } from '../../shared/comparison/result';
import type { ByComponent } from '../../shared/detection/result';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import type { TableRow } from '../common/TableExport';

/** The ranking for a file, with MIDAS in the last row. */
export function rankingRows({ id, models, midas }: StationComparison): TableRow[] {
  const rows = models.map(
    (model): TableRow => ({
      station: id,
      rank: model.rank,
      model: model.name,
      logLikelihood: model.logLikelihood,
      parameters: model.parameters,
      aic: model.aic,
      bic: model.bic,
      deltaAic: model.deltaAic,
      deltaBic: model.deltaBic,
      ...spread('InnovationRmsMm', model.innovationRms),
      whitenessPValue: model.whiteness?.pValue ?? null,
      events: model.events.length,
      ...velocityOf(model),
      velocityAt: model.velocityAt,
      ...spread('WhiteMm', model.noise.white),
      ...spread('FlickerMmPerYear025', model.noise.flicker),
      ...spread('WalkMmPerYear05', model.noise.randomWalk),
    }),
  );
  const blank = Object.fromEntries(Object.keys(rows[0]).map((heading) => [heading, null]));
  return [...rows, { ...blank, station: id, model: 'MIDAS', ...velocityOf(midas) }];
}

function velocityOf({ velocity, velocitySigma }: Omit<Midas, 'note'>): TableRow {
  return { ...spread('VelocityMmPerYear', velocity), ...spread('VelocitySigmaMmPerYear', velocitySigma) };
}

function spread(quantity: string, values: ByComponent): TableRow {
  return Object.fromEntries(COMPONENTS.map((component) => [component + quantity, values[component]]));
}
