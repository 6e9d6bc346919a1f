import { expect, test } from 'vitest';
import { folderWith, jumpCsv, posun } from '../../support/command';
import { expectClose } from '../../support/numbers';

const HEADING = 'station,epoch,north,east,up,snorth,seast,sup\n';
const rowsOf = (station) =>
  [10, 20, 30].map((north, day) => `${station},2024-01-0${day + 1},${north},0,0,${day + 3},1,1\n`).join('');
const FIXED = ['--method=paper', '--model=constant', '--process-noise=0', '--sigma-scale=1'];

test('the second step of a fixed position is the weighted mean, as JSON and as tables', () => {
  // By hand, for 10 ± 3 and 20 ± 4 mm: S = 25, K = 9/25, x = 10 + 3.6, P = 144/25.
  const folder = folderWith({ a: HEADING + rowsOf('A') });
  const { status, stdout, stderr } = posun(['replay', 'a', '--epoch', '2024-01-02', '--json', ...FIXED], folder);
  expect([status, stderr]).toEqual([0, '']);
  const { step, ...rest } = JSON.parse(stdout);
  expect(rest).toMatchObject({
    schema: 1,
    station: 'A',
    epoch: '2024-01-02T12:00:00Z',
    method: 'paper',
    frame: 'local',
  });
  expectClose(
    [step.innovation[0], step.S[0][0], step.K[0][0], step.zero[0] + step.posterior.x[0], step.posterior.P[0][0]],
    [10, 25, 0.36, 13.6, 5.76],
    1e-6,
  );
  const text = posun(['replay', 'a', '--epoch', '2024-01-02', ...FIXED], folder).stdout;
  expect(text).toMatch(/Kalman gain K.*\n.*\nposition north +mm +0\.360000 +0 +0\n/);
  expect(text).toMatch(/State covariance P⁺.*\n.*\nposition north +mm +5\.76000 /);
  for (const part of ['(1) x⁻', '(5) P⁺', 'Design matrix H', 'Threshold', 'Verdict']) expect(text).toContain(part);
});

test('the nearest epoch is taken with a warning, and a time outside the series is refused', () => {
  const folder = folderWith({ a: jumpCsv('A') });
  const near = posun(['replay', 'a', '--epoch', '2020-07-19T03:00Z', '--json'], folder);
  expect(near.stderr).toContain('the nearest is 2020-07-19T12:00:00Z');
  expect(JSON.parse(near.stdout).verdict.kind).toBe('onset');
  expect(posun(['replay', 'a', '--epoch', '2031-01-01'], folder)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('runs from 2020-01-01'),
  });
});

test('wrong usage, an unknown station and a frame that the file cannot give are named', () => {
  const folder = folderWith({ ab: HEADING + rowsOf('A') + rowsOf('B') });
  const run = (...args) => posun(['replay', 'ab', ...FIXED, ...args], folder);
  const failure = (status, words) => ({ status, stdout: '', stderr: expect.stringContaining(words) });
  expect(run()).toMatchObject(failure(2, '--epoch'));
  expect(run('--epoch=2024-01-02')).toMatchObject(failure(2, 'choose one with --station'));
  expect(run('--epoch=2024-01-02', '--station=C')).toMatchObject(failure(1, 'no station "C"'));
  expect(run('--epoch=2024-01-02', '--station=b', '--frame=geocentric')).toMatchObject(
    failure(1, 'does not say where'),
  );
  expect(run('--epoch=2024-01-02', '--station=b').stdout).toMatch(/^B at 2024-01-02 12:00 UTC/);
});
