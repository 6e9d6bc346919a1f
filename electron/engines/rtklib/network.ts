// A session's tree of baselines, each solved as soon as its base has a position.
import type { EngineSettings } from '../../../shared/engines/schema';
import type { Conditions, StationFailure, StationSolution } from '../../../shared/engines/solution';
import { PACKED_LENGTH } from '../../../shared/geodesy/covariance';
import type { Vector3 } from '../../../shared/geodesy/ellipsoid';
import { HOUR_MS } from '../../../shared/geodesy/time';
import { digest } from '../digest';
import type { EngineResult } from '../engine';
import { allFinished } from '../slots';
import { type Bench, type End, solveBaseline } from './baseline';
import { codePosition, confirmPosition } from './code-position';
import { covarianceOf, QUALITY } from './position-file';
import { BaselineFailure } from './rnx2rtkp';
import { distanceMetres, orbitsMatter, type Range, rangeOf } from './settings';

/** A station with a position, and what it inherits from the baselines between it and the reference. */
interface Anchor {
  readonly end: End;
  readonly positionMetres: Vector3;
  readonly covarianceSquareMetres: readonly number[];
  readonly isFixed: boolean;
  readonly conditions: Conditions;
}

interface Step {
  readonly anchor: Anchor;
  readonly solution?: StationSolution;
  readonly failure?: StationFailure;
  readonly warnings: readonly string[];
  readonly log: string;
}

export async function solveNetwork(
  bench: Bench,
  ends: ReadonlyMap<string, End>,
  choice: EngineSettings['settings'],
): Promise<EngineResult> {
  const { reference, baselines, startMs, endMs } = bench.session;
  const root: Anchor = {
    end: ends.get(reference.station) as End,
    positionMetres: reference.positionMetres,
    covarianceSquareMetres: Array(PACKED_LENGTH).fill(0),
    isFixed: true,
    conditions: {
      reference: `${reference.station} at ${reference.motion}`,
      session: `${(endMs - startMs) / HOUR_MS} h`,
    },
  };
  await confirmPosition(bench, root.end, root.positionMetres, `the position given for ${reference.station}`);

  const anchors = new Map([[reference.station, Promise.resolve(root)]]);
  const steps = await allFinished(
    baselines.map(({ from, to }) => {
      const step = (anchors.get(from) as Promise<Anchor>).then((base) =>
        stepFrom(bench, base, ends.get(to) as End, choice),
      );
      const anchor = step.then((each) => each.anchor);
      // The step itself reports its error.
      anchor.catch(() => {});
      anchors.set(to, anchor);
      return step;
    }),
  );
  return {
    solutions: steps.flatMap(({ solution }) => solution ?? []),
    failures: steps.flatMap(({ failure }) => failure ?? []),
    warnings: steps.flatMap(({ warnings }) => warnings),
    log: steps.map(({ log }) => log),
  };
}

/** When a station fails, those beyond it are solved from its base. */
async function stepFrom(bench: Bench, base: Anchor, rover: End, choice: EngineSettings['settings']): Promise<Step> {
  try {
    return await solveRover(bench, base, rover, choice);
  } catch (error) {
    if (!(error instanceof BaselineFailure)) throw error;
    const failure = { station: rover.station, fault: error.fault, reason: error.message };
    return { anchor: base, failure, warnings: [], log: `${base.end.station}-${rover.station}: ${error.message}` };
  }
}

async function solveRover(bench: Bench, base: Anchor, rover: End, choice: EngineSettings['settings']): Promise<Step> {
  const rangeTo = (roverMetres: Vector3): Range =>
    choice === 'auto' ? rangeOf(base.positionMetres, roverMetres) : choice;
  const solveFor = (roverMetres: Vector3): ReturnType<typeof solveBaseline> =>
    solveBaseline(bench, {
      base: base.end,
      baseMetres: base.positionMetres,
      rover,
      roverMetres,
      range: rangeTo(roverMetres),
    });
  const guessMetres = rover.approximateMetres ?? (await codePosition(bench, rover));
  let solved = await solveFor(guessMetres);
  // A header's position may wander from file to file, and the settings must not wander with it.
  const foundMetres = solved.line.positionMetres;
  const kind = (roverMetres: Vector3): string =>
    `${rangeTo(roverMetres)} ${orbitsMatter(base.positionMetres, roverMetres)}`;
  if (kind(foundMetres) !== kind(guessMetres)) solved = await solveFor(foundMetres);
  const { line, epochs, settings, products, warnings } = solved;
  const { positionMetres } = line;
  await confirmPosition(bench, rover, positionMetres, 'its solution');

  const own = covarianceOf(line);
  const anchor: Anchor = {
    end: rover,
    positionMetres,
    covarianceSquareMetres: base.covarianceSquareMetres.map((inherited, at) => inherited + own[at]),
    isFixed: base.isFixed && line.quality === QUALITY.fixed,
    conditions: { ...base.conditions, ...solved.conditions },
  };
  const { conditions, covarianceSquareMetres } = anchor;
  const lengthMetres = distanceMetres(base.positionMetres, positionMetres);
  const ambiguities = line.quality === QUALITY.fixed ? `fixed with ratio ${line.ratio}` : 'float';
  const orbits = settings['pos1-sateph'] === 'precise' ? 'precise' : 'broadcast';
  return {
    anchor,
    solution: {
      station: rover.station,
      positionMetres,
      covarianceSquareMetres,
      ambiguities: anchor.isFixed ? 'fixed' : 'float',
      from: base.end.station,
      lengthMetres,
      epochs,
      provenance: { fingerprint: digest(Object.entries(conditions).sort(), 16), conditions, settings, products },
    },
    warnings,
    log: [
      `${base.end.station}-${rover.station}: ${(lengthMetres / 1000).toFixed(3)} km`,
      `${rangeTo(foundMetres)} settings`,
      `${orbits} orbits`,
      `${epochs} epochs`,
      `${line.satellites} satellites`,
      ambiguities,
    ].join(', '),
  };
}
