import { describe, expect, test } from 'vitest';
import { corrected } from '../../../shared/corrections/apply';
import { correctionsSchema } from '../../../shared/corrections/corrections';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { baseline } from '../../../shared/series/baseline';
import { select } from '../../../shared/series/select';
import { needsSamples } from '../../support/needs';
import { expectWithin } from '../../support/numbers';
import { readSample } from '../../support/samples';
import { seriesOf } from '../../support/series';

const still = seriesOf([
  [0, 1, 2, 3],
  [730.5, 1, 2, Number.NaN],
]);
const position = { latitudeDegrees: 52, longitudeDegrees: 13, heightMetres: 0 };

test('with nothing to do, the network is the same array', () => {
  const network = [still];
  expect(corrected(network, {}, []).network).toBe(network);
  expect(corrected(network, { average: 'daily' }, []).network).toBe(network);
});

test('the motion counts from the first epoch, and all else is kept', () => {
  const given = { ...still, referenceFrame: 'IGS20', source: 'a file', history: [], crossTable: {} };
  const { network, warnings } = corrected([given], { plate: 'EURA', position }, []);
  // Two years of PROJ's 15.124 and 19.463 mm.
  expectWithin(network[0].positionsMm.slice(0, 5), [1, 2, 3, -29.248, -36.927], 0.001);
  expect(network[0].positionsMm[5]).toBeNaN();
  expect({ ...network[0], positionsMm: still.positionsMm }).toEqual({ ...given, referenceFrame: 'IGS20 EURA-fixed' });
  expect(given.positionsMm[3]).toBe(1);
  expect(warnings).toEqual([]);
});

test('a position serves one station, and the others without one are named', () => {
  const network = [still, { ...still, station: 'ELSE' }];
  const warningsOf = (corrections) => corrected(network, corrections, []).warnings;
  expect(warningsOf({ plate: 'EURA', position })).toEqual([expect.stringMatching(/^TEST, ELSE: .*--position/)]);
  expect(warningsOf({ plate: 'EURA', position: { ...position, station: 'TEST' } })).toEqual([
    expect.stringMatching(/^ELSE: plate motion is not removed/),
  ]);
  expect(warningsOf({ position })).toEqual([expect.stringMatching(/position is not used/)]);
});

test('a frame that rides on a plate is warned of', () => {
  const isWarned = (referenceFrame) =>
    corrected([{ ...still, referenceFrame }], { plate: 'EURA', position }, []).warnings.length > 0;
  const fixed = ['NAM14', 'ETRF2000', 'ETRS89', 'NAD83', 'NA12', 'GDA2020', 'IGS14 EURA-fixed'];
  expect([...fixed, 'IGS14', 'IGb08', 'ITRF2020', 'WGS84', null].filter(isWarned)).toEqual(fixed);
});

test('a plate and a pole exclude each other', () => {
  const eulerPole = { latitudeDegrees: 55, longitudeDegrees: -99, degreesPerMyr: 0.26 };
  expect(correctionsSchema.safeParse({ eulerPole }).success).toBe(true);
  expect(correctionsSchema.safeParse({ eulerPole, plate: 'EURA' }).success).toBe(false);
});

describe('on real data', () => {
  needsSamples();

  test('Potsdam stands still on the Eurasian plate', () => {
    const recent = select([readSample('europe/POTS.tenv3.gz')], { fromMs: Date.UTC(2011, 5) });
    const { velocity } = detect(corrected(recent, { plate: 'EURA' }, []).network[0], detectionOptions()).station;
    expect(Math.hypot(velocity.north, velocity.east)).toBeLessThan(1);
  });

  test('P314 in IGS14 less North America is near P314 in NAM14', () => {
    const [igs, nam] = ['igs14', 'nam14'].map((frame) => readSample(`gage-mendocino-2026/P314.cwu.${frame}.csv.gz`));
    const driftMmPerYear = (series) => {
      const { epochsMs, positionsMm: mm } = baseline(series, nam);
      return Math.hypot(mm.at(-3) - mm[0], mm.at(-2) - mm[1]) / ((epochsMs.at(-1) - epochsMs[0]) / 31_557_600_000);
    };
    expect(driftMmPerYear(igs)).toBeGreaterThan(15);
    expect(driftMmPerYear(corrected([igs], { plate: 'NOAM' }, []).network[0])).toBeLessThan(1.5);
  });
});
