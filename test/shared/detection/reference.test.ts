import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { referenceSeries } from '../../../shared/detection/reference/ensemble';
import { quartileFences, testReference } from '../../../shared/detection/reference/reference-test';
import { Random } from '../../../shared/simulation/random';
import { expectClose, expectWithin } from '../../support/numbers';
import { seriesOf } from '../../support/series';

const shift = (northMm, sigmaMm = 1) => ({ value: [northMm, 0, 0], sigma: [sigmaMm, sigmaMm, sigmaMm] });

test('the fences lie one and a half interquartile ranges beyond the quartiles', () => {
  // By hand: Q1 = 9 and Q3 = 11, so 9 − 3 and 11 + 3.
  expect(quartileFences([11, 8, 10, 30, 9])).toEqual([6, 14]);
});

test('the reference has moved when zero is the outlier, and not when a station is', () => {
  expect(testReference([-9, -10, -11, -10, 25].map((mm) => shift(mm)))).toMatchObject({
    hasMoved: true,
    test: { stations: 5, quartile: true, translation: { agreeing: 4 } },
    motionMm: { value: [10, expect.closeTo(0), expect.closeTo(0)] },
  });
  expect(testReference([1, 0, -1, 0, 25].map((mm) => shift(mm)))).toMatchObject({
    hasMoved: false,
    test: { quartile: false },
  });
  expect(testReference([shift(10), shift(10)])).toMatchObject({ hasMoved: false, test: { quartile: null } });
});

test('the translation is that of generalised least squares under the cross-station covariance', () => {
  const [valuesMm, sigmasMm] = [
    [9, 11, 10, 13, 6],
    [1, 1, 1, 2, 3],
  ];
  // A quarter of the usual variance is common to all.
  const W = inverse(Matrix.diag(sigmasMm.map((sigmaMm) => 0.75 * sigmaMm ** 2)).add(0.25));
  const variance = 1 / W.sum();
  const translationMm = variance * W.mmul(Matrix.columnVector(valuesMm)).sum();
  const {
    motionMm,
    test: { translation },
  } = testReference(valuesMm.map((valueMm, rank) => shift(valueMm, sigmasMm[rank])));
  expectClose(
    [motionMm.value[0], motionMm.sigma[0] ** 2, translation.chiSquare],
    [-translationMm, variance, translationMm ** 2 / variance],
  );
});

test("the ensemble follows the reference, weighs stations by their own noise, and ignores one's jump", () => {
  const random = new Random(1);
  const referenceMm = random.normals(3000).map((value) => 5 * value);
  const network = [1, 1, 1, 1, 6, 6].map((sigmaMm, rank) => {
    const ownMm = (day) => 100 * rank + (rank === 0 && day >= 1500 ? 50 : 0) + sigmaMm * random.normal();
    return {
      ...seriesOf([...referenceMm].map((valueMm, day) => [day, ownMm(day) - valueMm, ownMm(day), Number.NaN])),
      station: `S${rank}`,
    };
  });
  const { epochsMs, positionsMm } = referenceSeries(network);
  const errorsMm = [...epochsMs.keys()].map((index) => positionsMm[3 * index] - referenceMm[index + 1]);
  const [before, after] = [errorsMm.slice(1300, 1490), errorsMm.slice(1510, 1700)].map((part) =>
    Matrix.rowVector(part),
  );
  // The best mean of these stations has a sigma of 0.5 mm, and the plain one of 1.45 mm.
  expectWithin([before.standardDeviation(), after.standardDeviation()], [0.55, 0.55], 0.12);
  expectWithin(after.mean(), before.mean(), 0.6);
  expect(positionsMm[2]).toBeNaN();
});
