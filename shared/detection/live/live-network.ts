import { z } from 'zod';
import { toIso } from '../../geodesy/time';
import type { CrossCovariance } from '../../series/cross-covariance';
import { chiSquareOf, type Measured } from '../findings';
import type { NetworkEpoch, Observation } from '../network/observations';
import { type DetectionOptions, isReference } from '../options';
import { Ensemble } from '../reference/ensemble';
import { explains, type ReferenceVerdict, shiftAt, testReference } from '../reference/reference-test';
import type { EventKind } from '../result';
import type { Peers } from './calibrate';
import { correctTogether } from './common-innovation';
import { type LiveState, liveStateSchema, type Release } from './live-state';
import { LiveStation } from './live-station';

/** A change in the reference's series that the stations do not bear out in this many epochs is let in without an alarm. */
const MOST_REFUSALS = 12;

/** The reference's outliers lie nearer to its noise than a station's, so it is held to this share of their false alarms. */
const REFERENCE_SHARE = 0.3;

const MOST_PEERS = 8;
/** Stations that started together are due together. Beyond so many they take turns, so that no epoch takes long. */
const MOST_CALIBRATIONS = 8;
/** A station's alarm is given to the reference, whose own test has not fired, only for a translation as plain as this. */
const PLAIN_CHI_SQUARE = 30;

export interface LiveAlarm {
  readonly station: string;
  readonly kind: EventKind;
  readonly atMs: number;
  readonly onsetMs: number;
  /** In north, east and up; a component that is lacking is 0 ± 1 km. */
  readonly sizeMm: Measured;
  /** Whether it is about the fixed station, as the others show it. */
  readonly isOfReference: boolean;
}

interface Reference {
  readonly station: string;
  readonly ensemble: Ensemble;
  /** Watches the ensemble's series. */
  readonly detector: LiveStation;
  refusals: number;
}

/** The live detector of a whole network. Stations may come and go; each costs the same however many there are. */
export class LiveNetwork {
  readonly stations = new Map<string, LiveStation>();
  private readonly reference: Reference | null;
  lastEpochMs: number | null;
  /** Of the epoch that is being taken in. */
  private cross: CrossCovariance | null = null;

  /** `saved` is what `save` returned. Its histories are taken over, with no copy. */
  constructor(
    private readonly options: DetectionOptions,
    saved?: unknown,
  ) {
    const state = saved === undefined ? null : parseState(saved, options);
    for (const [station, ofStation] of state?.stations ?? [])
      this.stations.set(station, new LiveStation(options, ofStation));
    this.lastEpochMs = state?.lastEpochMs ?? null;
    this.reference =
      options.reference === undefined
        ? null
        : {
            station: options.reference,
            ensemble: new Ensemble(state?.reference?.ensemble),
            detector: new LiveStation(
              { ...options, falseAlarmsPerYear: REFERENCE_SHARE * options.falseAlarmsPerYear },
              state?.reference?.detector,
            ),
            refusals: state?.reference?.refusals ?? 0,
          };
  }

  save(): LiveState {
    const { reference, lastEpochMs } = this;
    return {
      version: 1,
      lastEpochMs,
      stations: [...this.stations].map(([station, detector]) => [station, detector.save()]),
      reference: reference && {
        ...reference,
        ensemble: reference.ensemble.save(),
        detector: reference.detector.save(),
      },
    };
  }

  /** Takes in the stations observed at one epoch, and returns the alarms that it raises. */
  advance({ epochMs, observations, crossCovariance = null }: NetworkEpoch): LiveAlarm[] {
    if (this.lastEpochMs !== null && !(epochMs > this.lastEpochMs)) {
      throw new Error(
        `the epoch ${toIso(epochMs)} does not come after ${toIso(this.lastEpochMs)}, which was taken in before`,
      );
    }
    this.lastEpochMs = epochMs;
    this.cross = crossCovariance;
    const due = observations
      .map(({ station }) => this.detectorOf(station))
      .filter((one) => one.isDueForLongCalibration);
    for (const detector of due.slice(MOST_CALIBRATIONS)) detector.putOffCalibration();
    const tested = observations.flatMap((observation) => {
      const { station } = observation;
      const detector = this.detectorOf(station);
      const innovations = detector.predict(epochMs, observation, this.peersOf(detector, observations));
      return innovations ? [{ station, detector, innovations, kinship: detector.kinship }] : [];
    });
    const free = tested.filter(({ station }) => !isReference(station, this.options));
    const corrections = correctTogether(free);
    for (const [rank, { detector }] of free.entries()) detector.update(corrections[rank]);
    for (const { station, detector } of tested) if (isReference(station, this.options)) detector.update(null);

    const others = observations.filter(({ station }) => !isReference(station, this.options));
    const history = observations.find(({ station }) => isReference(station, this.options))?.history;
    const first = this.reference ? this.testReferenceFirst(this.reference, epochMs, others, history) : [];
    return [...first, ...tested.flatMap(({ station, detector }) => this.testStation(station, detector))];
  }

