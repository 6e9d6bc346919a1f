// The .pos file of rnx2rtkp. After a header of lines that start with %, each line is the filter's state at one epoch:
//   date time X Y Z Q ns sdx sdy sdz sdxy sdyz sdzx age ratio
import { isPositiveDefinite } from '../../../shared/geodesy/covariance';
import type { Vector3 } from '../../../shared/geodesy/ellipsoid';

export const QUALITY = { fixed: 1, float: 2, single: 5 } as const;

export interface PositionLine {
  /** GPS time, to the second. */
  readonly epochMs: number;
  readonly positionMetres: Vector3;
  readonly quality: number;
  readonly satellites: number;
  /** Signed roots of the covariance, packed as in geodesy/covariance.ts. */
  readonly rootsMetres: readonly number[];
  readonly ratio: number;
}

export interface PositionFile {
  /** Such as `program` and `pos mode`. */
  readonly header: ReadonlyMap<string, string>;
  readonly lines: readonly PositionLine[];
}

const FIELDS = 15;
const PRINTED_METRES = 1e-4;

export function readPositionFile(text: string): PositionFile {
  const header = new Map<string, string>();
  const lines: PositionLine[] = [];
  // What follows the last line end was cut short.
  for (const line of text.split('\n').slice(0, -1)) {
    const entry = /^% (\w[\w ]*?) *: (.*)/.exec(line);
    if (entry) header.set(entry[1], entry[2].trim());
    const [date, time, ...rest] = line.trim().split(/\s+/);
    const numbers = rest.map(Number);
    const epochMs = Date.parse(`${date.replaceAll('/', '-')}T${time}Z`);
    if (numbers.length < FIELDS - 2 || ![epochMs, ...numbers].every(Number.isFinite)) continue;
    const [x, y, z, quality, satellites, xx, yy, zz, xy, yz, zx, , ratio] = numbers;
    lines.push({
      epochMs: 1000 * Math.round(epochMs / 1000),
      positionMetres: [x, y, z],
      quality,
      satellites,
      rootsMetres: [xx, yy, zz, xy, zx, yz],
      ratio,
    });
  }
  return { header, lines };
}

/** The roots are rounded to 0.1 mm, which can leave a small matrix singular: the variances are raised until it is not. */
export function covarianceOf({ rootsMetres }: PositionLine): number[] {
  const covariance = Float64Array.from(rootsMetres, (root) => root * Math.abs(root));
  for (let added = PRINTED_METRES ** 2; !isPositiveDefinite(covariance); added *= 2) {
    for (let axis = 0; axis < 3; axis++) covariance[axis] += added;
  }
  return [...covariance];
}
