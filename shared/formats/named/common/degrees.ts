import type { Rows } from '../../text/rows';

/** The sign is on the degrees alone, which may be -0. */
export function toDegrees(rows: Rows, name: string, limit: number, [degrees, minutes, seconds]: number[]): number {
  const size = Math.abs(degrees) + minutes / 60 + seconds / 3600;
  if (Number.isNaN(size)) return size;
  const isWhole = Number.isInteger(degrees) && Number.isInteger(minutes);
  if (!isWhole || minutes < 0 || minutes >= 60 || seconds < 0 || seconds > 60 || size > limit) {
    rows.fail(`${degrees} ${minutes} ${seconds} is no ${name} in degrees, minutes and seconds`);
  }
  return degrees < 0 || Object.is(degrees, -0) ? -size : size;
}
