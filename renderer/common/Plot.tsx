import { useElementSize } from '@mantine/hooks';
import type { EChartsOption } from 'echarts';
import { LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, TitleComponent } from 'echarts/components';
import { type EChartsType, init, use as register } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { PALETTES, type Palette } from '../../shared/chart/palette';
import { ExportMenu } from './ExportMenu';
import { type Size, saveAsPng, saveAsSvg } from './export-chart';
import { usePalette } from './usePalette';

// A view that needs more of ECharts registers that itself.
register([LineChart, ScatterChart, GridComponent, LegendComponent, TitleComponent, CanvasRenderer, SVGRenderer]);

export interface Surface extends Size {
  readonly palette: Palette;
  /** For a file, which has no controls and needs its own legend. */
  readonly isExport: boolean;
}

interface Props {
  /** Names the exported file, such as "P157 spectrum". */
  readonly name: string;
  /** What the picture shows, for those who cannot see it. */
  readonly description: string;
  /** The chart is drawn again when this function changes, so keep it with `useCallback`. */
  optionOf(surface: Surface): EChartsOption;
  /** Called once, to listen to the drawing's events. */
  onCreated?(drawing: EChartsType): void;
  /** Laid over the chart. */
  children?(size: Size): ReactNode;
}

/** An ECharts chart that fills its place in a flex box, follows the theme, and exports as PNG and SVG. */
export function Plot({ name, description, optionOf, onCreated, children }: Props): ReactElement {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const [element, setElement] = useState<HTMLDivElement | null>(null);
  const [drawing, setDrawing] = useState<EChartsType | null>(null);
  const palette = usePalette();

  const created = useEffectEvent((made: EChartsType) => onCreated?.(made));
  useEffect(() => {
    if (!element) return undefined;
    const made = init(element, null, { width: 100, height: 100 });
    created(made);
    setDrawing(made);
    return () => made.dispose();
  }, [element]);

  useEffect(() => {
    if (!drawing || drawing.isDisposed() || width === 0 || height === 0) return;
    if (drawing.getWidth() !== width || drawing.getHeight() !== height) drawing.resize({ width, height });
    const option = optionOf({ width, height, palette, isExport: false });
    drawing.setOption({ animation: false, ...option }, { replaceMerge: ['series', 'xAxis', 'yAxis', 'grid'] });
  }, [drawing, optionOf, palette, width, height]);

  // Files go into papers and reports, so they are light whatever the theme.
  const size = { width: Math.round(width), height: Math.round(height) };
  const forFile = (): EChartsOption => ({
    ...optionOf({ ...size, palette: PALETTES.light, isExport: true }),
    animation: false,
    backgroundColor: '#fff',
  });
  return (
    <div ref={ref} className="plot">
      <div ref={setElement} role="img" aria-label={description} />
      {width > 0 && children?.({ width, height })}
      <ExportMenu
        name={name}
        ways={{ PNG: () => saveAsPng(name, forFile(), size), SVG: () => saveAsSvg(name, forFile(), size) }}
      />
    </div>
  );
}
