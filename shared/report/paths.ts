// SVG path data in whole units, thinned to what print can show. Its length is bounded by the picture, not the series.
export type Point = readonly [x: number, y: number];

/** Points nearer than this, in units, cannot be told apart. */
const GRAIN = 3;

export const SHAPES = {
  /** Drawn by the stroke's round cap. */
  dot: 'h0',
  diamond: 'm0-6 6 6-6 6-6-6zm0 6',
  speck: 'm0-4 4 4-4 4-4-4zm0 4',
  up: 'l5 9h-10z',
  down: 'l5-9h-10z',
};

/** The step to each point from the one before. */
function steps(points: readonly Point[]): string[] {
  return points.map(([x, y], rank) => {
    const [lastX, lastY] = points[rank - 1] ?? [0, 0];
    return `${x - lastX} ${y - lastY}`;
  });
}

/** A shape at each point. Every shape ends where it began. */
export function marksPath(points: readonly Point[], shape: string): string {
  const distinct = new Map(points.map((point) => [point.map((value) => Math.floor(value / GRAIN)).join(), point]));
  return steps([...distinct.values()])
    .map((step) => `m${step}${shape}`)
    .join('');
}

/** Points in order of x, grouped by the column of the picture that they fall in. */
function columnsOf(points: readonly Point[]): Point[][] {
  const columns: Point[][] = [];
  for (const point of points) {
    const last = columns.at(-1);
    if (last && point[0] - last[0][0] < GRAIN) last.push(point);
    else columns.push([point]);
  }
  return columns;
}

const topOf = (column: readonly Point[]): Point => column.reduce((top, point) => (point[1] < top[1] ? point : top));
const footOf = (column: readonly Point[]): Point => column.reduce((foot, point) => (point[1] > foot[1] ? point : foot));

function polyline(points: readonly Point[]): string {
  const [first, ...rest] = steps(points);
  return `M${first}l${rest.join(' ') || '0 0'}`.replaceAll(' -', '-');
}

/** Each column keeps its extremes and its last point, so that spikes and steps survive. */
export function linePath(points: readonly Point[]): string {
  const kept = columnsOf(points).flatMap((column) => {
    const [top, foot] = [topOf(column), footOf(column)];
    return column.filter((point) => point === top || point === foot || point === column.at(-1));
  });
  return polyline(kept);
}

export function bandPath(upper: readonly Point[], lower: readonly Point[]): string {
  return `${polyline([...columnsOf(upper).map(topOf), ...columnsOf(lower).map(footOf).reverse()])}z`;
}
