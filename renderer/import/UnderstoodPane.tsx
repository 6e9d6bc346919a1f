import { type ReactElement, useCallback } from 'react';
import type { ShownStation, Understood } from '../../shared/calls/preview';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import { wholeSpan } from '../../shared/chart/span';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { count, timeText } from '../../shared/wording';
import { Plot, type Surface } from '../common/Plot';
import { dots, panelsOption, timeAxis } from '../models/panels';

interface Props {
  readonly understood: Understood;
  showStation(station: string): void;
}

export function UnderstoodPane({ understood: { stations, shown }, showStation }: Props): ReactElement {
  const { id, epochs, firstMs, lastMs, referenceFrame, place } = shown;
  const facts = [
    count(epochs, 'epoch'),
    `${timeText(firstMs)} to ${timeText(lastMs)}`,
    referenceFrame,
    place && `${degrees(place.latitudeDegrees, 'N', 'S')} ${degrees(place.longitudeDegrees, 'E', 'W')}`,
  ];
  return (
    <>
      <div className="import-heading">
        <h4>As understood</h4>
        {stations.length === 1 ? (
          <b>{id}</b>
        ) : (
          <label>
            {count(stations.length, 'station')}{' '}
            <select className="plain-field" value={id} onChange={(event) => showStation(event.currentTarget.value)}>
              {stations.map((station) => (
                <option key={station.id}>{station.id}</option>
              ))}
            </select>
          </label>
        )}
        <span>{facts.filter(Boolean).join(' · ')}</span>
      </div>
      <div className="import-understood">
        <EarliestEpochs station={shown} />
        <SmallPlot station={shown} />
      </div>
    </>
  );
}

function degrees(angle: number, positive: string, negative: string): string {
  return `${Math.abs(angle).toFixed(3)}° ${angle < 0 ? negative : positive}`;
}

function EarliestEpochs({ station }: { station: ShownStation }): ReactElement {
  return (
    <table aria-label="Earliest epochs, as understood">
      <thead>
        <tr>
          <th scope="col">Epoch (UTC)</th>
          {COMPONENTS.map((component) => (
            <th key={component} scope="col">
              {COMPONENT_TITLES[component]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {station.earliest.map(({ epochMs, positionMm, sigmasMm }) => (
          <tr key={epochMs}>
            <td>{timeText(epochMs)}</td>
            {COMPONENTS.map((component, c) => (
              <td key={component}>
                {positionMm[c]?.toFixed(2) ?? '-'}
                {sigmasMm[c] !== null && ` ± ${sigmasMm[c].toFixed(2)}`}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function SmallPlot({ station }: { station: ShownStation }): ReactElement {
  const optionOf = useCallback(
    (surface: Surface) => {
      const { epochsMs, componentsMm } = station.plot;
      const yAxes = COMPONENTS.map((component) => ({
        type: 'value',
        name: COMPONENT_TITLES[component].replace(' (mm)', ''),
        scale: true,
        splitNumber: 2,
      }));
      const seriesAt = (row: number) => [
        dots(
          surface.palette.filtered,
          epochsMs.map((epochMs, at) => [epochMs, componentsMm[row][at]]),
        ),
      ];
      const titles = [`${station.id}, in mm from its first position`];
      return panelsOption({ titles, xAxis: timeAxis(wholeSpan(station)), yAxes, seriesAt }, surface);
    },
    [station],
  );
  return (
    <Plot name={`${station.id} as read`} description={`North, east and up of ${station.id}`} optionOf={optionOf} />
  );
}
