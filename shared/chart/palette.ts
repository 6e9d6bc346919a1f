/** After Okabe and Ito. Shapes and dashes differ too, so nothing rests on colour alone. */
export const PALETTES = {
  light: {
    text: '#343a40',
    grid: '#e9ecef',
    axis: '#adb5bd',
    measured: '#8d959d',
    filtered: '#0072b2',
    band: 'rgba(0, 114, 178, 0.25)',
    outlier: '#d55e00',
    event: '#a8326e',
    smoothed: '#111111',
    neighbour: '#2fb597',
    gap: '#6b4f1d',
    history: '#5f3dc4',
    tests: ['#007a5a', '#9a8a55'],
  },
  dark: {
    text: '#c9c9c9',
    grid: '#333333',
    axis: '#696969',
    measured: '#7c838a',
    filtered: '#56b4e9',
    band: 'rgba(86, 180, 233, 0.3)',
    outlier: '#e69f00',
    event: '#e898c4',
    smoothed: '#f5f5f5',
    neighbour: '#2a9d83',
    gap: '#c9b27c',
    history: '#b197fc',
    tests: ['#2cc79b', '#a89c6a'],
  },
};

export type Palette = (typeof PALETTES)['light'];
