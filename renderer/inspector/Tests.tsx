import type { ReactElement } from 'react';
import { numberText } from '../../shared/wording';
import { useMoment } from '../replay/Moment';

const shown = (value: number | null | undefined): string =>
  value === null || value === undefined ? '–' : numberText(value, 4);

export function Tests(): ReactElement | null {
  const moment = useMoment();
  if (!moment) return null;
  const ofStep = { name: 'χ² of this step', statistic: moment.filtered?.chiSquare, threshold: null };
  return (
    <div className="step-table tests">
      <table aria-label="Tests">
        <thead>
          <tr>
            <td className="long-names" />
            <th scope="col">statistic</th>
            <th scope="col">threshold</th>
          </tr>
        </thead>
        <tbody>
          {[ofStep, ...moment.tests].map(({ name, statistic, threshold }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{shown(statistic)}</td>
              <td>{shown(threshold)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        <b>Verdict:</b> {moment.verdict.text}
      </p>
    </div>
  );
}
