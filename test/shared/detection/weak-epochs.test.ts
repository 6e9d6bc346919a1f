// Hourly solutions now and then fail to fix their ambiguities, and lie centimetres off with a sigma that says so.
import { describe, expect, test } from 'vitest';
import { detectionOptions } from '../../../shared/detection/options';
import { alarmsOf, hourlyNetwork } from '../../support/network';
import { hourIso } from '../../support/series';

const options = detectionOptions({ mode: 'live', reference: 'REF', sessionHours: 1 });
const ONSET = 100;

/** Adds to east at one hour, and multiplies its sigmas. */
function spoil(series, hour, eastMm, sigmaFactor = 1) {
  const row = series.epochsMs.indexOf(Date.parse(hourIso(hour)));
  series.positionsMm[3 * row + 1] += eastMm;
  for (let c = 0; c < 3; c++) series.covariancesMm2[6 * row + c] *= sigmaFactor ** 2;
}

const said = (network) => alarmsOf(network, options).map(({ station, kind }) => `${station} ${kind}`);
/** The move of nothing keeps the hours around the onset free of gaps. */
const networkWith = (seed, eastMm) =>
  hourlyNetwork(seed, ONSET + 20, () => [{ epoch: ONSET - 2, sizeMm: [0, 0, 0] }], {
    stations: 3,
    reference: [{ epoch: ONSET, sizeMm: [0, eastMm, 0] }],
  });

describe.each([1, 2, 3])('seed %i', (seed) => {
  test.each([
    [7, []],
    [1, ['S1 jump']],
  ])('an outlier beside an epoch that agrees, with %i times the sigma, raises %j', (sigmaFactor, alarms) => {
    const network = networkWith(seed, 0);
    spoil(network[0], ONSET, 50, sigmaFactor);
    spoil(network[0], ONSET + 1, 50);
    expect(said(network)).toEqual(alarms);
  });

  test('an outlier just before the reference moves, and the same way, does not split that into three alarms', () => {
    const network = networkWith(seed, -50);
    spoil(network[0], ONSET - 1, 50);
    expect(said(network)).toEqual(['REF reference']);
  });

  test('a weak epoch at one of three stations does not hide a move of the reference', () => {
    const network = networkWith(seed, -50);
    spoil(network[0], ONSET, -70, 20);
    expect(said(network)).toEqual(['REF reference']);
  });
});
