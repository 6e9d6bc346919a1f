import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readSeries } from '../../shared/formats/registry';
import { joinStations } from '../../shared/series/join';
import { sample } from './paths';

const BARE_GAGE_TABLE = { columns: ['epoch', 'north', 'east', 'up', 'snorth', 'seast', 'sup'], unit: 'mm' };

export function readSample(path, options = {}) {
  const bytes = readFileSync(sample(path));
  return readSeries(path, path.endsWith('.gz') ? gunzipSync(bytes) : bytes, options).network[0];
}

/** The files of a folder whose names match, in name order, joined by station. */
export function readFolder(folder, names = /./) {
  const files = readdirSync(sample(folder))
    .filter((file) => names.test(file))
    .sort();
  return joinStations(
    files.map((file) => ({ series: readSample(`${folder}/${file}`, BARE_GAGE_TABLE), file, format: '' })),
  ).network;
}
