// An event's numbers, each with what it means, as the Events view and the report both list them.
import type { ByComponent, Evidence, ReferenceTest, StationEvent } from '../detection/result';
import { COMPONENTS } from '../geodesy/local-frame';
import { loggedTimeText, sourcesText } from '../history/wording';
import { count, pValueText, timeText, withSigma } from '../wording';
import { durationText, signedText } from './wording';

export interface EvidenceLine {
  readonly name: string;
  readonly value: string;
  readonly meaning: string;
}

type Line = readonly [name: string, value: string | null, meaning: string];

/** What could not be measured is left out. */
export function evidenceLines(event: StationEvent): EvidenceLine[] {
  const { evidence } = event;
  const lines = [
    ...causeLines(event),
    ...motionLines(event),
    ...alarmLines(event),
    ...shapeLines(evidence),
    ...networkLines(evidence),
    ...referenceLines(evidence.reference),
  ];
  return lines.flatMap(([name, value, meaning]) => (value === null ? [] : [{ name, value, meaning }]));
}

function causeLines({ cause }: StationEvent): Line[] {
  const logged = cause && `${loggedTimeText(cause)} in ${sourcesText(cause)}`;
  return [['Logged', logged ?? null, 'The entry of the station’s history that is named as the likely cause.']];
}

function motionLines({ kind, onset, end, size, sigma, pValue, decays }: StationEvent): Line[] {
  const sizes = byComponent(size, (component) => withSigma(size[component], sigma[component]));
  return [
    ['Size', sizes, 'The change itself, with one sigma; any decay comes on top.'],
    ['p-value', pValueText(pValue), 'The chance of such a change from noise at this onset alone, not over all onsets.'],
    [
      'End',
      end && `${timeText(end)}, after ${durationText(Date.parse(end) - Date.parse(onset))}`,
      kind === 'excursion' ? 'When the station was back.' : 'When the motion stopped.',
    ],
    ...decays.map(
      ({ timeConstantDays, amplitude }): Line => [
        'Decay',
        `${signedSizes(amplitude)}; τ = ${Number(timeConstantDays.toPrecision(3))} d`,
        'Motion after the step: this amplitude × ln(1 + Δt / τ).',
      ],
    ),
  ];
}

function alarmLines({ alarm, onset }: StationEvent): Line[] {
  if (!alarm) return [];
  const delayMs = Date.parse(alarm.at) - Date.parse(onset);
  const delay =
    delayMs === 0 ? 'at the onset' : `${durationText(Math.abs(delayMs))} ${delayMs > 0 ? 'after' : 'before'} the onset`;
  return [
    ['Alarm', `${timeText(alarm.at)}, ${delay}`, 'The epoch that raised it.'],
    ['As raised', `${alarm.kind}, ${signedSizes(alarm.size)}`, 'What was said at the time. It never changes.'],
  ];
}

function shapeLines(evidence: Evidence): Line[] {
  const { epochsSince, persistence, abruptness, localNoise, recurrences, knownDate, given } = evidence;
  return [
    ['Given step', given ? 'yes' : null, 'The user put this step in the fit, whatever its significance.'],
    [
      'Persistence',
      persistence === null ? null : `${Math.round(100 * persistence)}%`,
      'How much is still there some tens of epochs later. A jump keeps over half.',
    ],
    [
      'Abruptness',
      abruptness === null ? null : `Δχ² = ${signedText(abruptness)}`,
      'Above zero a step fits better than the best ramp; within ±2 they fit alike.',
    ],
    [
      'Local noise',
      localNoise === null ? null : `${localNoise.toFixed(1)} × the usual`,
      'Unrest around the onset, as from snow. The sigmas are raised by this factor.',
    ],
    [
      'Recurrences',
      recurrences === null ? null : String(recurrences),
      'Like changes here that were gradual, less those plainly abrupt. Slow slip repeats.',
    ],
    [
      'Expected',
      knownDate && !given ? 'yes' : null,
      'The station’s history, a known date or the other stations, pointed to this epoch.',
    ],
    ['Seen for', count(epochsSince, 'epoch'), 'From the onset to the end of the series.'],
  ];
}

function networkLines({ neighbours }: Evidence): Line[] {
  return [
    [
      'Neighbours',
      neighbours && `${neighbours.moved} of ${neighbours.observed} stepped too`,
      'Of the others observed then. If none stepped, the cause is likely at the site.',
    ],
  ];
}

function referenceLines(test: ReferenceTest | null): Line[] {
  if (!test) return [];
  const { stations, quartile, translation } = test;
  const tooFew = `too few stations (${stations})`;
  return [
    [
      'Reference test',
      translation
        ? `χ² = ${translation.chiSquare.toFixed(1)}, shared by ${translation.agreeing} of ${stations}`
        : tooFew,
      'The stations’ common shift. When the reference moves, all share a large one.',
    ],
    [
      'Quartile test',
      quartile === null ? null : `zero lies ${quartile ? 'outside' : 'inside'} the fences`,
      'Of the stations’ shifts. Outside, the paper’s test blames the reference.',
    ],
  ];
}

function signedSizes(sizesMm: ByComponent): string {
  return byComponent(sizesMm, (component) => signedText(sizesMm[component] ?? 0));
}

/** A line may break between components, but not inside one. */
function byComponent(present: ByComponent, textOf: (component: keyof ByComponent) => string): string {
  const parts = COMPONENTS.filter((component) => present[component] !== null).map(
    (component) => `${component[0].toUpperCase()} ${textOf(component)} mm`,
  );
  return parts.map((part) => part.replaceAll(' ', '\u00a0')).join(', ');
}
