// The expected values were computed by statsmodels, in geocentric metres.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { inspectStep } from '../../../shared/filter/inspect';
import { FilterRun } from '../../../shared/filter/run';
import { smooth } from '../../../shared/filter/smoother';
import { LocalFrame } from '../../../shared/geodesy/local-frame';
import { needsSamples } from '../../support/needs';
import { expectClose, neu } from '../../support/numbers';
import { OUTSIDE } from '../../support/paths';
import { readText } from '../../support/series';

needsSamples();

function loadGolden() {
  const golden = JSON.parse(readFileSync(join(OUTSIDE, 'data/golden/paper-filter.json'), 'utf8'));
  const terms = (unitsPerMetre) => {
    const priorSigma = unitsPerMetre * Math.sqrt(golden.initialVariance);
    const processNoiseMm2PerDay = unitsPerMetre ** 2 * golden.processNoisePerDay;
    return [
      { kind: 'position', priorSigma, processNoiseMm2PerDay },
      { kind: 'velocity', priorSigma },
    ];
  };
  const setup = {
    terms: terms(1),
    components: [0, 1, 2],
    zeroMm: [0, 0, 0],
    epochsMs: Float64Array.from(golden.epochs, ({ epoch }) => Date.parse(epoch)),
    measure(index, z, R) {
      z.set(golden.epochs[index].z);
      R.set(golden.epochs[index].R.flat());
    },
  };
  return { golden, setup, terms };
}

/** Each element by itself, to a relative 1e-7. */
function expectEachElement(actual, expected, name) {
  const got = actual.flat();
  expect(got).toHaveLength(expected.flat().length);
  expected.flat().forEach((value, at) => {
    expect(Math.abs(got[at] - value), `${name}[${at}]`).toBeLessThanOrEqual(1e-7 * Math.abs(value));
  });
}

test('every vector and matrix of every step, and the likelihood', () => {
  const { golden, setup } = loadGolden();
  expect(golden.epochs).toHaveLength(60);
  const run = new FilterRun(setup);
  let logLikelihood = 0;
  golden.epochs.forEach((expected, index) => {
    const { posterior, ...step } = inspectStep(run, index);
    const actual = { ...step, ...posterior };
    for (const name of ['z', 'R', 'innovation', 'S', 'K', 'x', 'P']) {
      expectEachElement(actual[name], expected[name], `epoch ${index}: ${name}`);
    }
    logLikelihood += step.logLikelihood;
  });
  expectEachElement([logLikelihood], [golden.logLikelihood], 'log-likelihood');
});

test('the smoothed state of every epoch', () => {
  const { golden, setup } = loadGolden();
  const visited = [];
  smooth(setup, (index, { x }) => {
    visited.push(index);
    expectEachElement(x, golden.epochs[index].smoothedX, `epoch ${index}: smoothed x`);
  });
  expect(visited).toHaveLength(60);
});

test('from a geocentric file, the method in north, east and up ends on the same velocity, turned', () => {
  const { golden, terms } = loadGolden();
  const origin = [3800689.5, 882077.5, 5028791.3];
  const rows = golden.epochs.map(({ epoch, z, R }) =>
    [
      epoch,
      ...z.map((metres, axis) => origin[axis] + metres),
      R[0][0],
      R[1][1],
      R[2][2],
      R[0][1],
      R[0][2],
      R[1][2],
    ].join(),
  );
  const [series] = readText(['epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz', ...rows, ''].join('\n')).network;
  const { station } = detect(series, detectionOptions({ method: 'paper', model: terms(1000), sigmaScale: 1 }));
  const afterOneYear = origin.map((metres, axis) => metres + golden.epochs.at(-1).x[3 + axis]);
  expectClose(neu(station.velocity), new LocalFrame(origin).toLocalMm(afterOneYear), 1e-6);
});
