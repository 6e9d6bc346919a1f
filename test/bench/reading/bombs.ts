// Files past the limits. Each function gives the content, or the size of a sparse file.
import { gzipSync } from 'node:zlib';
import { csvLines } from '../../../shared/formats/write-csv';
import { whiteSeries } from '../../support/series';
import { compress } from '../../support/unpack';
import { withStatedSize, workbookOf } from '../../support/workbook';

const HEADING = 'station,epoch,north,east,up,snorth,seast,sup\n';
const ROW = 'A,2023-01-01,1,2,3,1,1,1\n';

const filled = (bytes, text, start = '') => Buffer.alloc(bytes, text).fill(start, 0, start.length);
const members = (member, times) => Buffer.concat(Array(times).fill(member));
const ofRows = (bytes) => filled(bytes, [...csvLines([whiteSeries(1, 20_000)], 'local')].join(''));
const ofZeros = () => gzipSync(filled(600e6, '0'));

function withFalseSize(gzip) {
  gzip.writeUInt32LE(1000, gzip.length - 4);
  return gzip;
}

const swollenWorkbook = () => workbookOf({ Data: '<row/>'.repeat(50e6) });
const sparseRows = (column) =>
  Array.from(
    { length: 100_000 },
    (_, row) => `<row r="${10 * row + 1}"><c><v>1</v></c><c r="${column}1"><v>1</v></c></row>`,
  );

export const BOMBS = {
  'a sparse file': () => 600e6,
  'gzip of 600 MB of zeros': ofZeros,
  'the same, with a false size': () => withFalseSize(ofZeros()),
  'gzip of 10 GB in 1000 members': () => members(gzipSync(filled(10e6, '0')), 1000),
  'the same, behind real rows': () =>
    Buffer.concat([gzipSync(ofRows(10e6)), members(gzipSync(filled(10e6, '0')), 1000)]),
  'gzip of 600 MB of rows, 60 members': () => members(gzipSync(ofRows(10e6)), 60),
  '.Z of 600 MB of zeros': () => compress(filled(600e6, '0')),
  'a workbook of 300 MB': swollenWorkbook,
  'the same, with a false size ': () => withStatedSize(swollenWorkbook(), 1000),
  'a sheet out to column XFD': () => workbookOf({ Data: sparseRows('XFD').join('') }),
  'a sheet of 70 million cells': () => workbookOf({ Data: sparseRows('ZZ').join('') }),
  'one endless line': () => filled(400e6, '1'),
  'empty lines': () => filled(400e6, '\n', HEADING + ROW),
  'empty lines alone': () => filled(400e6, '\r\n'),
  '11 million rows': () => Buffer.concat([Buffer.from(HEADING), filled(11e6 * ROW.length, ROW)]),
};
