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

const product = new Float64Array(9);

/** C ← factor · A C Aᵀ for the covariance packed at `offset`. A is given by rows. */
export function rotateCovariance(A: Float64Array, factor: number, packed: Float64Array, offset: number): void {
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      let sum = 0;
      for (let k = 0; k < 3; k++) sum += A[row + k] * packed[offset + PACKED_INDEX[3 * k + column]];
      product[row + column] = sum;
    }
  }
  for (let row = 0; row < 3; row++) {
    for (let column = row; column < 3; column++) {
      let sum = 0;
      for (let k = 0; k < 3; k++) sum += product[3 * row + k] * A[3 * column + k];
      packed[offset + PACKED_INDEX[3 * row + column]] = factor * sum;
    }
  }
}
