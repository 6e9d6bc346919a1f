import type { EChartsOption } from 'echarts';
import { LegendComponent, TitleComponent } from 'echarts/components';
import { use as register } from 'echarts/core';
import { type ReactElement, useCallback, useState } from 'react';
import type { Size } from '../common/export-chart';
import { Plot, type Surface } from '../common/Plot';
import { chooseStation, showStation, useWorkspace } from '../store';
import type { Point } from './map/viewport';
import { Steerable } from './Steerable';
import { Tip } from './Tip';
import { epochAt, MARGIN, plotPixels } from './time-axis';
import type { TimeSpan } from './useTimeSpan';

register([LegendComponent, TitleComponent]);

/** What lies under the pointer. */
export interface Pointed {
  readonly station: string;
  readonly epochMs: number;
  readonly lines: readonly string[];
}

interface Props {
  readonly name: string;
  readonly description: string;
  readonly time: TimeSpan;
  optionOf(surface: Surface): EChartsOption;
  /** `share` is how far down the plot the pointer is, from 0 to below 1. */
  pointedAt(epochMs: number, share: number, msPerPixel: number): Pointed | null;
}

/** A chart over the network's time, which pans and zooms like the map. */
export function TimePlot({ name, description, time, optionOf, pointedAt }: Props): ReactElement {
  const [pointer, setPointer] = useState<Point | null>(null);
  const { span } = time;
  const isSimulated = useWorkspace((workspace) => workspace.isSimulated);
  const labelledOption = useCallback(
    (surface: Surface): EChartsOption => {
      const title = { text: 'Simulated data', right: 4, top: 2, textStyle: { fontSize: 11 } };
      return { ...optionOf(surface), ...(isSimulated && surface.isExport && { title }) };
    },
    [optionOf, isSimulated],
  );
  const overlay = (size: Size): ReactElement => {
    const pixels = plotPixels(size.width);
    const at = (point: Point | null | undefined): Pointed | null => {
      if (!point) return null;
      const epochMs = Math.min(Math.max(epochAt(span, size.width, point[0]), span.fromMs), span.toMs);
      const share = (point[1] - MARGIN.top) / (size.height - MARGIN.top - MARGIN.bottom);
      return share >= 0 && share < 1 ? pointedAt(epochMs, share, (span.toMs - span.fromMs) / pixels) : null;
    };
    const using = (act: (pointed: Pointed) => void) => (point?: Point) => {
      const found = at(point);
      if (found) act(found);
    };
    const steering = {
      pan: ([right]: Point) => time.move(1, -right / pixels),
      // The moment under the pointer stays there.
      zoom: (factor: number, about?: Point) =>
        time.move(factor, about ? ((about[0] - MARGIN.left) / pixels - 0.5) * (1 - factor) : 0),
      reset: time.reset,
    };
    const pointed = at(pointer);
    return (
      <>
        <Steerable
          label="Time axis"
          steering={steering}
          onPoint={setPointer}
          onClick={using(({ station }) => chooseStation(station))}
          onOpen={using(({ station, epochMs }) => showStation(station, epochMs))}
        />
        {pointer && pointed && <Tip at={pointer} size={size} lines={pointed.lines} />}
      </>
    );
  };
  return (
    <Plot name={name} description={description} optionOf={labelledOption}>
      {overlay}
    </Plot>
  );
}
