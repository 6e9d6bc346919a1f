import { PALETTES, type Palette } from '../../shared/chart/palette';

/** After Okabe and Ito; one for each model that can be compared at once. */
const COLOURS = {
  light: ['#0072b2', '#d55e00', '#007a5a', '#a8326e', '#212529', '#9a7b00', '#6a4fc0', '#2595b5'],
  dark: ['#56b4e9', '#f08a3c', '#2cc79b', '#e898c4', '#f1f3f5', '#f0e442', '#b3a0f5', '#a5e8f0'],
};
const DASHES = [[], [7, 3], [], [2, 2], [9, 3, 2, 3], [4, 4], [12, 3], [1, 4]];

export interface Stroke {
  readonly color: string;
  readonly dashes: number[];
  readonly width: number;
}

/** How a model is drawn, by its place among the candidates. No two differ by colour alone. */
export function strokeOf(place: number, palette: Palette): Stroke {
  const color = COLOURS[palette === PALETTES.dark ? 'dark' : 'light'][place];
  return { color, dashes: DASHES[place], width: place === 0 ? 2.4 : 1.5 };
}
