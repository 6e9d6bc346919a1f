import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, jumpCsv, posun } from '../../support/command';
import { needsSamples } from '../../support/needs';
import { sample } from '../../support/paths';

describe('on real stations', () => {
  needsSamples();
  const causesOf = (series, history, ...more) => {
    const { events } = JSON.parse(
      posun(['detect', sample(series), '--json', ...more, '--history', ...history.map(sample)]).stdout,
    );
    return Object.fromEntries(events.map(({ onset, kind, cause }) => [`${kind} ${onset.slice(0, 10)}`, cause]));
  };

  // The log has both changes in the afternoon, so the next day is the first at the new position.
  test.each(['POTS.tenv3.gz', 'POTS.txyz2.gz'])('the jumps of %s name the antennas of its site log', (file) => {
    const causes = causesOf(`europe/${file}`, ['europe/pots_20210215.log']);
    expect(causes['jump 2009-04-16']).toMatchObject({ kind: 'antenna', at: '2009-04-15T13:15:00Z' });
    expect(causes['jump 2011-02-16'].description).toMatch(/^antenna changed .*from AOAD\/M_T .*to JAV_RINGANT_G3T/);
    expect(causes['excursion 2013-01-22']).toBeNull();
  });

  test('GAGE’s and NGL’s word of one earthquake is one cause', () => {
    const catalogues = ['truth/cwu.kalts_nam14.off.gz', 'truth/ngl_steps_earthquakes.txt.gz'];
    const causes = causesOf(
      'gage-mendocino-2026/P157.cwu.igs14.csv.gz',
      catalogues,
      '--from',
      '2022-03-01',
      '--to',
      '2023-09-01',
    );
    expect(causes['jump 2022-12-20']).toMatchObject({
      at: '2022-12-20T10:34:00Z',
      description: expect.stringMatching(/^M 6\.4 earthquake that day, 32 km away/),
      entries: [{ kind: 'earthquake' }, { kind: 'earthquake' }],
    });
  });
});

describe('with a long history', () => {
  const day = (rank) => new Date(Date.UTC(2020, 0, 10 + rank)).toISOString().slice(0, 10);
  const files = {
    'site.csv': jumpCsv('SITE'),
    'own.csv': [
      'station,date,description',
      'SITE,2020-07-19,antenna changed <b>by us</b>',
      'SITE,2020-09-15,reference frame changed to IGS20',
    ].join('\n'),
    'quakes.csv': [
      'station,date,kind,magnitude,distance',
      ...Array.from({ length: 180 }, (_, rank) => `SITE,${day(rank)},earthquake,5.5,90`),
    ].join('\n'),
  };
  const HISTORY = ['site.csv', '--history', 'own.csv', 'quakes.csv'];

  test('the table names the cause, lists the change of frame, and stays short', () => {
    const { stdout } = posun(['detect', ...HISTORY], folderWith(files));
    expect(stdout).toMatch(/p-value {2}Likely cause\nSITE +2020-07-19 12:00 {2}jump .* antenna changed.* that day/);
    expect(stdout).toMatch(/is no event\.\nSITE {2}2020-09-15 00:00 .*IGS20/);
    expect(stdout).toMatch(/\n170 more changes: 170 with no event, all under \d\.\d \/ \d\.\d \/ \d+\.\d mm\./);
    expect(stdout.split('\n').length).toBeLessThan(40);
  });

  test('the report draws and lists it as text, and states its files and the corrections', () => {
    const folder = folderWith(files);
    expect(posun(['report', '--average', 'daily', '--output', 'report.html', ...HISTORY], folder).status).toBe(0);
    const page = readFileSync(join(folder, 'report.html'), 'utf8');
    expect(page).toContain('<dt>History</dt><dd>own.csv (2 entries); quakes.csv (180 entries)</dd>');
    expect(page).toContain('<dt>Corrections</dt><dd>daily means</dd>');
    expect(page).toMatch(/<div>Likely cause: antenna changed[^<]*&lt;b&gt;by us/);
    expect(page).toMatch(/<path class="fitted"[^>]*\/><text[^>]*>[^<]*frame/);
    expect(page).toMatch(/<title>2020-07-19: antenna changed[^<]*event at 2020-07-19/);
    expect(page).toContain('aria-label="History of SITE"');
    expect(page.match(/class="logged/g).length).toBeLessThan(120);
  });
});
