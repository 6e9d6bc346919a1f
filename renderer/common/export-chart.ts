import type { EChartsOption } from 'echarts';
import { init } from 'echarts/core';
import { saveFile } from './save-file';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const PNG_PIXEL_RATIO = 2;

export function saveAsSvg(name: string, option: EChartsOption, size: Size): void {
  const drawing = init(null, null, { ...size, renderer: 'svg', ssr: true });
  drawing.setOption(option);
  saveFile(`${name}.svg`, drawing.renderToSVGString(), 'image/svg+xml');
  drawing.dispose();
}

export function saveAsPng(name: string, option: EChartsOption, size: Size): void {
  const drawing = init(document.createElement('div'), null, { ...size, devicePixelRatio: PNG_PIXEL_RATIO });
  drawing.setOption(option);
  const canvas = drawing.renderToCanvas({ pixelRatio: PNG_PIXEL_RATIO });
  canvas.toBlob((picture) => {
    if (picture) saveFile(`${name}.png`, picture, 'image/png');
    drawing.dispose();
  });
}
