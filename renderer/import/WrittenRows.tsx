// biome-ignore-all lint/suspicious/noArrayIndexKey: a field is known only by its place
import type { ReactElement } from 'react';
import type { ColumnName } from '../../shared/formats/table/columns';
import { SmallButton } from '../common/SmallButton';
import { type CorrectingProps, mirrored, namesOf, renamed, tableNamesOf, withColumns } from './correcting';

/** The others go by their names in `--columns`. */
const MEANINGS: Partial<Record<ColumnName, string>> = {
  '-': 'not read',
  epoch: 'date',
  mjd: 'MJD',
  week: 'GPS week',
  doy: 'day of year',
  dow: 'day of week',
  sow: 's of week',
  snorth: 'σ north',
  seast: 'σ east',
  sup: 'σ up',
  rne: 'ρ NE',
  rnu: 'ρ NU',
  reu: 'ρ EU',
  x: 'X',
  y: 'Y',
  z: 'Z',
  sx: 'σ X',
  sy: 'σ Y',
  sz: 'σ Z',
  rxy: 'ρ XY',
  rxz: 'ρ XZ',
  ryz: 'ρ YZ',
};

/** The file's first rows, with a choice of meaning above each column. */
export function WrittenRows(props: CorrectingProps): ReactElement {
  const { start, preview, read, change } = props;
  const { columns, rows, proposal } = preview;
  const names = namesOf(props);
  const base = tableNamesOf(props);
  const swapped = mirrored(base);
  const isProposed = !read.columns && proposal?.read.columns !== undefined;
  return (
    <>
      <div className="import-heading">
        <h4>First rows, as written</h4>
        {swapped.some((name, at) => name !== base[at]) && (
          <SmallButton onClick={() => change(withColumns(props, swapped))}>Swap north and east</SmallButton>
        )}
      </div>
      <div className="import-rows">
        <table aria-label="First rows, as written">
          <thead>
            <tr>
              {names.map((name, field) => (
                <th key={field} scope="col">
                  <select
                    className="plain-field"
                    aria-label={`Column ${field + 1}`}
                    data-proposed={isProposed || undefined}
                    value={name}
                    onChange={({ currentTarget }) =>
                      change(withColumns(props, renamed(base, field, currentTarget.value as ColumnName)))
                    }
                  >
                    {start.columnNames.map((choice) => (
                      <option key={choice} value={choice}>
                        {MEANINGS[choice] ?? choice}
                      </option>
                    ))}
                  </select>
                  <div>{columns[field].label}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((fields, row) => (
              <tr key={row}>
                {fields.map((text, field) => (
                  <td key={field} className={columns[field]?.name === '-' ? 'dimmed' : undefined}>
                    {text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
