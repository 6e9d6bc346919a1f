// The public sample networks, with the reference positions and the hourly scatter that rnx2rtkp gives when run by hand.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solveFiles } from '../../electron/engines/files/solve-files';
import { engineSchema } from '../../shared/engines/schema';
import { LocalFrame } from '../../shared/geodesy/local-frame';
import { OUTSIDE } from './paths';

export const rinex = (path) => join(OUTSIDE, 'data/rinex', path);
export const ANTEX = rinex('antex/igs05.atx.gz');

export const NETWORKS = {
  herstmonceux: {
    folder: rinex('herstmonceux-2018-001'),
    reference: { station: 'HERS', position: [4033469.9276, 23673.1031, 4924301.4359] },
    scatterMm: { HERT: [0.4, 0.4, 2.1] },
  },
  sandiego: {
    folder: rinex('sandiego-2024-328'),
    reference: { station: 'SIO5', position: [-2456115.5194, -4768905.4263, 3439232.6228] },
    scatterMm: { N551: [3.4, 2.9, 9.3], ALAB: [4.7, 2.6, 17], ZLAB: [5.5, 4.3, 19] },
  },
  hawaii: {
    folder: rinex('hawaii-2012-302'),
    reference: { station: 'AINP', position: [-5476782.4978, -2500761.5324, 2102828.7685] },
    scatterMm: { AHUP: [22, 73, 52] },
  },
  catalonia: {
    folder: rinex('catalonia-2002-030'),
    reference: { station: 'EBRE', position: [4833520.1852, 41537.0453, 4147461.4963] },
    scatterMm: { BELL: [25, 67, 51] },
  },
  iberia: {
    folder: rinex('iberia-2008-148'),
    reference: { station: 'SCOA', position: [4639940.616, -136225.147, 4359552.291] },
    scatterMm: { TLSE: [19, 38, 45], MADR: [25, 57, 63], ACOR: [21, 51, 36], SFER: [18, 38, 52] },
  },
};

export async function solveAll(inputs, reference, { hours = 1, ...settings } = {}) {
  const run = { sessions: [], problems: [], warnings: [] };
  await solveFiles(
    { inputs, reference, engine: engineSchema.parse({ name: 'rtklib', ...settings }), windowMs: hours * 3_600_000 },
    {
      notes({ problems = [], warnings = [] }) {
        run.problems.push(...problems);
        run.warnings.push(...warnings);
      },
      session: (result) => run.sessions.push(result),
    },
  );
  return run;
}

export const solutionsOf = (sessions, station) =>
  sessions.flatMap(({ epochMs, solutions }) =>
    solutions.filter((each) => each.station === station).map((each) => ({ ...each, epochMs })),
  );

/** North, east and up from `a` to `b`. */
export const apartMm = (a, b) => new LocalFrame(a.positionMetres).toLocalMm(b.positionMetres);

/** The sample standard deviations of north, east and up. */
export function scatterMm(solutions) {
  return [0, 1, 2].map((axis) => {
    const values = solutions.map((each) => apartMm(solutions[0], each)[axis]);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
  });
}

/** The row of a folder's rtklib-hourly.csv, which names a session by its start and has its covariance as xy, yz, zx. */
export function rowByHand({ folder }, { station, epochMs }) {
  const key = `${new Date(epochMs - 1_800_000).toISOString().slice(0, 19)},${station},`;
  const lines = readFileSync(join(folder, 'rtklib-hourly.csv'), 'utf8').split('\n');
  const cells = lines.find((line) => line.startsWith(key)).split(',');
  const [x, y, z, xx, yy, zz, xy, yz, zx, quality] = cells.slice(2).map(Number);
  return { positionMetres: [x, y, z], covariance: [xx, yy, zz, xy, zx, yz], isFixed: quality === 1 };
}
