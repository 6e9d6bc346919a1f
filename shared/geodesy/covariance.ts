// A 3 × 3 covariance is packed as six numbers: 11, 22, 33, 12, 13, 23.

export const PACKED_LENGTH = 6;

/** Where element (row, column) lies: PACKED_INDEX[3 * row + column]. */
export const PACKED_INDEX: readonly number[] = [0, 3, 4, 3, 1, 5, 4, 5, 2];

/** Sylvester's criterion, by way of the pivots of L D Lᵀ. */
export function isPositiveDefinite(c: Float64Array): boolean {
  const second = c[1] - (c[3] * c[3]) / c[0];
  const third = c[2] - (c[4] * c[4]) / c[0] - (c[5] - (c[3] * c[4]) / c[0]) ** 2 / second;
  return c[0] > 0 && second > 0 && third > 0;
}

/** Turns three sigmas and three correlations, in the packed order, into a covariance in place. */
export function sigmasToCovariance(c: Float64Array): void {
  c[3] *= c[0] * c[1];
  c[4] *= c[0] * c[2];
  c[5] *= c[1] * c[2];
  // The sign is kept, so that a negative sigma is refused rather than squared away.
  for (let axis = 0; axis < 3; axis++) c[axis] *= Math.abs(c[axis]);
}

/** C ← factor · A C Aᵀ for the covariance packed at `offset`. A is given by rows. */
export function rotateCovariance(A: Float64Array, factor: number, packed: Float64Array, offset: number): void {
  const c11 = packed[offset];
  const c22 = packed[offset + 1];
  const c33 = packed[offset + 2];
  const c12 = packed[offset + 3];
  const c13 = packed[offset + 4];
  const c23 = packed[offset + 5];
  for (let row = 0; row < 9; row += 3) {
    // One row of A C.
    const first = A[row] * c11 + A[row + 1] * c12 + A[row + 2] * c13;
    const second = A[row] * c12 + A[row + 1] * c22 + A[row + 2] * c23;
    const third = A[row] * c13 + A[row + 1] * c23 + A[row + 2] * c33;
    for (let other = row; other < 9; other += 3) {
      const sum = first * A[other] + second * A[other + 1] + third * A[other + 2];
      packed[offset + PACKED_INDEX[row + other / 3]] = factor * sum;
    }
  }
}
