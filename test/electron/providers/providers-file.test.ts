import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ProvidersFile } from '../../../electron/providers/providers-file';
import { PROVIDERS_TEMPLATE } from '../../../electron/providers/providers-template';
import { PRESETS, providerNamed } from '../../../shared/providers/provider';
import { folderWith } from '../../support/command';

const URL = 'https://example.org/{STATION}.pos';
const OWN = { title: 'Ours: daily', credit: '', series: [URL, `${URL}?a=1#neu`], history: [] };
const pathWith = (text) => join(folderWith({ 'providers.yaml': text }), 'providers.yaml');
const providerIn = (path, name) => providerNamed(ProvidersFile.read(path).settings, name);

test('only what differs from a preset is saved, in a commented file, and a reset takes it out', () => {
  const path = join(folderWith(), 'new', 'providers.yaml');
  expect(providerIn(path)).toMatchObject({ name: 'ngl', ...PRESETS.ngl });
  expect(existsSync(path)).toBe(false);
  ProvidersFile.read(path).save('jpl', { ...PRESETS.jpl, series: [URL] });
  expect(readFileSync(path, 'utf8')).toBe(`${PROVIDERS_TEMPLATE}providers:\n  jpl:\n    series:\n      - ${URL}\n`);
  expect(providerIn(path, 'JPL')).toEqual({ name: 'jpl', ...PRESETS.jpl, series: [URL] });
  ProvidersFile.read(path).reset('jpl');
  expect(readFileSync(path, 'utf8')).toBe(PROVIDERS_TEMPLATE);
});

test('a change keeps a person’s comments and further keys', () => {
  const text = `default: Ours\nproviders:\n  # since May\n  Ours:\n    freshHours: 1 # hourly\n    series: ${URL}\n`;
  const path = pathWith(text);
  ProvidersFile.read(path).save('ours', OWN);
  expect(providerIn(path)).toEqual({ name: 'ours', freshHours: 1, ...OWN });
  expect(readFileSync(path, 'utf8')).toMatch(/# since May\n {2}Ours:\n {4}freshHours: 1 # hourly\n/);
  ProvidersFile.read(path).reset('ours');
  expect(providerIn(path).name).toBe('ngl');
});

test.each(['', '# nothing yet\n', 'providers:\n', 'providers: {}\n'])('a provider can be added to %j', (text) => {
  const path = pathWith(text);
  ProvidersFile.read(path).save('constructor', OWN);
  expect(providerIn(path, 'constructor')).toEqual({ name: 'constructor', ...OWN });
});

test('the template’s example holds once its marks are taken off', () => {
  const [example] = /^# providers:[\s\S]*?\n\n/m.exec(PROVIDERS_TEMPLATE);
  const { settings } = ProvidersFile.read(pathWith(example.replace(/^# ?/gm, '')));
  expect(providerNamed(settings, 'institute').series).toEqual(['https://example.org/series/{STATION}.tenv3']);
  expect(settings.servers).toEqual([{ url: 'https://example.org', tokenEnv: 'INSTITUTE_TOKEN', timeoutSeconds: 60 }]);
});

test('UTF-16, CR LF and keys in any case read as a clean file does', () => {
  const text = `\ufeffProviders:\r\n  NGL:\r\n    Series: ${URL}\r\n    HISTORY:\r\n    freshhours: "3"\r\n`;
  const provider = providerIn(pathWith(Buffer.from(text, 'utf16le')));
  expect(provider).toMatchObject({ series: [URL], history: [], freshHours: 3 });
});

test.each([
  [
    `providers:\n  ngl:\n    series:\n      - ${URL}\n      - https://a.org/{SITE}\n`,
    'line 5: providers.ngl.series: "{SITE}" is none',
  ],
  [
    'providers:\n  ngl:\n    series: https://a.org/POTS.pos\n',
    'line 3: providers.ngl.series: the address needs a place',
  ],
  [`providers:\n  ngl:\n    seires: ${URL}\n`, 'line 3: providers.ngl: there is no setting "seires"'],
  ['providers:\n  nlg:\n    title: x\n', 'line 2: providers.nlg: this is no preset, so it needs its series'],
  [`providers:\n  my own:\n    series: ${URL}\n`, 'line 2: providers."my own": a name starts with a letter'],
  ['providers:\n  ngl: {}\n  NGL: {}\n', 'line 3: providers.NGL: this name stands here twice'],
  ['version: 1\ndefault: nlg\n', 'line 2: default: there is no such provider'],
  ['servers:\n  - url: https://a.org\n    password: x\n', 'line 3: servers: a password may not stand in this file'],
  ['providers:\n\tngl:\n', 'line 2: this is not valid YAML'],
  ['version: 2\nnews: 1\n', 'a newer Posun wrote it'],
])('a bad edit is named with its line: %#', (text, cause) => {
  const path = pathWith(text);
  expect(() => ProvidersFile.read(path)).toThrow(path);
  expect(() => ProvidersFile.read(path)).toThrow(cause);
});
