import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isPositiveDefinite } from '../../../shared/geodesy/covariance';
import { latitudeOfMeridianArc, toGeocentric, toGeodetic } from '../../../shared/geodesy/ellipsoid';
import { LocalFrame } from '../../../shared/geodesy/local-frame';
import { expectClose, expectWithin } from '../../support/numbers';

const place = (latitudeDegrees, longitudeDegrees, heightMetres = 0) => ({
  latitudeDegrees,
  longitudeDegrees,
  heightMetres,
});
const between = (min, max) => fc.double({ min, max, noNaN: true });
const places = fc.tuple(between(-89.9, 89.9), between(-179.9, 179.9), between(-500, 9000));

test('the axes and the meridian quadrant are those published for GRS80', () => {
  expectWithin(toGeocentric(place(0, 90, 100)), [0, 6378237, 0], 1e-6);
  expectWithin(toGeocentric(place(90, 0)), [0, 0, 6356752.3141], 1e-4);
  expectWithin(toGeodetic([0, 0, -6356762.3141]).heightMetres, 10, 1e-4);
  expectWithin(latitudeOfMeridianArc(10001965.7293), 90, 1e-8);
});

test('geodetic coordinates come back from geocentric ones', () => {
  fc.assert(
    fc.property(places, (given) => {
      const { latitudeDegrees, longitudeDegrees, heightMetres } = toGeodetic(toGeocentric(place(...given)));
      expectWithin(
        [1e5 * latitudeDegrees, 1e5 * longitudeDegrees, heightMetres],
        [1e5 * given[0], 1e5 * given[1], given[2]],
        1e-6,
      );
    }),
  );
});

test('on the equator at Greenwich, north is Z, east is Y and up is X', () => {
  const frame = new LocalFrame([6378137, 0, 0]);
  expectWithin(frame.toLocalMm([6378137.003, 0.002, 0.001]), [1, 2, 3], 1e-5);
  // xx yy zz xy xz yz become nn ee uu ne nu eu = zz yy xx yz xz xy.
  const covariance = Float64Array.of(9e-6, 4e-6, 1e-6, 0.3e-6, 0.2e-6, 0.1e-6);
  frame.covarianceToLocal(covariance);
  expectClose(covariance, [1, 4, 9, 0.1, 0.2, 0.3]);
});

test('at 45° north, equal and fully opposed errors in X and Z are all north', () => {
  const covariance = Float64Array.of(1e-6, 0, 1e-6, 0, -1e-6, 0);
  new LocalFrame(toGeocentric(place(45, 0))).covarianceToLocal(covariance);
  expectClose(covariance, [2, 0, 0, 0, 0, 0]);
});

test('anywhere, a rise in height is up, and the rotations undo each other', () => {
  fc.assert(
    fc.property(places, ([latitude, longitude, height]) => {
      const frame = new LocalFrame(toGeocentric(place(latitude, longitude, height)));
      expectWithin(frame.toLocalMm(toGeocentric(place(latitude, longitude, height + 1))), [0, 0, 1000], 1e-5);
      expectWithin(frame.toLocalMm(frame.toGeocentricMetres([5, -7, 11])), [5, -7, 11], 1e-5);
      const covariance = Float64Array.of(1, 4, 9, 0.5, -1, 2);
      frame.covarianceToGeocentric(covariance);
      frame.covarianceToLocal(covariance);
      expectClose(covariance, [1, 4, 9, 0.5, -1, 2]);
    }),
  );
});

test('three correlations that are each possible can be impossible together', () => {
  expect(isPositiveDefinite(Float64Array.of(1, 1, 1, 0.9, 0.9, 0.9))).toBe(true);
  expect(isPositiveDefinite(Float64Array.of(1, 1, 1, 0.9, 0.9, -0.9))).toBe(false);
});
