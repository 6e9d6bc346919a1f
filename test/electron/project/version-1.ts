// What version-1/posun.db was saved from. All of it is simulated. Never save that file anew: it stands for the projects
// that users have, and must open in every later release.
import { dayIso } from '../../support/series';

const saw = (day, period) => ((day * 7) % period) / 4 - (period - 1) / 8;

/** 1100 days, so two chunks. North steps by 20 mm on day 600. Up is missing on day 3. */
export const localRow = (day) => [saw(day, 11) + (day >= 600 ? 20 : 0), saw(day, 13), day === 3 ? NaN : saw(day, 17)];

export const localCsv = (firstDay, days) =>
  Array.from({ length: days }, (_, row) => firstDay + row).reduce(
    (text, day) => `${text}SIMA,${dayIso(day)},${localRow(day).join(',').replace('NaN', '')}\n`,
    'station,epoch,north,east,up\n',
  );

/** 30 days at latitude and longitude 0, where north is Z, east Y and up X. */
export const GEOCENTRIC_CSV = Array.from({ length: 30 }).reduce(
  (text, _, day) => `${text}SIMB,${dayIso(day)},6378137,${saw(day, 13) / 1000},0,9e-6,4e-6,1e-6,0,0,1e-6\n`,
  'station,epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz\n',
);

export const OPTIONS = { method: 'robust', mode: 'archive', model: 'linear', falseAlarmsPerYear: 0.5, alpha: 0.001 };

export const ENTRIES = [
  {
    type: 'review',
    id: `review SIMA ${dayIso(600)}`,
    station: 'SIMA',
    event: { onset: dayIso(600), kind: 'jump', size: { north: 20, east: 0, up: 0 } },
    status: 'confirmed',
    kind: null,
    note: `Simulated; <b>"posun"</b> o 20 mm na sever, ľahko viditeľný'); --`,
    reviewedAt: '2024-01-01T00:00:00Z',
  },
  { type: 'step', id: 'step 1', station: 'SIMA', onset: dayIso(900) },
  { type: 'exclusion', id: 'exclusion 1', station: 'SIMA', from: dayIso(100), to: dayIso(109) },
  {
    type: 'model',
    id: 'model 1',
    name: 'annual',
    terms: [{ kind: 'position' }, { kind: 'velocity' }, { kind: 'periodic', periodDays: 365.25 }],
  },
];
