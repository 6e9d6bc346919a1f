import { useComputedColorScheme } from '@mantine/core';
import { PALETTES } from '../../shared/chart/palette';

export const COLOURS = {
  light: { ...PALETTES.light, paper: '#ffffff', sea: '#e6eff5', land: '#fbfaf6', coast: '#9aa5ad', faint: '#5c636a' },
  dark: { ...PALETTES.dark, paper: '#242424', sea: '#1a2229', land: '#2e2e2c', coast: '#626a70', faint: '#a3a3a3' },
};

export type Colours = (typeof COLOURS)['light'];

export function useColours(): Colours {
  return COLOURS[useComputedColorScheme('light', { getInitialValueInEffect: false })];
}
