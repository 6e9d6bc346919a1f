// A date is stored as a count of days, and only its cell's number format tells it from a number.
import { walkXml } from './xml';

export type NumberKind = 'number' | 'date' | 'clock' | 'dateAndClock';

/** The formats that a workbook uses without defining them, by ranges of ids (ECMA-376, part 1, 18.8.30). */
const BUILT_IN: readonly (readonly [number, number, NumberKind])[] = [
  [14, 17, 'date'],
  [18, 21, 'clock'],
  [22, 22, 'dateAndClock'],
  [27, 31, 'date'],
  [32, 35, 'clock'],
  [36, 36, 'date'],
  [45, 47, 'clock'],
  [50, 58, 'date'],
];

/** What each cell style shows, by the style's number. */
export function readStyles(xml: string): NumberKind[] {
  const defined = new Map<number, NumberKind>();
  const formatIds: number[] = [];
  let section = '';
  walkXml(xml, {
    open(element, attribute) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(element)) section = element;
      const id = (): number => Number(attribute('numFmtId'));
      if (section === 'numFmts' && element === 'numFmt') defined.set(id(), kindOfCode(attribute('formatCode') ?? ''));
      if (section === 'cellXfs' && element === 'xf') formatIds.push(id());
    },
  });
  return formatIds.map(
    (id) => defined.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number',
  );
}

/** Such as `d. m. yyyy` or `0.0 "mm"`. Quoted, escaped and bracketed letters say nothing of the number. */
function kindOfCode(code: string): NumberKind {
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  const [hasDate, hasClock] = [/[dy]|mmm/i.test(letters), /[hs]/i.test(letters)];
  if (hasDate) return hasClock ? 'dateAndClock' : 'date';
  return hasClock ? 'clock' : 'number';
}
