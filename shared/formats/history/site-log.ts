// IGS site logs: receivers (3.n), antennas (4.n), ongoing conditions (9.n.n) and episodic effects (10.n).
import { quote } from '../../errors';
import { floorDay, NOON_MS } from '../../geodesy/time';
import { parseEpoch } from '../text/dates';
import type { TextFile } from '../text/text-file';
import type { Catalogue, Logged, When } from './catalogue';
import { described, kindIn } from './description';
import { type EquipmentPeriod, equipmentChanges } from './equipment';
import { type FormSection, readForm } from './site-log-form';

const TITLE = /^\s*(?:(\w+)\s+)?Site\sInformation\sForm/i;
const ID_LINE = /^\s*(Four|Nine)\sCharacter\sID\s*:/i;
const CONDITIONS = {
  radiointerferences: 'radio interference',
  multipathsources: 'multipath',
  signalobstructions: 'signal obstruction',
};

export const siteLog: Catalogue = {
  name: 'IGS site log',
  recognises: (file) => file.head.some(({ text }) => TITLE.test(text) || ID_LINE.test(text)),
  read(file) {
    const form = readForm(file);
    const station = stationOf(file, form);
    const entries = (pattern: RegExp): Entry[] =>
      form.filter(({ number }) => pattern.test(number)).map((section) => new Entry(file, section));
    for (const entry of entries(/^[34]\.(x\.?)?$/)) {
      if (entry.date('dateinstalled')) entry.warn('has a date but no number, and is left out', 'dateinstalled');
    }
    const receivers = periodsOf(entries(/^3\.\d+\.?$/), station, receiverIn);
    const antennas = periodsOf(entries(/^4\.\d+\.?$/), station, antennaIn);
    if (antennas.length === 0) file.warn(null, 'the log lists no antenna in section 4');
    const openedMs = Math.min(receivers[0]?.installedMs ?? Infinity, antennas[0]?.installedMs ?? Infinity);
    const surroundings = [
      ...entries(/^9\.\d\.\d+\.?$/).flatMap((entry) => conditionIn(entry, station)),
      ...entries(/^10\.\d+\.?$/).flatMap((entry) => episodeIn(entry, station)),
    ];
    return [
      ...equipmentChanges(antennas),
      ...equipmentChanges(receivers),
      ...surroundings.filter(({ atMs, isDayOnly }) => atMs - (isDayOnly ? NOON_MS : 0) > openedMs),
    ];
  },
};

/** A log of version 1 may have its nine characters in the title alone. */
function stationOf(file: TextFile, form: readonly FormSection[]): string {
  const id = form
    .map(({ fields }) => (fields.get('ninecharacterid') ?? fields.get('fourcharacterid'))?.value.toUpperCase())
    .find(Boolean);
  const titled = file.head.map(({ text }) => TITLE.exec(text)?.[1]?.toUpperCase()).find(Boolean);
  if (id && titled && id.slice(0, 4) !== titled.slice(0, 4) && !titled.startsWith('XXXX')) {
    file.warn(null, `the title names ${quote(titled)}, but the log is read as that of ${quote(id)}, its ID`);
  }
  const station = !id || (titled?.length === 9 && titled.startsWith(id)) ? titled : id;
  return station ?? file.fail(file.head[0].number, 'the log names no station in its title or as its ID');
}

/** One numbered entry. Of several labels, the later ones are those of older forms. */
class Entry {
  constructor(
    private readonly file: TextFile,
    private readonly section: FormSection,
  ) {}

  text(...labels: string[]): string {
    return labels.map((label) => this.section.fields.get(label)?.value).find(Boolean) ?? '';
  }

  /** For a line that every version of the form has. */
  required(name: string, ...labels: string[]): string {
    if (!labels.some((label) => this.section.fields.has(label))) this.warn(`has no line for the ${name}`);
    return this.text(...labels);
  }

