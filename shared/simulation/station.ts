import { SIDEREAL_DAY_DAYS } from '../filter/models';
import { PACKED_LENGTH } from '../geodesy/covariance';
import type { Vector3 } from '../geodesy/ellipsoid';
import { DAY_MS, HOUR_MS, JULIAN_YEAR_DAYS } from '../geodesy/time';
import { allocateColumn, gatherRows, type Series } from '../series/series';
import { flickerNoise, gaussMarkovNoise } from './noise';
import { Random } from './random';

export interface SimulatedJump {
  /** Counts the epochs planned, before any go missing. The day that follows has no gap. */
  readonly epoch: number;
  readonly sizeMm: Vector3;
}

export interface StationScenario {
  readonly station: string;
  readonly seed: number;
  readonly epochs: number;
  readonly firstEpochMs: number;
  readonly intervalMs: number;
  readonly jumps?: readonly SimulatedJump[];
}

const SIMULATED_VELOCITY_MM_PER_YEAR: Vector3 = [15, 20, 0];

/** Amplitudes count in these units. Hourly, they scatter by 3 / 2.6 / 8 mm, as real solutions over a few km do. */
const UNIT_MM: Vector3 = [1.2, 1.0, 3.2];
const AMPLITUDES = { white: 1.7, threeHours: 1, flicker: 0.4, sidereal: 1, halfSidereal: 0.7, annual: 1.5 };
const WHITE_SPREAD = 0.2;
const FORMAL_SIGMA_SHARE = 0.2;
const OUTLIERS = { share: 0.01, leastFactor: 5, mostFactor: 20 };
const MISSING = { singleShare: 0.02, outageShare: 0.02, longestOutage: 40 };

/** A station with known motion, coloured noise, multipath, too small formal sigmas, unannounced outliers and gaps. */
export function simulateStation(scenario: StationScenario): Series {
  const { station, epochs, firstEpochMs, intervalMs, jumps = [] } = scenario;
  const random = new Random(scenario.seed);
  const epochsMs = allocateColumn(epochs).map((_, index) => firstEpochMs + index * intervalMs);
  const positionsMm = allocateColumn(3 * epochs);
  const covariancesMm2 = allocateColumn(PACKED_LENGTH * epochs);
  const white = random.normals(epochs).map((normal) => AMPLITUDES.white * Math.exp(WHITE_SPREAD * normal));
  const outlierFactors = white.map(() =>
    random.uniform() < OUTLIERS.share ? random.uniform(OUTLIERS.leastFactor, OUTLIERS.mostFactor) : 1,
  );

  for (let c = 0; c < 3; c++) {
    const slow = slowErrors(random, epochs, intervalMs);
    for (let index = 0; index < epochs; index++) {
      const years = (index * intervalMs) / DAY_MS / JULIAN_YEAR_DAYS;
      const jumpedMm = jumps.reduce((sum, { epoch, sizeMm }) => sum + (index >= epoch ? sizeMm[c] : 0), 0);
      const error = slow[index] + white[index] * outlierFactors[index] * random.normal();
      positionsMm[3 * index + c] = SIMULATED_VELOCITY_MM_PER_YEAR[c] * years + jumpedMm + UNIT_MM[c] * error;
      covariancesMm2[PACKED_LENGTH * index + c] = (FORMAL_SIGMA_SHARE * UNIT_MM[c] * white[index]) ** 2;
    }
  }
  const columns = gatherRows({ epochsMs, positionsMm, covariancesMm2 }, observedEpochs(random, scenario));
  return { station, ...columns, originMetres: null, referenceFrame: null };
}

function slowErrors(random: Random, epochs: number, intervalMs: number): Float64Array {
  const flicker = flickerNoise(random, epochs);
  const threeHours = gaussMarkovNoise(random, epochs, (3 * HOUR_MS) / intervalMs);
  // A session of a day averages the multipath out.
  const multipath = intervalMs < DAY_MS / 4 ? 1 : 0;
  const waves = [
    [JULIAN_YEAR_DAYS, AMPLITUDES.annual],
    [SIDEREAL_DAY_DAYS, multipath * AMPLITUDES.sidereal],
    [SIDEREAL_DAY_DAYS / 2, multipath * AMPLITUDES.halfSidereal],
  ].map(([periodDays, amplitude]) => ({ periodMs: periodDays * DAY_MS, amplitude, phase: random.uniform() }));
  return flicker.map((value, index) =>
    waves.reduce(
      (sum, { periodMs, amplitude, phase }) =>
        sum + amplitude * Math.sin(2 * Math.PI * ((index * intervalMs) / periodMs + phase)),
      AMPLITUDES.flicker * value + AMPLITUDES.threeHours * threeHours[index],
    ),
  );
}

function observedEpochs(random: Random, { epochs, intervalMs, jumps = [] }: StationScenario): Uint32Array {
  const isObserved = new Uint8Array(epochs).fill(1);
  for (let index = 1; index < epochs; index++) {
    if (random.uniform() < MISSING.singleShare) isObserved[index] = 0;
    if (random.uniform() < MISSING.outageShare / (MISSING.longestOutage / 2)) {
      isObserved.fill(0, index, index + Math.ceil(random.uniform(0, MISSING.longestOutage)));
    }
  }
  for (const { epoch } of jumps) isObserved.fill(1, epoch, epoch + Math.ceil(DAY_MS / intervalMs));
  return Uint32Array.from(isObserved.keys()).filter((index) => isObserved[index] === 1);
}
