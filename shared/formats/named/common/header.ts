import { isOnSurface, type Vector3 } from '../../../geodesy/ellipsoid';
import { type LengthUnit, MM_PER_UNIT, unitOf } from '../../table/columns';
import type { Line } from '../../text/text-file';

/** The lines above a file's rows. Patterns see each as words between single blanks, without its comment mark. */
export class Header {
  readonly texts: readonly string[];

  constructor(readonly lines: readonly Line[]) {
    this.texts = lines.map(({ text }) => asWords(text));
  }

  has(pattern: RegExp): boolean {
    return this.texts.some((text) => pattern.test(text));
  }

  /** The first group of each line that matches. */
  all(pattern: RegExp): string[] {
    return this.texts.flatMap((text) => pattern.exec(text)?.[1] ?? []);
  }

  /** Of the last line that matches. */
  text(pattern: RegExp): string | undefined {
    return this.all(pattern).at(-1);
  }

  /** The numbers among that text's words. */
  numbers(pattern: RegExp): number[] {
    return (this.text(pattern)?.match(/\S+/g) ?? []).map(Number).filter(Number.isFinite);
  }

  unit(pattern: RegExp): LengthUnit | undefined {
    return lengthUnitOf(this.text(pattern));
  }
}

export function lengthUnitOf(text = ''): LengthUnit | undefined {
  const unit = unitOf(text);
  return Object.hasOwn(MM_PER_UNIT, unit) ? (unit as LengthUnit) : undefined;
}

/** Undefined for anything but a place on the Earth. */
export function placeAt([x, y, z]: readonly number[]): Vector3 | undefined {
  return isOnSurface([x, y, z]) ? [x, y, z] : undefined;
}

/** A spreadsheet puts its own separators, quotes and decimal commas into a header too. */
function asWords(text: string): string {
  return text
    .replace(/(?<![^\s;"])([+-]?\d+),(\d+)(?![^\s;"])/g, '$1.$2')
    .replace(/[\s,;"\p{Cc}]+/gu, ' ')
    .replace(/^ ?[#%*]* ?/, '')
    .trim();
}
