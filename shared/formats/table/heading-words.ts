// Between blanks, a heading such as `Date East [mm] Sigma North` arrives as words, which must be grouped into labels.
import { type Column, columnOf, columnsOf, isUnit } from './columns';

const MOST_WORDS_A_LABEL = 4;
const MOST_GROUPINGS = 300;
const COSTS = { twin: 1e6, unknown: 1e4, sigmaWordLast: 100, joined: 1 };

/** The grouping that names most and nothing twice. Of `Up Sigma North`, the middle word goes with the one after it. */
export function columnsOfWords(words: readonly string[]): Column[] {
  const ranked = groupings(withUnitsAttached(words)).map((labels) => {
    const columns = columnsOf(labels);
    return { columns, cost: costOf(columns) };
  });
  return ranked.reduce((best, other) => (other.cost < best.cost ? other : best)).columns;
}

function withUnitsAttached(words: readonly string[]): string[] {
  const labels: string[] = [];
  for (const [at, word] of words.entries()) {
    const last = labels.at(-1);
    const isInBrackets = /^[([]/.test(word) || /[([][^)\]]*$/.test(last ?? '');
    if (last && (isInBrackets || isUnitOf(last, word, words[at + 1] ?? ''))) labels[labels.length - 1] += ` ${word}`;
    else labels.push(word);
  }
  return labels;
}

/** `mm` is also the month, and the minute. */
function isUnitOf(label: string, word: string, next: string): boolean {
  if (/^(utc|gpst?)$/i.test(word)) return /^(date|time|epoch)$/i.test(label) && !/^(week|sec)/i.test(next);
  return isUnit(word) && !/^(yyyy|year|dd|hh|hour)$/i.test(label) && !/^(dd?|ss?)$/i.test(next);
}

function groupings(words: readonly string[]): string[][] {
  // The groupings of the words from each one on, built from the end.
  const from: string[][][] = [];
  from[words.length] = [[]];
  for (let first = words.length - 1; first >= 0; first--) {
    from[first] = [];
    for (let end = Math.min(words.length, first + MOST_WORDS_A_LABEL); end > first; end--) {
      const label = words.slice(first, end).join(' ');
      if (end > first + 1 && !isOneLabel(words.slice(first, end))) continue;
      from[first].push(...from[end].map((rest) => [label, ...rest]));
    }
    if (from[first].length > MOST_GROUPINGS) from[first] = cheapest(from[first]);
  }
  return from[0];
}

function isOneLabel(words: readonly string[]): boolean {
  // A unit ends its label, and the D of `D N E U` is the day.
  const runsOn = words.slice(0, -1).every((word) => !/[\s([]|^[ds]$/i.test(word));
  const isSpelledOut = words.every((word) => /\p{L}/u.test(word)) && words.some((word) => /\p{L}{2}|σ/u.test(word));
  return runsOn && isSpelledOut && columnOf(words.join(' ')).name !== '-';
}

function cheapest(groupings: readonly string[][]): string[][] {
  const ranked = groupings.map((labels) => ({ labels, cost: costOf(columnsOf(labels)) }));
  return ranked
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_GROUPINGS / 4)
    .map(({ labels }) => labels);
}

function costOf(columns: readonly Column[]): number {
  return columns.reduce((sum, { name, label }, field) => {
    if (name === '-') return sum + COSTS.unknown;
    const isTwin = columns.findIndex((other) => other.name === name) < field;
    const [first, second] = label.split(/ (?![([])/);
    const isValueFirst = second !== undefined && `s${columnOf(first).name}` === name;
    return sum + COSTS.twin * +isTwin + COSTS.sigmaWordLast * +isValueFirst + COSTS.joined * +(second !== undefined);
  }, 0);
}
