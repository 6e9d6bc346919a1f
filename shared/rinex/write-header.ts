import type { ObservationHeader } from './header';
import { LABELS } from './header-records';
import { labelled } from './labelled';
import type { RecordForm } from './merged-types';

/** These are written anew, or told of the whole file and no longer hold. */
const REPLACED: readonly string[] = [
  ...[LABELS.version, LABELS.eccentricity, LABELS.types, LABELS.systemTypes],
  ...[LABELS.interval, LABELS.first, LABELS.last, LABELS.end, '# OF SATELLITES', 'PRN / # OF OBS'],
];
const ONLY_IN_RINEX_2 = 'WAVELENGTH FACT L1/2';

/** Year, month, day, hour, minute and second. */
export function calendarOf(timeMs: number): number[] {
  const date = new Date(timeMs);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), (timeMs % 60_000) / 1000];
}

export function inGroups<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}

/** The header of a file in GPS time that has this form and span, and is otherwise as `header` says. */
export function headerText(
  header: ObservationHeader,
  form: RecordForm,
  span: { firstMs: number; lastMs: number; intervalMs: number },
): string {
  const kept = header.records.filter(
    ({ label }) => !REPLACED.includes(label) && (form.version < 3 || label !== ONLY_IN_RINEX_2),
  );
  const keptLines = (areOfTypes: boolean) =>
    kept
      .filter(({ label }) => label.startsWith('SYS /') === areOfTypes)
      .map(({ content, label }) => labelled(content.slice(0, 60), label));
  const [north, east, up] = header.equipment.eccentricityMetres;
  return [
    labelled(`${form.version.toFixed(2).padStart(9).padEnd(20)}${'OBSERVATION DATA'.padEnd(20)}M`, LABELS.version),
    ...keptLines(false),
    labelled([up, east, north].map((metres) => metres.toFixed(4).padStart(14)).join(''), LABELS.eccentricity),
    ...typeLines(form),
    // Scale factors and phase shifts must follow the types that they name.
    ...keptLines(true),
    labelled((span.intervalMs / 1000).toFixed(3).padStart(10), LABELS.interval),
    labelled(timeFields(span.firstMs), LABELS.first),
    labelled(timeFields(span.lastMs), LABELS.last),
    labelled('', LABELS.end),
  ].join('');
}

function timeFields(timeMs: number): string {
  const fields = calendarOf(timeMs).map((value, index) =>
    index < 5 ? String(value).padStart(6) : value.toFixed(7).padStart(13),
  );
  return `${fields.join('')}     GPS`;
}

function typeLines({ version, types }: RecordForm): string[] {
  const [typesALine, width, label] = version < 3 ? [9, 6, LABELS.types] : [13, 4, LABELS.systemTypes];
  return [...types].flatMap(([system, names]) => {
    const opening = (version < 3 ? ' ' : system) + String(names.length).padStart(5);
    return inGroups(names, typesALine).map((group, line) =>
      labelled((line === 0 ? opening : '      ') + group.map((name) => name.padStart(width)).join(''), label),
    );
  });
}
