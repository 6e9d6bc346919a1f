import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { csvLines } from '../../shared/formats/write-csv';
import { POSUN } from './paths';
import { whiteSeries } from './series';

/** A folder with these files in it, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'posun-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const posun = (args, cwd) =>
  spawnSync(process.execPath, [POSUN, ...args], { cwd, encoding: 'utf8', timeout: 120_000, maxBuffer: 1 << 28 });

/** 300 days from 2020-01-01 that jump by +20 mm north and −10 mm east on 2020-07-19. */
export function jumpCsv(station) {
  const series = whiteSeries(1, 300, (day) => (day >= 200 ? [20, -10, 0] : [0, 0, 0]));
  return [...csvLines([{ ...series, station }], 'local')].join('');
}
