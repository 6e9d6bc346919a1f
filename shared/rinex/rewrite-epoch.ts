// The slow way to write an epoch, field by field, for one that cannot be copied as it stands.
import { LF, textOf } from './bytes';
import { FIELD_WIDTH, FIELDS_A_LINE, layoutOf, SATELLITES_A_LINE, VALUE_WIDTH } from './epoch-line';
import { EpochWalker, systemOf } from './epoch-walker';
import { typesOf } from './header';
import { type RecordForm, typesAs } from './merged-types';
import type { SessionEpoch } from './session-epochs';
import { calendarOf, inGroups } from './write-header';

const LOST_LOCK = 1;
const HALF_CYCLE = 2;

class FieldCollector extends EpochWalker {
  /** Each satellite's fields as one text. */
  readonly fields = new Map<number, string>();

  protected override onFields(satellite: number, firstType: number, bytes: Uint8Array, start: number, end: number) {
    const before = firstType === 0 ? '' : (this.fields.get(satellite) ?? '');
    this.fields.set(satellite, before.padEnd(FIELD_WIDTH * firstType) + textOf(bytes, start, end));
  }
}

/** The epoch's lines in that form and in GPS time. With `restartsPhase`, each phase is marked as having lost lock. */
export function rewriteEpoch({ file, epoch }: SessionEpoch, form: RecordForm, restartsPhase: boolean): string[] {
  const { header } = epoch;
  const bytes = file.bytes.subarray(epoch.start, epoch.end);
  const collector = new FieldCollector(file.name, header);
  collector.push(bytes);
  collector.finish();
  const isUpgraded = header.version < 3 && form.version >= 3;
  const satellites = [...collector.fields].flatMap(([satellite, text]) => {
    const system = systemOf(satellite);
    const ownTypes = typesAs(form.version, header, system);
    const fields = typesOf(form, system).map((type) => {
      const at = FIELD_WIDTH * ownTypes.indexOf(type);
      const field = (at < 0 ? '' : text.slice(at, at + FIELD_WIDTH)).padEnd(FIELD_WIDTH);
      if (field.trim() === '') return field;
      // The third bit of the flag means anti-spoofing in RINEX 2, and something else later.
      const kept = Number(field[VALUE_WIDTH]) & (isUpgraded ? LOST_LOCK | HALF_CYCLE : 7);
      const lock = kept | (restartsPhase && type[0] === 'L' ? LOST_LOCK : 0);
      return `${field.slice(0, VALUE_WIDTH)}${lock || ' '}${field[VALUE_WIDTH + 1]}`;
    });
    return fields.length > 0 ? { id: system + String(satellite % 100).padStart(2, '0'), fields } : [];
  });

  const ownLine = textOf(bytes, 0, bytes.indexOf(LF));
  const own = layoutOf(header.version);
  const opening = `${timeTag(ownLine, epoch, form)}  ${ownLine[own.flag]}${String(satellites.length).padStart(3)}`;
  const { clock, clockDecimals } = layoutOf(form.version);
  const offset = Number.parseFloat(ownLine.slice(own.clock));
  const withClock = (line: string) =>
    Number.isNaN(offset) ? line : line.padEnd(clock) + offset.toFixed(clockDecimals).padStart(clockDecimals + 3);
  if (form.version >= 3) return [withClock(opening), ...satellites.map(({ id, fields }) => id + fields.join(''))];
  const [first, ...more] = inGroups(satellites, SATELLITES_A_LINE).map((group) => group.map(({ id }) => id).join(''));
  return [
    withClock(opening + first),
    ...more.map((ids) => ' '.repeat(opening.length) + ids),
    ...satellites.flatMap(({ fields }) => inGroups(fields, FIELDS_A_LINE).map((group) => group.join(''))),
  ];
}

/** Clocks differ by whole seconds, so the tag keeps its own fraction, which is finer than a millisecond. */
function timeTag(ownLine: string, { timeMs, header }: SessionEpoch['epoch'], { version }: RecordForm): string {
  const at = layoutOf(header.version).month + 12;
  const fraction = Number(ownLine.slice(at, at + 11)) % 1;
  const [year, ...rest] = calendarOf(1000 * Math.round(timeMs / 1000 - fraction));
  const second = (rest[4] + fraction).toFixed(7).padStart(11);
  const twoDigits = (value: number) => ` ${String(value).padStart(2, '0')}`;
  return (version < 3 ? twoDigits(year % 100) : `> ${year}`) + rest.slice(0, 4).map(twoDigits).join('') + second;
}
