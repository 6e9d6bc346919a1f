// Made-up stations in the catalogues' layouts.
import { readHistory } from '../../../../shared/formats/history/registry';

export const read = (text, options = {}) => readHistory('logs/made-up.txt', Buffer.from(text), options);

/** The day alone for an entry that has no time. */
export const when = ({ atMs, isDayOnly }) => new Date(atMs).toISOString().slice(0, isDayOnly ? 10 : 16);

export const told = (entry) =>
  `${entry.station} ${when(entry)} ${entry.kind}: ${entry.what}${entry.from ? `, ${entry.from} > ${entry.to}` : ''}`;

const ANTENNA = {
  'Antenna Type': 'TRM29659.00     NONE',
  'Serial Number': '0220',
  'Marker->ARP Up Ecc. (m)': '0.0500',
  'Marker->ARP North Ecc(m)': '0.0000',
  'Alignment from True N': '0 deg',
  'Date Installed': '2001-01-01',
  'Date Removed': '(CCYY-MM-DDThh:mmZ)',
};

/** Each antenna is the first one but for the lines given. The second begins in line 13. */
export function siteLog(antennas, more = '') {
  const entries = antennas.map((own, rank) =>
    Object.entries({ ...ANTENNA, ...own })
      .map(([label, value], line) => `${(line ? '' : `4.${rank + 1}`).padEnd(5)}${label.padEnd(25)}: ${value}\n`)
      .join(''),
  );
  return `     TST1 Site Information Form (site log)
1.   Site Identification of the GNSS Monument
     Four Character ID        : TST1
4.   GNSS Antenna Information
${entries.join('\n')}
4.x  Antenna Type             : (A20, from rcvr_ant.tab; see instructions)
     Date Installed           : (CCYY-MM-DDThh:mmZ)
${more}
11.  On-Site, Point of Contact Agency Information
`;
}

export const CATALOGUES = {
  'IGS site log': siteLog([
    {},
    { 'Date Installed': '2005-05-05T10:00Z', 'Serial Number': '0221' },
    { 'Date Installed': '2009-09-09', 'Antenna Type': 'LEIAR25.R4      LEIT' },
  ]),
  SINEX: `%=SNX 2.02 --- 25:001:00000 --- 00:000:00000 00:000:00000 P 00000 2 S
+SOLUTION/DISCONTINUITY
 TST1  A    1 P 00:000:00000 08:032:43200 P - antenna change
 TST1  A    2 P 08:032:43200 11:070:20784 P - EQ M9.1 - Far away
 TST1  A    3 P 11:070:20784 00:000:00000 P -
 TST1  A    1 P 00:000:00000 15:001:00000 V - non-linearity
 TST1  A    2 P 15:001:00000 00:000:00000 V -
-SOLUTION/DISCONTINUITY
%ENDSNX
`,
  'NGL steps': `TST1  99DEC31  1  Antenna_Type_Changed
TST1  24AUG25  3  Product_Change
TST2  11MAR11  2   900.000   120.500  7.5 xx0001
TST3  11MAR11  2  900.000|20.250|7.5|xx0001
`,
  'GAGE offsets': `GAGE Offset estimates from a made-up run
.Site  YYYY MM DD  HR MN      dN (mm)  sN (mm)     dE (mm)  sE (mm)    dU (mm)  sU (mm)  TYPE  ! Description
 TST1  2008 06 20  18 00         1.00     0.30        2.00     0.50     -3.00     1.00  Break ! UN Seen by eye
 TST1  2010 04 04  22 40         4.00     0.30        5.00     0.50      6.00     1.00  OffEq ! EQ 01 Location 1.0 2.0
`,
  'SPOTGINS events': `#____SITE DDDDD.DDDD YYYYMMDDHRMN __TYPE DESCRIPTION
TST100FRA 51544.5000 200001011200 CHANGE Radome change
TST100FRA 51545.2500 200001020600 EQ     Nowhere, Mw 6.1
`,
};
