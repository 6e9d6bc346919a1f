// An event's verdict and evidence in one plain sentence, and its likely cause in another.
import { count, timeText } from '../wording';
import { GIVEN_STEP_ALPHA } from './given-steps';
import type { ByComponent, Evidence, ReferenceTest, StationEvent } from './result';

type Event = Omit<StationEvent, 'explanation'>;

/** With fewer epochs than this since the onset, a verdict is a first one. */
const SETTLED_EPOCHS = 15;
/** A step and a ramp that differ by less than this in χ² fit alike. */
const ALIKE_CHI_SQUARE = 2;
const UNREST = 1.5;

export function explain(event: Event, isOfReference: boolean): string {
  const { evidence } = event;
  if (evidence.given && event.pValue > GIVEN_STEP_ALPHA) {
    return `The data do not bear out the step given at ${event.station}: it comes to ${distanceOf(event.size)}, which is within the noise.`;
  }
  const reasons = [
    evidence.given ? 'the step was given, and the data bear it out' : null,
    persistenceOf(event),
    abruptnessOf(event),
    noiseOf(evidence),
    isOfReference ? null : neighboursOf(evidence),
    evidence.reference && referenceOf(evidence.reference, isOfReference),
  ].filter((reason) => reason !== null);
  const subject = isOfReference ? `The reference station ${event.station}` : event.station;
  const cause = event.cause ? ` Likely cause: ${event.cause.description}.` : '';
  return `${subject} ${motionOf(event)}${reasons.length > 0 ? `: ${reasons.join('; ')}` : ''}.${cause}`;
}

function motionOf({ kind, size, end, decays }: Event): string {
  const distance = distanceOf(size);
  if (kind === 'excursion')
    return `strayed ${distance} and ${end ? `was back by ${timeText(end)}` : 'did not stay there'}`;
  if (kind === 'transient') return `moved gradually by ${distance}${end ? ` until ${timeText(end)}` : ''}`;
  return `jumped by ${distance}${decays.length > 0 ? ' and went on moving ever more slowly' : ''}`;
}

function distanceOf({ north, east, up }: ByComponent): string {
  const horizontal =
    north === null && east === null ? [] : [`${Math.hypot(north ?? 0, east ?? 0).toFixed(1)} mm horizontally`];
  const vertical = up === null ? [] : [`${Math.abs(up).toFixed(1)} mm ${up < 0 ? 'down' : 'up'}`];
  return [...horizontal, ...vertical].join(' and ');
}

function persistenceOf({ evidence: { epochsSince, persistence } }: Event): string | null {
  if (epochsSince < SETTLED_EPOCHS)
    return `with ${count(epochsSince, 'epoch')} since, it is too early to tell whether that lasts`;
  return persistence === null ? null : `${Math.round(100 * Math.max(persistence, 0))}% of that is there later`;
}

function abruptnessOf({ kind, evidence: { abruptness, recurrences, knownDate } }: Event): string | null {
  if (kind === 'excursion') return null;
  const parts = [];
  if (abruptness !== null && Math.abs(abruptness) < ALIKE_CHI_SQUARE) parts.push('a step and a ramp fit alike');
  else if (abruptness !== null) {
    const [better, worse] = abruptness > 0 ? ['step', 'ramp'] : ['ramp', 'step'];
    parts.push(`a ${better} fits better than a ${worse} by χ² ${Math.abs(abruptness).toFixed(0)}`);
  }
  if (kind === 'transient' && recurrences)
    parts.push(`the station has made ${count(recurrences, 'other move')} like it`);
  if (kind === 'jump' && knownDate) parts.push('a step was expected at that epoch');
  return parts.join(', and ') || null;
}

function noiseOf({ localNoise }: Evidence): string | null {
  if (localNoise === null) return null;
  return localNoise < UNREST
    ? 'the noise around it is as usual'
    : `the noise around it is ${localNoise.toFixed(1)} times the usual`;
}

function neighboursOf({ neighbours }: Evidence): string | null {
  if (!neighbours) return null;
  const { observed, moved } = neighbours;
  if (observed === 1) return `the one other station ${moved > 0 ? 'stepped then too' : 'did not step'}`;
  return `${moved > 0 ? moved : 'none'} of ${observed} other stations stepped then`;
}

function referenceOf({ stations, quartile, translation }: ReferenceTest, isOfReference: boolean): string | null {
  if (!translation)
    return `with only ${count(stations, 'station')} beside the reference, this cannot be told apart from an opposite move of the reference`;
  if (!isOfReference) return null;
  return `${translation.agreeing} of ${stations} stations seem to move the opposite way together, and the quartile test ${quartile ? 'agrees' : 'alone would not show it'}`;
}
