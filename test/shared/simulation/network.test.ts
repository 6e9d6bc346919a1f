import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { demoNetwork } from '../../../shared/simulation/demo';
import { flickerNoise } from '../../../shared/simulation/noise';
import { Random } from '../../../shared/simulation/random';
import { expectWithin } from '../../support/numbers';
import { hourlySeries } from '../../support/series';

test('a seed decides the series', () => {
  expect(hourlySeries(1, 100)).toEqual(hourlySeries(1, 100));
  expect(hourlySeries(1, 100).positionsMm[0]).not.toBe(hourlySeries(2, 100).positionsMm[0]);
});

test('differences of flicker noise have the variance 4/π that theory gives', () => {
  const noise = flickerNoise(new Random(1), 8000);
  const differences = noise.subarray(1).map((value, index) => value - noise[index]);
  expectWithin(Matrix.rowVector([...differences]).variance(), 4 / Math.PI, 0.06);
});

test('flicker noise is the plain sum of its driving noise under the weights 1, 1/2, 3/8, 5/16', () => {
  const [a, b, c, d] = new Random(2).normals(4);
  const byHand = [a, b + a / 2, c + b / 2 + (3 * a) / 8, d + c / 2 + (3 * b) / 8 + (5 * a) / 16];
  expectWithin(flickerNoise(new Random(2), 4), byHand, 1e-12);
});

test('the demo shows the events that were put into it, and no others', async () => {
  const { events } = (await detectNetwork(demoNetwork(), detectionOptions())).result;
  expect(events.map(({ station, kind, onset }) => `${station} ${kind} ${onset}`)).toEqual([
    'SIM1 jump 2024-04-11T06:30:00Z',
    'SIM3 jump 2024-03-24T10:30:00Z',
    'SIM4 excursion 2024-03-13T03:30:00Z',
  ]);
});
