// Small .xlsx workbooks, written by hand and zipped by another library than the reader's.
import { strToU8, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
/** Cell styles, by their number: general, a built-in date, an own date with a time, a time, and a number with a unit. */
export const STYLE = { date: 1, dateAndClock: 2, clock: 3, millimetres: 4 };
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\\.\\ m\\.\\ yyyy\\ h:mm"/>
  <numFmt numFmtId="165" formatCode="[Red]0.0\\ &quot;mm a day&quot;"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 14, 164, 21, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

const relationships = (targets) =>
  `<Relationships>${targets
    .map(([type, target], rank) => `<Relationship Id="rId${rank}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** `sheets` gives the XML of each sheet's rows by its name, and `strings` that of each shared string. */
export function workbookOf(sheets, { strings = [], is1904 = false, hidden = [], level = 1 } = {}) {
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, rank) => `<sheet name="${name}" r:id="rId${rank}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  );
  const parts = {
    ...Object.fromEntries(
      names.map((name, rank) => [
        `xl/worksheets/${rank}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, rank) => ['worksheet', `worksheets/${rank}.xml`]),
      ['styles', '/xl/styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/workbook.xml': `<?xml version="1.0"?>\n<workbook xmlns:r="${RELATIONS}"><workbookPr date1904="${+is1904}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/styles.xml': STYLES,
    'xl/sharedStrings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
  };
  const entries = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** Rows from `top` and column `left` on, counted from 0. A cell is text, a number, null, or { attributes, xml }. */
export function rowsXml(rows, top = 0, left = 0) {
  const cellXml = (cell, reference) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    const { attributes = '', xml = `<v>${cell}</v>` } = cell;
    return `<c r="${reference}" ${attributes}>${xml}</c>`;
  };
  return rows
    .map((cells, rank) => {
      const row = top + rank + 1;
      return `<row r="${row}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + left + at) + row)).join('')}</row>`;
    })
    .join('');
}

export const styled = (style, value) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` });

/** Makes the archive's directory claim this size for the first sheet. */
export function withStatedSize(archive, bytes) {
  const entry = archive.lastIndexOf('xl/worksheets/0.xml') - 46;
  archive.writeUInt32LE(bytes, entry + 24);
  return archive;
}
