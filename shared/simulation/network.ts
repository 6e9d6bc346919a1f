import { PACKED_LENGTH } from '../geodesy/covariance';
import type { Vector3 } from '../geodesy/ellipsoid';
import { DAY_MS, JULIAN_YEAR_MS } from '../geodesy/time';
import { allocateColumn, type Columns, gatherRows, type Series } from '../series/series';
import { Random } from './random';
import { type StationNoise, stationNoise } from './station-noise';

export interface SimulatedMove {
  /** Counts the epochs planned, before any go missing. The day that follows has no gap. */
  readonly epoch: number;
  readonly sizeMm: Vector3;
  /** How many epochs it takes; by default it is a jump. */
  readonly epochs?: number;
}

export interface NetworkScenario {
  readonly seed: number;
  readonly epochs: number;
  readonly firstEpochMs: number;
  readonly intervalMs: number;
  /** Each station's moves. */
  readonly stations: Readonly<Record<string, readonly SimulatedMove[]>>;
  /** The moves of a station that is held fixed, and so has no series. Its noise and moves show in all the others. */
  readonly reference?: readonly SimulatedMove[];
  /** How many intervals each session spans; above 1 they overlap. */
  readonly sessionEpochs?: number;
}

const VELOCITY_MM_PER_YEAR: Vector3 = [15, 20, 0];
/** The fixed station's noise, beside that of any other. */
const REFERENCE_NOISE = 0.6;
const MISSING = { singleShare: 0.02, outageShare: 0.02, longestOutage: 40 };

/** Stations with known motion, realistic noise and gaps. The seed decides everything. */
export function simulateNetwork(scenario: NetworkScenario): Series[] {
  const { seed, epochs, intervalMs, stations, reference } = scenario;
  const random = new Random(seed);
  const common = reference && stationNoise(random, epochs, intervalMs);
  return Object.entries(stations).map(([station, moves]) => {
    const noise = stationNoise(random, epochs, intervalMs);
    const positionsMm = noise.errorsMm.map((errorMm, at) => {
      const [index, c] = [Math.floor(at / 3), at % 3];
      const ownMm =
        (VELOCITY_MM_PER_YEAR[c] * index * intervalMs) / JULIAN_YEAR_MS + movedMm(moves, index, c) + errorMm;
      return common ? ownMm - movedMm(reference, index, c) - REFERENCE_NOISE * common.errorsMm[at] : ownMm;
    });
    const rows = observedEpochs(random, scenario, [...moves, ...(reference ?? [])]);
    return {
      station,
      ...gatherRows(solveSessions(scenario, positionsMm, noise), rows),
      originMetres: null,
      referenceFrame: null,
    };
  });
}

function movedMm(moves: readonly SimulatedMove[], index: number, c: number): number {
  return moves.reduce(
    (sum, { epoch, sizeMm, epochs = 1 }) => sum + sizeMm[c] * Math.max(0, Math.min((index - epoch + 1) / epochs, 1)),
    0,
  );
}

/** Each session is the mean of the intervals that it spans, and its epoch is its middle. */
function solveSessions(
  scenario: NetworkScenario,
  perIntervalMm: Float64Array,
  { formalSigmasMm }: StationNoise,
): Columns {
  const { firstEpochMs, intervalMs, sessionEpochs = 1 } = scenario;
  const sessions = scenario.epochs - sessionEpochs + 1;
  const [epochsMs, positionsMm, covariancesMm2] = [1, 3, PACKED_LENGTH].map((width) =>
    allocateColumn(width * sessions),
  );
  for (let index = 0; index < sessions; index++) {
    epochsMs[index] = firstEpochMs + (index + (sessionEpochs - 1) / 2) * intervalMs;
    for (let at = 3 * index; at < 3 * (index + sessionEpochs); at++) {
      positionsMm[3 * index + (at % 3)] += perIntervalMm[at] / sessionEpochs;
      covariancesMm2[PACKED_LENGTH * index + (at % 3)] += (formalSigmasMm[at] / sessionEpochs) ** 2;
    }
  }
  return { epochsMs, positionsMm, covariancesMm2 };
}

function observedEpochs(random: Random, scenario: NetworkScenario, moves: readonly SimulatedMove[]): Uint32Array {
  const { epochs, intervalMs, sessionEpochs = 1 } = scenario;
  const isObserved = new Uint8Array(epochs - sessionEpochs + 1).fill(1);
  for (let index = 1; index < isObserved.length; index++) {
    if (random.uniform() < MISSING.singleShare) isObserved[index] = 0;
    if (random.uniform() < MISSING.outageShare / (MISSING.longestOutage / 2)) {
      isObserved.fill(0, index, index + Math.ceil(random.uniform(0, MISSING.longestOutage)));
    }
  }
  for (const { epoch } of moves)
    isObserved.fill(1, Math.max(0, epoch - sessionEpochs + 1), epoch + Math.ceil(DAY_MS / intervalMs));
  return Uint32Array.from(isObserved.keys()).filter((index) => isObserved[index] === 1);
}
