import { expect, test } from 'vitest';
import { baselinesText, chooseBaselines } from '../../../shared/engines/baselines';

// On a line, at these kilometres.
const [reference, ...rovers] = Object.entries({ REFR: 0, FARR: 30, NEAR: 10, MIDL: 22, WEST: -15 }).map(
  ([station, km]) => ({ station, approximateMetres: [6378137, 1000 * km, 0] }),
);
const tree = (choice, common = () => 0, sites = rovers) =>
  chooseBaselines(choice, reference, sites, common).map(({ from, to }) => `${from}-${to}`);

test('a star joins every station to the reference', () => {
  expect(tree('star')).toEqual(['REFR-FARR', 'REFR-NEAR', 'REFR-MIDL', 'REFR-WEST']);
});

test('the shortest tree joins neighbours, each after its base', () => {
  expect(tree('shortest')).toEqual(['REFR-NEAR', 'NEAR-MIDL', 'MIDL-FARR', 'REFR-WEST']);
});

test('a station with no position is joined to the reference, and is no base', () => {
  const sites = [{ station: 'LOST', approximateMetres: null }, rovers[1]];
  expect(tree('shortest', undefined, sites)).toEqual(['REFR-NEAR', 'REFR-LOST']);
});

test('the most observations go round a poor station, and among equals take the shorter', () => {
  const common = (a, b) => ([a.station, b.station].includes('NEAR') ? 999 : 1000);
  expect(tree('observations', common)).toEqual(['REFR-WEST', 'REFR-MIDL', 'MIDL-FARR', 'REFR-NEAR']);
});

test('the file has the second name from column 18', () => {
  expect(baselinesText([{ from: 'HERS00GBR', to: 'HERT' }]).indexOf('HERT\n')).toBe(17);
});