  detectorOf(station: string): LiveStation {
    const detector = this.stations.get(station) ?? new LiveStation(this.options);
    this.stations.set(station, detector);
    return detector;
  }

  private peersOf(detector: LiveStation, observations: readonly Observation[]): Peers {
    return (epochs) =>
      observations
        .slice(0, MOST_PEERS)
        .flatMap(({ station }) => this.stations.get(station) ?? [])
        .filter((peer) => peer !== detector)
        .map((peer) => peer.lastEpochs(epochs));
  }

  private testReferenceFirst(
    reference: Reference,
    epochMs: number,
    others: readonly Observation[],
    history: Observation['history'],
  ): LiveAlarm[] {
    const { ensemble, detector } = reference;
    const seen = ensemble.advance(others, this.cross);
    if (!seen || !detector.predict(epochMs, { ...seen, history }, this.peersOf(detector, others))) return [];
    detector.update(null);
    const change = detector.test();
    reference.refusals = change ? reference.refusals + 1 : 0;
    if (!change) return [];
    const { hasMoved, motionMm } = this.askStations(change);
    if (hasMoved && motionMm && explains(motionMm, turned(change.sizeMm))) return this.moveReference(reference, change);
    if (reference.refusals >= MOST_REFUSALS) detector.release(change);
    return [];
  }

  private testStation(station: string, detector: LiveStation): LiveAlarm[] {
    const change = detector.test();
    if (!change) return [];
    if (this.reference && !isReference(station, this.options)) {
      const motionMm = this.motionBehind(change);
      if (motionMm) return this.moveReference(this.reference, { ...change, sizeMm: motionMm });
      // After an outlier of its own, a station shows the reference's move an epoch before the others can confirm it.
      if (this.isFirstSeenByAll(change)) return [];
    }
    detector.release(change);
    return detector.isNews(change) ? [alarmOf(station, change, false)] : [];
  }

  /** The reference's motion, if it is plain and accounts for a station's change. */
  private motionBehind(change: Release): Measured | null {
    const { hasMoved, motionMm } = this.askStations(change);
    const isPlain = hasMoved && motionMm && chiSquareOf(motionMm) > PLAIN_CHI_SQUARE;
    return isPlain && explains(motionMm, change.sizeMm) ? motionMm : null;
  }

  private isFirstSeenByAll(change: Release): boolean {
    return change.kind === 'step' && this.motionBehind({ ...change, onsetMs: change.endMs }) !== null;
  }

  private askStations(change: Release): ReferenceVerdict {
    const shifts = this.freeStations().flatMap(([station, detector]) => shiftAt(station, detector.shiftDuring(change)));
    return testReference(shifts, this.cross);
  }

  private moveReference({ station, detector }: Reference, change: Release): LiveAlarm[] {
    detector.release(change);
    for (const [, other] of this.freeStations())
      other.release({ ...change, sizeMm: turned(change.sizeMm), isOwn: false });
    return detector.isNews(change) ? [alarmOf(station, change, true)] : [];
  }

  private freeStations(): [string, LiveStation][] {
    return [...this.stations].filter(([station]) => !isReference(station, this.options));
  }
}

function parseState(saved: unknown, options: DetectionOptions): LiveState {
  const parsed = liveStateSchema.safeParse(saved);
  if (!parsed.success) throw new Error(`the saved state cannot be resumed: ${z.prettifyError(parsed.error)}`);
  const station = parsed.data.reference?.station;
  if (station !== undefined && !isReference(station, options)) {
    throw new Error(
      `the saved state cannot be resumed: its reference is ${station}, not ${options.reference ?? 'none'}`,
    );
  }
  return parsed.data;
}

function turned({ value, sigma }: Measured): Measured {
  return { value: value.map((valueMm) => 0 - valueMm), sigma };
}

function alarmOf(station: string, { kind, onsetMs, endMs, sizeMm }: Release, isOfReference: boolean): LiveAlarm {
  const abrupt = isOfReference ? 'reference' : 'jump';
  return { station, kind: kind === 'drift' ? 'transient' : abrupt, atMs: endMs, onsetMs, sizeMm, isOfReference };
}
