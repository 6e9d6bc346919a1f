// The program's icon, drawn here because a tray takes no SVG.
import { type NativeImage, nativeImage } from 'electron';

export type Mood = 'calm' | 'trouble' | 'alarm';
type Box = readonly [left: number, top: number, width: number, height: number];

const SIDE = 32;
const STEP: Box[] = [
  [4, 20, 14, 4],
  [14, 8, 4, 16],
  [14, 8, 14, 4],
];
const PAUSE: Box[] = [
  [9, 7, 5, 18],
  [18, 7, 5, 18],
];
const EXCLAMATION: Box[] = [
  [13, 4, 6, 15],
  [13, 22, 6, 6],
];
/** Each has a sign of its own, so that colour is not needed to tell them apart. */
const LOOKS: Record<Mood, { readonly rgb: number; readonly sign: readonly Box[] }> = {
  calm: { rgb: 0x0072b2, sign: STEP },
  trouble: { rgb: 0x8a6100, sign: PAUSE },
  alarm: { rgb: 0xd55e00, sign: EXCLAMATION },
};

export function trayIcon(mood: Mood): NativeImage {
  const { rgb, sign } = LOOKS[mood];
  const bgra = Buffer.alloc(4 * SIDE * SIDE);
  const paint = ([left, top, width, height]: Box, colour: number): void => {
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) bgra.writeUInt32LE(0xff000000 + colour, 4 * (y * SIDE + x));
    }
  };
  paint([0, 0, SIDE, SIDE], rgb);
  for (const box of sign) paint(box, 0xffffff);
  return nativeImage.createFromBitmap(bgra, { width: SIDE, height: SIDE, scaleFactor: 2 });
}
