import { expect, test } from 'vitest';
import { csvLines } from '../../../shared/formats/write-csv';
import { folderWith, posun } from '../../support/command';
import { stationWith, TRUTHS } from '../../support/motions';
import { expectWithin, neu } from '../../support/numbers';
import { whiteSeries } from '../../support/series';

const stationOf = (truth) => ({
  ...stationWith(truth, 1, { epochs: 800, flicker: 0.3 }),
  station: truth.toUpperCase(),
});
const csvOf = (network) => [...csvLines(network, 'local')].join('');
const FILES = {
  'all.csv': csvOf(TRUTHS.map(stationOf)),
  'short.csv': csvOf([{ ...whiteSeries(1, 5), station: 'SHORT' }]),
  'annual.yaml': 'terms: [{ kind: position }, { kind: velocity }, { kind: periodic, periodDays: 365.25 }]\n',
  'bad.yaml': 'terms:\n  - kind: position\n  - { kind: periodic, periodDays: -1 }\n',
};
const compare = (...args) => posun(['compare', ...args], folderWith(FILES));

test('ranks each station, in the layout that scripts rely on, and names one that is too short', () => {
  const { status, stdout, stderr } = compare('all.csv', 'short.csv', '--json');
  expect([status, stderr]).toEqual([1, 'posun: SHORT has 5 epochs; these models need at least 17\n']);
  const { stations, ...rest } = JSON.parse(stdout);
  expect(rest).toEqual({ schema: 1, rankedBy: 'bic' });
  expect(stations.map(({ id, models }) => [id, models[0].name])).toEqual(
    TRUTHS.map((truth) => [truth.toUpperCase(), truth]),
  );
  const [{ models, midas, ...station }] = stations;
  expect(Object.keys(station)).toEqual(['id', 'epochs', 'outliers', 'first', 'last', 'sharedTerms', 'warnings']);
  expect(Object.keys(models[0]).join(' ')).toBe(
    'rank name terms logLikelihood parameters aic bic innovationRms whiteness noise velocity velocitySigma velocityAt events deltaAic deltaBic',
  );
  expectWithin([neu(models[0].velocity), neu(midas.velocity)], [15, 20, -2, 15, 20, -2], 1.5);
});

test('prints a table, best first, of presets and model files', () => {
  const { status, stdout } = compare(
    'all.csv',
    '--station',
    'SEASONAL',
    '--models',
    'Constant, linear',
    '--model',
    'annual.yaml',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/\n1 +annual\.yaml +-\d.*\n2 +linear .*\n3 +constant /);
  expect(stdout).toMatch(/\nMIDAS +\+1[45]\.\d\d ± /);
  expect(stdout).toContain('The best model is annual.yaml, ahead of linear');
});

test.each([
  ['linear,cubic', 2, 'the model "cubic" is no file, and none of automatic, constant'],
  ['linear,,seasonal', 2, 'A name is empty'],
  ['linear,bad.yaml', 1, 'bad.yaml, line 3: terms.1.periodDays'],
  ['automatic,constant,linear,quadratic,seasonal,kinematic,wandering-seasonal,annual.yaml,./annual.yaml', 2, 'up to 8'],
])('refuses --models %s', (models, status, message) => {
  expect(compare('short.csv', '--models', models)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
