import { csvLines, type Frame, obstacleToFrame } from '../write-csv';
import type { Writer } from './writer';

export function csvWriter(frame: Frame): Writer {
  return {
    id: 'csv',
    hasOffsets: false,
    holdsSeveral: true,
    obstacle: (series) => obstacleToFrame(series, frame),
    write: ({ series }) => [{ ending: '.csv', lines: csvLines([series], frame) }],
  };
}
