import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toGeocentric } from '../../../shared/geodesy/ellipsoid';
import { PLATES, plateNamed, plateVelocityMmPerYear, poleOf, rotationOf } from '../../../shared/geodesy/plates';
import { expectWithin } from '../../support/numbers';

const at = (latitudeDegrees, longitudeDegrees) => toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres: 0 });

// From PROJ 9.9: cct +proj=pipeline +step +proj=cart +step +init=ITRF2020:EURA_T +step +proj=topocentric, on GRS80.
test.each([
  ['AMUR', 44, 125, -12.589, 26.184],
  ['ANTA', -69, 40, 2.778, -4.128],
  ['ARAB', 25, 47, 29.05, 31.678],
  ['AUST', -24, 134, 58.957, 31.711],
  ['CARB', 15, -65, 13.535, 11.229],
  ['EURA', 52, 13, 15.124, 19.463],
  ['INDI', 17, 78, 34.882, 40.186],
  ['NAZC', -27, -109, -5.696, 66.568],
  ['NOAM', 42, -92, -1.314, -15.566],
  ['NUBI', -26, 28, 18.148, 17.446],
  ['PCFC', 21, -158, 34.798, -62.308],
  ['SOAM', -16, -48, 12.537, -3.863],
  ['SOMA', -5, 55, 11.481, 24.812],
])('%s moves at %d°, %d° as PROJ says', (plate, latitude, longitude, north, east) => {
  expectWithin(plateVelocityMmPerYear(plate, at(latitude, longitude)), [north, east, 0], 0.001);
});

test('a degree in a million years about the north pole carries the equator east, with no origin rate bias', () => {
  // By hand: 6 378 137 m × π / 180 = 111 319.5 m in a million years.
  const pole = { latitudeDegrees: 90, longitudeDegrees: 0, degreesPerMyr: 1 };
  expectWithin(plateVelocityMmPerYear(pole, at(0, 30)), [0, 111.3195, 0], 1e-4);
  expectWithin(rotationOf(pole), [0, 0, 3.6], 1e-12);
});

test('a rotation vector comes back from its pole', () => {
  expect(poleOf(PLATES.EURA.masPerYear).degreesPerMyr).toBeCloseTo(0.255, 3);
  const mas = fc.double({ min: -9, max: 9, noNaN: true });
  fc.assert(fc.property(fc.tuple(mas, mas, mas), (vector) => expectWithin(rotationOf(poleOf(vector)), vector, 1e-12)));
});

test('a plate goes by its code or its name', () => {
  const names = ['eura', 'Eurasia', 'north-america', 'Pacific Plate', 'Somali', 'Africa', ''];
  expect(names.map(plateNamed)).toEqual(['EURA', 'EURA', 'NOAM', 'PCFC', 'SOMA', undefined, undefined]);
});