  /** A unit may follow the number. */
  number(...labels: string[]): number | null {
    const text = this.text(...labels);
    const digits = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(?=$|[\s°(]|m|deg)/i.exec(text)?.[0];
    if (!digits && /\d/.test(text)) this.warn(`has ${quote(text)} for a number, which is passed over`, labels[0]);
    return digits ? Number(digits.replace(',', '.')) : null;
  }

  /** Null where the form's CCYY-MM-DD still stands. */
  date(label: string, text = this.text(label)): When | null {
    const date = text.replace(/[()]|T?hh:mmZ?|UTC?$/gi, '').trim();
    if (!/\d/.test(date)) return null;
    const atMs = parseEpoch(date.replace(/(?<=-\d\d)T?Z?$/i, ''));
    if (!Number.isNaN(atMs)) return { atMs, isDayOnly: !/:|T\d/i.test(date) };
    this.warn(`has ${quote(text)}, which is no date like 2011-02-15T17:00Z`, label);
    return null;
  }

  /** From 2021-02-08/2021-02-12, or from one date. */
  span(label: string): (When | null)[] {
    return this.text(label)
      .split(/\s?\/\s?(?=\(?(?:\d{4}|CCYY)|$)/i, 2)
      .map((text) => this.date(label, text));
  }

  warn(cause: string, label = ''): void {
    const { fields, line, number } = this.section;
    this.file.warn(fields.get(label)?.line ?? line, `section ${number} ${cause}`);
  }
}

type Equipment = Partial<EquipmentPeriod>;

function receiverIn(entry: Entry): Equipment {
  return {
    receiver: entry.required('receiver type', 'receivertype', 'type'),
    receiverSerial: entry.required('serial number', 'serialnumber'),
    firmware: entry.required('firmware', 'firmwareversion'),
    systems: entry.text('satellitesystem'),
    cutOffDegrees: entry.number('elevationcutoffsetting'),
    otherwise: { kind: 'firmware', what: 'new receiver entry in the log' },
  };
}

function antennaIn(entry: Entry): Equipment {
  const height = ['markerarpupeccm', 'antennaheightm'];
  entry.required('antenna height', ...height);
  return {
    antenna: entry.required('antenna type', 'antennatype', 'type'),
    antennaSerial: entry.required('serial number', 'serialnumber'),
    radome: entry.text('antennaradometype'),
    upMetres: entry.number(...height),
    northMetres: entry.number('markerarpnortheccm'),
    eastMetres: entry.number('markerarpeasteccm'),
    azimuthDegrees: entry.number('alignmentfromtruen', 'degreeoffsetfromnorth'),
    cable: entry.text('antennacabletype'),
    otherwise: { kind: 'equipment', what: 'new antenna entry in the log' },
  };
}

function periodsOf(entries: readonly Entry[], station: string, read: (entry: Entry) => Equipment): EquipmentPeriod[] {
  const periods: EquipmentPeriod[] = [];
  let lastRemoval: When | null = null;
  for (const entry of entries) {
    const equipment = read(entry);
    const installed = entry.date('dateinstalled');
    // A template that was given a number, but never filled in.
    if (!installed && !equipment.antenna && !equipment.receiver) continue;
    const start = installed ?? (periods.length === 0 ? { atMs: -Infinity, isDayOnly: false } : lastRemoval);
    if (!installed && periods.length > 0) {
      entry.warn(`has no date of installation, and is ${start ? 'dated by the removal before it' : 'left out'}`);
    }
    lastRemoval = entry.date('dateremoved');
    if (!start) continue;
    const lastMs = periods.at(-1)?.installedMs ?? -Infinity;
    if (floorDay(start.atMs) < floorDay(lastMs)) entry.warn('is dated before the entry above it', 'dateinstalled');
    periods.push({
      ...equipment,
      station,
      // A bare date is noon, which must not put an entry before one of that afternoon.
      installedMs: floorDay(start.atMs) === floorDay(lastMs) ? Math.max(start.atMs, lastMs) : start.atMs,
      isDayOnly: start.isDayOnly,
      removedMs: lastRemoval?.atMs,
      remark: entry.text('additionalinformation'),
    });
  }
  return periods;
}

function conditionIn(entry: Entry, station: string): Logged[] {
  const [label, name] = Object.entries(CONDITIONS).find(([key]) => entry.text(key) !== '') ?? [];
  return label && name ? beginningAndEnd(entry.span('effectivedates'), station, name, entry.text(label)) : [];
}

function episodeIn(entry: Entry, station: string): Logged[] {
  const [[start, end], event] = [entry.span('date'), entry.text('event')];
  if (!start && event !== '') entry.warn('has no date, and is left out');
  const kind = kindIn(event) === 'earthquake' ? 'earthquake' : 'equipment';
  if (start && kind === 'earthquake') return [{ station, ...start, ...described(event, kind) }];
  if (end && end.atMs !== start?.atMs) return beginningAndEnd([start, end], station, 'local disturbance', event);
  return start ? [{ station, ...start, kind, what: 'local disturbance', ...(event && { note: event }) }] : [];
}

function beginningAndEnd(span: readonly (When | null)[], station: string, name: string, note: string): Logged[] {
  return span.flatMap((when, end): Logged[] =>
    when
      ? [{ station, ...when, kind: 'equipment', what: `${name} ${end ? 'ended' : 'began'}`, ...(note && { note }) }]
      : [],
  );
}
