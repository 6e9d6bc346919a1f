import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { saveFile } from '../../common/save-file';
import { COLOURS } from '../colours';
import { MapPicture, type MapPictureProps } from './MapPicture';

const PNG_PIXEL_RATIO = 2;

type Picture = Omit<MapPictureProps, 'colours'>;

/** Light whatever the theme, like the charts' files. */
function svgOf(picture: Picture): string {
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(<MapPicture {...picture} colours={COLOURS.light} />));
  const svg = new XMLSerializer().serializeToString(holder.children[0]);
  root.unmount();
  // XML has no way to write a control character, and a station's name may hold one.
  return svg.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}

export function saveMapAsSvg(name: string, picture: Picture): void {
  saveFile(`${name}.svg`, svgOf(picture), 'image/svg+xml');
}

export async function saveMapAsPng(name: string, picture: Picture): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgOf(picture))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_PIXEL_RATIO * image.width, PNG_PIXEL_RATIO * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  saveFile(`${name}.png`, await canvas.convertToBlob(), 'image/png');
}
