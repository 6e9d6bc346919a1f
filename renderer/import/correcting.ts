// What each control makes of a file's options.
import type { FilePreview, PreviewStart } from '../../shared/calls/preview';
import type { ReadOptions } from '../../shared/formats/format';
import type { ColumnName } from '../../shared/formats/table/columns';

export interface CorrectingProps {
  readonly start: PreviewStart;
  readonly preview: FilePreview;
  /** The file's options, which may be newer than the preview. */
  readonly read: ReadOptions;
  change(read: ReadOptions): void;
}

const MIRRORED: readonly (readonly [ColumnName, ColumnName])[] = [
  ['north', 'east'],
  ['snorth', 'seast'],
  ['rnu', 'reu'],
  ['latitude', 'longitude'],
];

export function namesOf({ preview, read }: CorrectingProps): ColumnName[] {
  return preview.columns.map(({ name }, at) => (read.columns ? (read.columns[at] ?? '-') : name));
}

/** What a change of columns starts from. A plain table may need other fields than the format has read. */
export function tableNamesOf(props: CorrectingProps): readonly ColumnName[] {
  return (!props.read.columns && props.preview.understood?.asTable.columns) || namesOf(props);
}

/** Only a plain table takes other columns. It keeps what the format had settled, but not what is only proposed. */
export function withColumns({ preview, read }: CorrectingProps, columns: readonly ColumnName[]): ReadOptions {
  const settled = Object.entries(read.format === 'table' ? {} : (preview.understood?.asTable ?? {})).filter(
    ([option]) => !(option in (preview.proposal?.read ?? {})),
  );
  return { ...Object.fromEntries(settled), ...read, format: 'table', columns };
}

export function withFormat(props: CorrectingProps, format: string | undefined): ReadOptions {
  if (format === 'table' && props.preview.understood) return withColumns(props, tableNamesOf(props));
  const { encoding, sheet } = props.read;
  return { encoding, sheet, format };
}

/** A name that another column has trades places with it. */
export function renamed(names: readonly ColumnName[], field: number, name: ColumnName): ColumnName[] {
  return names.map((old, at) => (at === field ? name : old === name && name !== '-' ? names[field] : old));
}

export function mirrored(names: readonly ColumnName[]): ColumnName[] {
  return names.map((name) => MIRRORED.find((pair) => pair.includes(name))?.find((other) => other !== name) ?? name);
}
