import { Recorder, type Recording } from '../filter/recording';
import type { Running } from '../filter/run';
import { allocateColumn } from '../series/series';

export interface TestTrack {
  readonly name: string;
  /** NaN at an epoch with no test. */
  readonly statistic: Float64Array;
  readonly threshold: Float64Array;
}

/** The filter's own numbers at every epoch, for drawing. A method fills one in when it is handed one. */
export interface Track {
  /** H x⁺, laid out like a series' positions, and its sigma. */
  readonly positionsMm: Float64Array;
  readonly sigmasMm: Float64Array;
  readonly tests: TestTrack[];
  /** Set by `recorderFor`. */
  recording: Recording;
}

export function blankColumn(length: number): Float64Array {
  return allocateColumn(length).fill(Number.NaN);
}

export function blankTrack(epochs: number): Track {
  return {
    positionsMm: blankColumn(3 * epochs),
    sigmasMm: blankColumn(3 * epochs),
    tests: [],
    recording: new Recorder(0).recording,
  };
}

export function recorderFor(track: Track): Recorder {
  const recorder = new Recorder(track.positionsMm.length / 3);
  track.recording = recorder.recording;
  return recorder;
}

export function addTest(track: Track, name: string, threshold = Number.NaN): TestTrack {
  const epochs = track.positionsMm.length / 3;
  const test = { name, statistic: blankColumn(epochs), threshold: blankColumn(epochs).fill(threshold) };
  track.tests.push(test);
  return test;
}

const position = new Float64Array(3);
const variance = new Float64Array(3);

/** Notes where a run now puts the station. */
export function recordPosition(track: Track, index: number, { filter, space, model }: Running): void {
  filter.observe(space.h, position);
  filter.observeVariance(space.h, variance);
  for (let c = 0; c < filter.width; c++) {
    const at = 3 * index + model.components[c];
    track.positionsMm[at] = position[c] + model.zeroMm[c];
    track.sigmasMm[at] = Math.sqrt(variance[c]);
  }
}
