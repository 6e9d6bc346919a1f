import fc from 'fast-check';
import { expect, test } from 'vitest';
import { corrected } from '../../../shared/corrections/apply';
import { DAY_MS } from '../../../shared/geodesy/time';
import { expectWithin } from '../../support/numbers';
import { FIRST_MS, seriesOf } from '../../support/series';

const range = (first, last, step = 1) =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, k) => first + k * step);
const along = (days, path = (_day) => [0, 0, 0], station = 'TEST') => ({
  ...seriesOf(days.map((day) => [day, ...path(day)])),
  station,
});
const daysOf = ({ epochsMs }) => Array.from(epochsMs, (epochMs) => (epochMs - FIRST_MS) / DAY_MS);
const upsOf = ({ positionsMm }) => positionsMm.filter((_, at) => at % 3 === 2);
const less = (series, ...models) => {
  const { network, warnings } = corrected([series], {}, models);
  return { ...network[0], warnings };
};

test('a sparser model is interpolated, and its variances add', () => {
  const rest = less(
    along(range(0, 4)),
    along([0, 4], (day) => [day, 0, 10 - 2 * day]),
  );
  expectWithin(upsOf(rest), [-10, -8, -6, -4, -2], 1e-12);
  expectWithin(rest.covariancesMm2.slice(6, 12), [2, 2, 18, 0, 0, 0], 1e-12);
  expect(rest.warnings).toEqual([]);
});

test('a denser model is averaged over the session, so a daily tide in it cancels', () => {
  const tide = (day) => [0, 0, 3 + day + 5 * Math.cos(2 * Math.PI * day)];
  expectWithin(upsOf(less(along(range(0, 3)), along(range(-1, 4, 0.25), tide))), [-3, -4, -5, -6], 1e-9);
});

test('the session of a campaign is its day', () => {
  const rest = less(
    along([0, 100, 200]),
    along(range(-5, 205), (day) => [0, 0, day % 100 === 0 ? 7 : 0]),
  );
  expectWithin(upsOf(rest), [-7, -7, -7], 1e-12);
});

test('epochs beyond the ends and in long gaps are left out and counted, and a short gap is bridged', () => {
  const rest = less(along(range(0, 30)), along([2, 3, 4, 7, 8, 20, 21, 22.001]));
  expect(daysOf(rest)).toEqual([2, 3, 4, 5, 6, 7, 8, 20, 21, 22]);
  expect(rest.warnings).toEqual([expect.stringMatching(/^TEST: 21 epochs left out/)]);
});

test('a model that has nothing in common with the station leaves it alone, and says so', () => {
  const station = along(range(0, 3), () => [1, 2, Number.NaN]);
  expect(less(station, along(range(9, 12)))).toEqual({
    ...station,
    warnings: [expect.stringMatching(/none of its epochs/)],
  });
  expect(
    less(
      station,
      along(range(0, 3), () => [Number.NaN, Number.NaN, 1]),
    ).warnings[0],
  ).toMatch(/none of its components/);
});

test('components that the model lacks stay, and so does the cross table if it has no sigmas', () => {
  const station = { ...along([0, 1], () => [1, 2, 3]), crossTable: {} };
  const model = along([0, 1], () => [Number.NaN, Number.NaN, 10]);
  const rest = less(station, { ...model, covariancesMm2: null });
  expect(rest).toEqual({ ...station, positionsMm: Float64Array.of(1, 2, -7, 1, 2, -7), warnings: [] });
  expect(less(station, model).crossTable).toBeUndefined();
});

test('models go by name in a network, and a lone one goes with a lone station', () => {
  const flat = (station, upMm) => along([0, 1], () => [0, 0, upMm], station);
  const { network, warnings } = corrected([flat('POTS', 0), flat('WTZR', 0)], {}, [
    flat('pots00deu', 4),
    flat('ONSA', 9),
  ]);
  expect(network.map((series) => upsOf(series)[0])).toEqual([-4, 0]);
  expect(warnings).toEqual([expect.stringMatching(/^WTZR: nothing is subtracted/)]);
  expect(upsOf(less(flat('POTS', 0), flat('LOADING', 4)))[0]).toBe(-4);
});

test('files that follow each other are one model, and those that overlap add up', () => {
  const flat = (days, upMm) => along(days, () => [0, 0, upMm]);
  const rest = less(along(range(0, 5)), flat(range(3, 5), 1), flat(range(0, 2), 1), flat(range(0, 5), 10));
  expectWithin(upsOf(rest), [-11, -11, -11, -11, -11, -11], 1e-12);
});

test('a change of processing in the model is one in the difference', () => {
  const model = { ...along([0, 1]), processingChanges: [{ epochMs: FIRST_MS + DAY_MS, cause: 'frame' }] };
  expect(less(along([0, 1]), model).processingChanges).toEqual([
    { epochMs: FIRST_MS + DAY_MS, cause: 'subtracted series, frame' },
  ]);
  expect(less(model, model).processingChanges).toEqual(model.processingChanges);
});

test('a straight line less itself is nothing, however each is sampled', () => {
  const step = fc.constantFrom(1 / 24, 0.25, 1, 7);
  const line = (day) => [2 * day, 5 - day, 0.1 * day];
  fc.assert(
    fc.property(step, step, fc.double({ min: 0, max: 1, noNaN: true }), (own, other, shift) => {
      const rest = less(along(range(0, 21, own), line), along(range(shift - 14, 36, other), line));
      expect(rest.warnings).toEqual([]);
      expect(Math.max(...rest.positionsMm.map(Math.abs))).toBeLessThan(1e-6);
    }),
  );
});
