// From the periods for which equipment was in place to the changes between them.
import type { Vector3 } from '../../geodesy/ellipsoid';
import { DAY_MS, toIso } from '../../geodesy/time';
import type { HistoryKind } from '../../history/entry';
import { positionText } from '../../wording';
import type { Logged } from './catalogue';

/** What a source leaves out, or gives as blank or dashes, is unknown, and never differs from anything. */
export interface EquipmentPeriod {
  readonly station: string;
  /** Tells apart monuments that share the station's name. */
  readonly monument?: string;
  /** -Infinity at an open start. */
  readonly installedMs: number;
  readonly isDayOnly?: boolean;
  readonly removedMs?: number;
  /** The IGS name, which may end in the radome. */
  readonly antenna?: string;
  readonly radome?: string;
  readonly antennaSerial?: string;
  /** From the marker to the antenna. */
  readonly northMetres?: number | null;
  readonly eastMetres?: number | null;
  readonly upMetres?: number | null;
  /** The same as X, Y and Z, for a source that gives it so. */
  readonly geocentricMetres?: Vector3;
  readonly azimuthDegrees?: number | null;
  readonly cable?: string;
  readonly receiver?: string;
  readonly receiverSerial?: string;
  readonly cutOffDegrees?: number | null;
  readonly firmware?: string;
  readonly systems?: string;
  readonly remark?: string;
  /** What to call this period's start if nothing else differs, for a source that opens a period only for a reason. */
  readonly otherwise?: Pick<Logged, 'kind' | 'what'>;
}

type Value = string | undefined;

interface Trait {
  readonly name: string;
  readonly kind: HistoryKind;
  readonly value: (period: EquipmentPeriod) => Value;
  /** Where the value alone would not read well after "antenna changed from". */
  readonly lead?: { readonly name: string; readonly text: (period: EquipmentPeriod) => string };
}

const UNKNOWN = /^(-*|\?+|n\/?a|unknown)$/i;

function known(text: Value): Value {
  const tidy = text?.trim().replace(/\s+/g, ' ');
  return tidy === undefined || UNKNOWN.test(tidy) ? undefined : tidy;
}

function measure(value: number | null | undefined, decimals: number, unit: string): Value {
  // Adding zero turns -0 into 0.
  return Number.isFinite(value) ? (Number(value?.toFixed(decimals)) + 0).toFixed(decimals) + unit : undefined;
}

/** An antenna's name has no blank, so four characters after one are its radome. */
function antennaParts(period: EquipmentPeriod): { model: Value; radome: Value } {
  const name = known(period.antenna);
  const [, model = name, radome] = /^(.+) (\S{4})$/.exec(name ?? '') ?? [];
  return { model: known(model), radome: known(radome) ?? known(period.radome) };
}

function antennaName(period: EquipmentPeriod): string {
  const { model, radome } = antennaParts(period);
  return [model, radome].filter(Boolean).join(' ');
}

function numbered(name: Value, serial: Value): string {
  return `${known(name) ?? ''} no. ${known(serial)}`.trim();
}

/** For the antenna and for the receiver, the weightiest first: it names the change, and the others go into the note. */
const DEVICES: readonly (readonly Trait[])[] = [
  [
    {
      name: 'antenna',
      kind: 'antenna',
      value: (period) => antennaParts(period).model,
      lead: { name: 'antenna', text: antennaName },
    },
    {
      name: 'serial number',
      kind: 'antenna',
      value: (period) => known(period.antennaSerial),
      lead: { name: 'antenna', text: (period) => numbered(antennaName(period), period.antennaSerial) },
    },
    { name: 'radome', kind: 'antenna', value: (period) => antennaParts(period).radome },
    { name: 'antenna height', kind: 'antenna', value: (period) => measure(period.upMetres, 4, ' m') },
    { name: 'north eccentricity', kind: 'antenna', value: (period) => measure(period.northMetres, 4, ' m') },
    { name: 'east eccentricity', kind: 'antenna', value: (period) => measure(period.eastMetres, 4, ' m') },
    { name: 'eccentricity', kind: 'antenna', value: ({ geocentricMetres: xyz }) => xyz && positionText(xyz) },
    { name: 'antenna alignment', kind: 'antenna', value: (period) => measure(period.azimuthDegrees, 0, '°') },
    { name: 'antenna cable', kind: 'equipment', value: (period) => known(period.cable) },
  ],
  [
    { name: 'receiver', kind: 'receiver', value: (period) => known(period.receiver) },
    {
      name: 'serial number',
      kind: 'receiver',
      value: (period) => known(period.receiverSerial),
      lead: { name: 'receiver', text: (period) => numbered(period.receiver, period.receiverSerial) },
    },
    { name: 'elevation cut-off', kind: 'firmware', value: (period) => measure(period.cutOffDegrees, 0, '°') },
    { name: 'firmware', kind: 'firmware', value: (period) => known(period.firmware) },
    { name: 'satellite systems', kind: 'firmware', value: (period) => known(period.systems) },
  ],
];

/** A new model has a new serial number and firmware as a matter of course, and its name shows the radome. */
const GOES_WITH_NEW_MODEL = ['serial number', 'radome', 'firmware'];

/**
 * The changes in a list of antennas, of receivers, or of both together, of any stations and in any order.
 * A change is dated by the installation, since what is observed after a gap is observed with the new equipment.
 */
export function equipmentChanges(periods: readonly EquipmentPeriod[]): Logged[] {
  const latest = new Map<string, EquipmentPeriod>();
  const changes: Logged[] = [];
  for (const period of [...periods].sort((a, b) => a.installedMs - b.installedMs || 0)) {
    const key = `${period.station} ${period.monument}`.toUpperCase();
    const before = latest.get(key);
    latest.set(key, period);
    if (before && Number.isFinite(period.installedMs)) changes.push(...changesBetween(before, period));
  }
  return changes;
}

function changesBetween(before: EquipmentPeriod, after: EquipmentPeriod): Logged[] {
  const when = { station: after.station, atMs: after.installedMs, isDayOnly: after.isDayOnly ?? false };
  const { removedMs = Infinity } = before;
  const gap = after.installedMs - removedMs > DAY_MS ? `removed on ${toIso(removedMs).slice(0, 10)}` : undefined;
  const noted = (...details: string[]): Pick<Logged, 'note'> => {
    const note = [...details, gap, known(after.remark)].filter(Boolean).join('; ');
    return note === '' ? {} : { note };
  };
  const changes = DEVICES.flatMap((traits): Logged[] => {
    const [first, ...others] = traits.filter(({ value }) => differ(value(before), value(after)));
    if (!first) return [];
    const { name, text } = first.lead ?? { name: first.name, text: first.value };
    const details = others
      .filter((other) => first !== traits[0] || !GOES_WITH_NEW_MODEL.includes(other.name))
      .map((other) => `${other.name} from ${other.value(before)} to ${other.value(after)}`);
    const what = `${name} changed`;
    return [{ ...when, kind: first.kind, what, from: text(before), to: text(after), ...noted(...details) }];
  });
  if (changes.length > 0 || !after.otherwise) return changes;
  return [{ ...when, ...after.otherwise, ...noted() }];
}

/** Neither letter case nor a serial number's leading zeros make a difference. */
function differ(a: Value, b: Value): boolean {
  const plain = (text: string): string => text.toUpperCase().replace(/^0+/, '');
  return a !== undefined && b !== undefined && plain(a) !== plain(b);
}
