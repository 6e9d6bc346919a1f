// Made-up observation files, plain and in Hatanaka form.

export const record = (content, label) => content.padEnd(60) + label;
export const textOfLines = (lines) => lines.map((line) => `${line}\n`).join('');

const groups = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, group) => items.slice(group * size, (group + 1) * size));

export function typeRecords(version, types, system = 'G') {
  const [size, width, label] = version < 3 ? [9, 6, '# / TYPES OF OBSERV'] : [13, 4, 'SYS / # / OBS TYPES'];
  const opening = (version < 3 ? ' ' : system) + String(types.length).padStart(5);
  return groups(types, size).map((group, line) =>
    record((line ? '      ' : opening) + group.map((type) => type.padStart(width)).join(''), label),
  );
}

export const headerLines = (version, types, more = []) => [
  record(`${version.toFixed(2).padStart(9)}           OBSERVATION DATA    M`, 'RINEX VERSION / TYPE'),
  ...typeRecords(version, types),
  ...more,
  record('', 'END OF HEADER'),
];

export const compactOpening = (version) => [
  record(`${version < 3 ? '1.0' : '3.0'}                 COMPACT RINEX FORMAT`, 'CRINEX VERS   / TYPE'),
  record('test', 'CRINEX PROG / DATE'),
];

/** Up to the count. Seconds count from 2020-01-01 00:00. */
export function epochOpening(version, seconds, flag, count) {
  const clock = [seconds / 3600, (seconds / 60) % 60].map((part) => String(Math.floor(part)).padStart(3)).join('');
  const day = version < 3 ? ' 20  1  1' : '> 2020  1  1';
  return `${day}${clock}${(seconds % 60).toFixed(7).padStart(11)}  ${flag}${String(count).padStart(3)}`;
}

export const eventLines = (version, flag, lines) => [
  `${version < 3 ? '' : '>  '}`.padEnd(version < 3 ? 28 : 31) + flag + String(lines.length).padStart(3),
  ...lines,
];

/** `satellites` gives each one's values in thousandths, null for a missing one. */
export function epochLines(version, seconds, satellites, flag = 0) {
  const ids = Object.keys(satellites);
  const opening = epochOpening(version, seconds, flag, ids.length);
  const field = (value) =>
    `${(value === null ? '' : (value / 1000).toFixed(3).replace(/^(-?)0/, '$1')).padStart(14)}  `;
  const fields = (id) => satellites[id].map(field);
  if (version >= 3) return [opening, ...ids.map((id) => (id + fields(id).join('')).trimEnd())];
  const [first = [], ...more] = groups(ids, 12);
  return [
    opening + first.join(''),
    ...more.map((group) => ' '.repeat(32) + group.join('')),
    ...ids.flatMap((id) => groups(fields(id), 5).map((group) => group.join('').trimEnd())),
  ];
}

/** Packs epochs that are 30 s apart, taking each difference by its binomial formula rather than by recursion. */
export function compactLines(version, epochs, order) {
  let [arcsBefore, lineBefore] = [{}, null];
  return epochs.flatMap((satellites, index) => {
    const ids = Object.keys(satellites);
    const line = epochOpening(version, 30 * index, 0, ids.length).padEnd(version < 3 ? 32 : 41) + ids.join('');
    const changes = [...line.padEnd(lineBefore?.length ?? 0)].map((character, at) =>
      character === (lineBefore?.[at] ?? ' ') ? ' ' : character.replace(' ', '&'),
    );
    const epochLine = lineBefore ? changes.join('').trimEnd() : line.replace(/^ /, '&');
    const arcs = Object.fromEntries(
      ids.map((id) => [
        id,
        satellites[id].map((value, type) => (value === null ? [] : [value, ...(arcsBefore[id]?.[type] ?? [])])),
      ]),
    );
    const field = (arc) => {
      if (arc.length <= 1) return arc.length === 0 ? '' : `${order}&${arc[0]}`;
      const m = Math.min(order, arc.length - 1);
      let [sum, factor] = [0, 1];
      for (let back = 0; back <= m; back++) {
        sum += factor * arc[back];
        factor = (-factor * (m - back)) / (back + 1);
      }
      return String(sum);
    };
    [arcsBefore, lineBefore] = [arcs, line];
    return [epochLine, '', ...ids.map((id) => arcs[id].map(field).join(' ').trimEnd())];
  });
}
