// What the columns of an unlabelled table look like. This is only ever shown as a proposal.
import { type ColumnName, columnOf } from '../../../shared/formats/table/columns';
import { parseEpoch } from '../../../shared/formats/text/dates';
import { type Cut, widthOf } from './cut';

export function guessColumns({ labels, rows }: Cut): ColumnName[] {
  const names: ColumnName[] = Array.from({ length: widthOf(rows) }, (_, at) => columnOf(labels[at] ?? '').name);
  if (!Number.isNaN(parseEpoch(rows[0][0], 'dmy'))) names.splice(0, 4, 'epoch', 'north', 'east', 'up');
  return names;
}
