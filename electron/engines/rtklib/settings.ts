// The options of rnx2rtkp, by the length of the baseline. docs/solving.md gives the reasons.
import { distanceMetres, toGeodetic, type Vector3 } from '../../../shared/geodesy/ellipsoid';

export type Options = Readonly<Record<string, string>>;
export type Range = 'short' | 'medium' | 'long';

const SHORT_METRES = 1000;
/** The model of the troposphere has no water vapour, which costs 0.3 mm for each metre of height between the ends. */
const SHORT_HEIGHT_METRES = 10;
const MEDIUM_METRES = 30_000;
/** A metre of error in an orbit costs a millimetre in 20 km, so on a shorter baseline than this any orbit serves. */
const ORBITS_MATTER_METRES = 10_000;

/** Denser epochs share their errors, and would only make the covariance too small. */
export const FINEST_STEP_SECONDS = 30;

/** GPS, and times and lines as position-file.ts reads them. Versions spell L1+L2 differently, so `-f 2` sets that. */
export const COMMON_OPTIONS: Options = {
  'pos1-navsys': '1',
  'out-solformat': 'xyz',
  'out-timeform': 'hms',
  'out-timesys': 'gpst',
  'out-solstatic': 'all',
  'out-outhead': 'on',
  'out-outopt': 'on',
};

export const CODE_OPTIONS: Options = {
  'pos1-posmode': 'single',
  'pos1-ionoopt': 'brdc',
  'pos1-tropopt': 'saas',
  'pos1-posopt5': 'on',
};

const STATIC: Options = {
  'pos1-posmode': 'static',
  'pos1-soltype': 'forward',
  'pos1-tidecorr': 'on',
  'pos1-posopt2': 'on',
  'pos1-posopt5': 'on',
  'ant2-postype': 'xyz',
};

const FIXING: Options = {
  'pos1-elmask': '10',
  'pos2-armode': 'continuous',
  'pos2-arthres': '3',
  'pos2-arelmask': '20',
  'stats-eratio1': '100',
  'stats-eratio2': '100',
  'stats-errphase': '0.012',
  'stats-errphaseel': '0.012',
};

const ATMOSPHERE: Options = { 'pos1-ionoopt': 'est-stec', 'pos1-tropopt': 'est-ztd' };

export const RANGE_OPTIONS: Readonly<Record<Range, Options>> = {
  short: { ...STATIC, ...FIXING, 'pos1-ionoopt': 'off', 'pos1-tropopt': 'saas' },
  medium: {
    ...STATIC,
    ...FIXING,
    ...ATMOSPHERE,
    'stats-stdiono': '0.01',
    'stats-prniono': '0.0002',
    'stats-stdtrop': '0.03',
  },
  long: {
    ...STATIC,
    ...ATMOSPHERE,
    'pos1-elmask': '7',
    'pos2-armode': 'off',
    'stats-eratio1': '300',
    'stats-eratio2': '300',
  },
};

/** The shortest step at which all these stations have epochs. */
export function commonStepSeconds(...intervalsSeconds: number[]): number {
  const longest = Math.max(...intervalsSeconds, 0.01);
  const fits = (step: number): boolean =>
    intervalsSeconds.every((interval) => Math.abs(step / interval - Math.round(step / interval)) < 1e-3);
  const first = Math.ceil(FINEST_STEP_SECONDS / longest - 1e-6);
  const steps = Array.from({ length: 60 }, (_, more) => Math.round((first + more) * longest));
  return steps.find(fits) ?? steps[0];
}

/** Between two antennas. */
export function rangeOf(from: Vector3, to: Vector3): Range {
  const lengthMetres = distanceMetres(from, to);
  const riseMetres = Math.abs(toGeodetic(from).heightMetres - toGeodetic(to).heightMetres);
  if (lengthMetres <= SHORT_METRES && riseMetres <= SHORT_HEIGHT_METRES) return 'short';
  return lengthMetres <= MEDIUM_METRES ? 'medium' : 'long';
}

export function orbitsMatter(from: Vector3, to: Vector3): boolean {
  return distanceMetres(from, to) > ORBITS_MATTER_METRES;
}
