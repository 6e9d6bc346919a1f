import { DAY_MS, toIso } from '../../../geodesy/time';
import type { SeriesBuilder } from '../../series-builder';

/** Warns if the rows end more than a day before the header says that they do. */
export function checkLastEpoch(builder: SeriesBuilder, statedMs: number): SeriesBuilder {
  const { rows, lastEpochMs } = builder;
  if (lastEpochMs < statedMs - DAY_MS) {
    const [last, stated] = [lastEpochMs, statedMs].map((epochMs) => toIso(epochMs).slice(0, 10));
    rows.file.warn(rows.line, `the rows end on ${last} but the header says ${stated}; the file may be cut short`);
  }
  return builder;
}

/** Warns if the line that closes the rows is not near the end of the file. */
export function checkClosed(builder: SeriesBuilder, closingLine: string): SeriesBuilder {
  const { file, line } = builder.rows;
  const ending = file.decode(Math.max(0, file.bytes.length - 10_000), file.bytes.length).toUpperCase();
  if (!ending.includes(closingLine)) file.warn(line, `${closingLine} is missing; the file may be cut short`);
  return builder;
}
