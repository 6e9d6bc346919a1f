// What a few words of free text say has happened.
import type { HistoryKind } from '../../history/entry';
import type { Happening } from './catalogue';

/** The first that fits decides, so a new antenna and receiver count as an antenna. */
const KIND_WORDS: readonly (readonly [HistoryKind, RegExp])[] = [
  ['earthquake', /quake|\b(eq|offeq|co-?seismic|aftershock|foreshock)\b|\bmw? ?\d[.,]\d\b/i],
  ['processing', /\b(antex|atx|i(gs|gb|trf) ?\d\d+|frame|datum|orbits?|products?|(re)?processing|software)\b/i],
  ['antenna', /\b(antennas?|ant)\b(?! cable)|\b(radomes?|dome|eccentricit(y|ies))\b/i],
  ['receiver', /\b(receivers?|rcvr?|rec)\b(?! (firmware|setting))/i],
  ['firmware', /\b(firmware|fw|cut[- ]?off|mask|settings?|logfile)\b/i],
  ['equipment', /\b(equipment|hardware|cable|monument|mount|pillar|splitter|site ?log)\b/i],
];

const PLAIN_WORDS: Readonly<Record<HistoryKind, string>> = {
  antenna: 'antenna changed',
  receiver: 'receiver changed',
  firmware: 'firmware changed',
  equipment: 'equipment changed',
  earthquake: 'earthquake',
  processing: 'processing changed',
  offset: 'listed offset',
};

const MAGNITUDE = /\b(?:mw?|mag(?:nitude)?\.?) ?=? ?(\d(?:[.,]\d\d?)?)\b/i;
const SAYS_NO_MORE = /^(|-|offset|jump|step|break|discontinuity|change|other|(un(known|specified))( event| change)?)$/i;
/** Longer words than these do not fit before "that day", and become the note. */
const LONGEST_WHAT = 60;

/** Null when the words name no kind. */
export function kindIn(text: string): HistoryKind | null {
  const words = text.replaceAll('_', ' ');
  return KIND_WORDS.find(([, pattern]) => pattern.test(words))?.[0] ?? null;
}

/** The text's own words where they are few, and otherwise the kind's, with the text as the note. */
export function described(text: string, kind: HistoryKind = kindIn(text) ?? 'offset'): Happening {
  const words = text.trim().replace(/\s+/g, ' ');
  if (kind === 'earthquake') return earthquakeIn(words);
  if (SAYS_NO_MORE.test(words) || words.toLowerCase() === kind) return { kind, what: PLAIN_WORDS[kind] };
  if (words.length > LONGEST_WHAT) return { kind, what: PLAIN_WORDS[kind], note: words };
  // Names such as IGS20 or RF keep their capitals.
  const lowered = words.replace(/^\p{Lu}\p{Ll}+\b/u, (first) => first.toLowerCase());
  return { kind, what: lowered.replace(/^(antenna|receiver|radome|firmware|equipment) change$/i, '$1 changed') };
}

/** As in "EQ M6.9 - 170 km E of Atka, Alaska" or "Costa Rica, Mw 7.6". */
function earthquakeIn(words: string): Happening {
  const magnitude = MAGNITUDE.exec(words)?.[1];
  const note = words
    .replace(MAGNITUDE, '')
    .replace(/^(eq|earthquake)\b/i, '')
    .replace(/\(\)| (?= )/g, '')
    .replace(/^[ ,:–—-]+|[ ,:–—-]{1,4}$/g, '');
  return {
    kind: 'earthquake',
    what: PLAIN_WORDS.earthquake,
    ...(magnitude && { magnitude: Number(magnitude.replace(',', '.')) }),
    ...(note && { note }),
  };
}
