import { pastOfBaseline } from '../history/baseline';
import { gatherRows, indexAtOrAfter, presentComponents, type Series } from './series';

/** One station less another, at the epochs that both have. Their errors are taken to be independent. */
export function baseline(own: Series, other: Series): Series {
  const rowIn = (epochMs: number): number => indexAtOrAfter(other.epochsMs, epochMs);
  const rows = Uint32Array.from(own.epochsMs.keys()).filter(
    (row) => other.epochsMs[rowIn(own.epochsMs[row])] === own.epochsMs[row],
  );
  const [a, b] = [
    gatherRows(own, rows),
    gatherRows(
      other,
      rows.map((row) => rowIn(own.epochsMs[row])),
    ),
  ];
  const ofOther = b.covariancesMm2;
  const series = {
    ...own,
    ...pastOfBaseline(own, other),
    station: `${own.station} − ${other.station}`,
    epochsMs: a.epochsMs,
    positionsMm: a.positionsMm.map((valueMm, at) => valueMm - b.positionsMm[at]),
    covariancesMm2: a.covariancesMm2?.map((valueMm2, at) => valueMm2 + (ofOther?.[at] || 0)) ?? ofOther,
    crossTable: undefined,
    referenceFrame: own.referenceFrame === other.referenceFrame ? own.referenceFrame : null,
  };
  if (presentComponents(series).length === 0)
    throw new Error(`${own.station} and ${other.station} have no epoch in common`);
  return series;
}
