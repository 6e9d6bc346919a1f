import type { Span } from '../chart/span';
import type { Progress } from '../detection/findings';
import type { Frame } from '../formats/write-csv';
import { indexAtOrAfter } from '../series/series';
import { Replay, type Replayable } from './replay';
import { type TableName, type TableView, tablesOf } from './tables';

/** A longer span is sampled evenly. */
const MOST_POINTS = 500;

export interface CellQuestion extends Span, Omit<TableView, 'axis'> {
  readonly frame: Frame;
  readonly table: TableName;
  /** By name, since states set in and components go missing. */
  readonly row: string;
  readonly column: string;
}

export interface CellHistory {
  readonly span: Span;
  /** Epoch and value; null where the step has no such cell. */
  readonly points: [number, number | null][];
  /** One step in so many is shown. */
  readonly stride: number;
}

/** One cell of the inspector's tables through time. */
export function cellHistory(
  { source, cell }: { source: Replayable; cell: CellQuestion },
  progress?: Progress,
): CellHistory {
  const replay = new Replay(source);
  const [start, end] = [cell.fromMs, cell.toMs + 1].map((epochMs) => indexAtOrAfter(replay.epochsMs, epochMs));
  const stride = Math.max(Math.ceil((end - start) / MOST_POINTS), 1);
  const points: CellHistory['points'] = [];
  for (let at = start; at < end; at += stride) {
    const replayed = replay.stepBy(replay.epochsMs[at]);
    if (!replayed) continue;
    const { rows, columns, values } = tablesOf(replay.inFrame(replayed.step, cell.frame), { ...cell, axis: null })[
      cell.table
    ];
    const row = values[rows.findIndex(({ name }) => name === cell.row)];
    points.push([replayed.epochMs, row?.[columns.findIndex(({ name }) => name === cell.column)] ?? null]);
    progress?.((at - start) / (end - start));
  }
  return { span: { fromMs: cell.fromMs, toMs: cell.toMs }, points, stride };
}
