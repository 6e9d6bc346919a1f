import { Checkbox, Tabs } from '@mantine/core';
import { LegendComponent, TitleComponent, TooltipComponent } from 'echarts/components';
import { use as register } from 'echarts/core';
import { type ReactElement, useCallback, useState } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import { wholeSpan } from '../../shared/chart/span';
import type { Comparison } from '../../shared/comparison/compare';
import type { StationDrawing } from '../../shared/comparison/drawings';
import { timeText } from '../../shared/wording';
import { Plot, type Surface } from '../common/Plot';
import { EventsByModel } from './EventsByModel';
import { NoiseTable } from './NoiseTable';
import { spectrumOption } from './spectrum-option';
import { innovationsOption, tracksOption } from './time-options';
import { Zoom } from './Zoom';

register([LegendComponent, TitleComponent, TooltipComponent]);

const CAPTIONS = {
  Tracks: 'Each model’s motion over the measurements.',
  Innovations: 'Each innovation in its own sigmas, and their running mean.',
  Spectrum: 'Lomb-Scargle periodogram of what each model leaves; dashed, its noise model.',
  Noise: 'The noise that goes with each model, north / east / up.',
  Detections: 'What the detector finds with each model at this station alone, north / east / up in mm.',
};
export type Picture = keyof typeof CAPTIONS;

interface Props {
  readonly station: StationEntry;
  readonly comparison: Comparison;
  readonly picture: Picture;
  onPicture(picture: Picture): void;
}

export function Pictures({ station, comparison, picture, onPicture }: Props): ReactElement {
  const [span, setSpan] = useState(() => wholeSpan(station));
  const [removeCommon, setRemoveCommon] = useState(true);
  const { result, drawings } = comparison;
  const drawing = comparison.station as StationDrawing;
  const { intervalMs } = station;
  const optionOf = useCallback(
    (surface: Surface) => {
      if (picture === 'Spectrum') return spectrumOption(drawing, drawings, surface);
      const view = { station: drawing, drawings, span, intervalMs };
      return picture === 'Tracks' ? tracksOption(view, removeCommon, surface) : innovationsOption(view, surface);
    },
    [picture, drawing, drawings, span, intervalMs, removeCommon],
  );

  const isThroughTime = picture === 'Tracks' || picture === 'Innovations';
  const names = drawings.map(({ name }) => name).join(', ');
  const when = isThroughTime
    ? ` from ${timeText(span.fromMs).slice(0, 16)} to ${timeText(span.toMs).slice(0, 16)} UTC`
    : '';
  const name = `${station.id} ${picture.toLowerCase()}`;
  // Another set of panels gets a new chart, since ECharts would keep the titles of the old.
  const plot = (
    <Plot
      key={names}
      name={name}
      description={`${name} of ${names}${when}. ${CAPTIONS[picture]}`}
      optionOf={optionOf}
    />
  );
  const contents = { Noise: <NoiseTable result={result} />, Detections: <EventsByModel result={result} /> };
  return (
    <Tabs className="pictures" variant="pills" value={picture} onChange={(chosen) => onPicture(chosen as Picture)}>
      <div className="models-bar">
        <Tabs.List aria-label="Pictures">
          {Object.keys(CAPTIONS).map((tab) => (
            <Tabs.Tab key={tab} value={tab}>
              {tab}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <span className="caption dimmed">{CAPTIONS[picture]}</span>
        {picture === 'Tracks' && (
          <Checkbox
            size="xs"
            label="Remove trend and steps"
            checked={removeCommon}
            onChange={({ currentTarget }) => setRemoveCommon(currentTarget.checked)}
          />
        )}
        {isThroughTime && <Zoom station={station} span={span} onSpan={setSpan} />}
      </div>
      {Object.keys(CAPTIONS).map((tab) => (
        <Tabs.Panel key={tab} value={tab} className={tab === picture ? 'picture' : undefined}>
          {tab === picture && (picture === 'Noise' || picture === 'Detections' ? contents[picture] : plot)}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
