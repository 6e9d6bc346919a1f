import { PACKED_LENGTH } from '../geodesy/covariance';

/** The normal equations of a mean position: N = Σ C⁻¹ and b = Σ C⁻¹ x. NaN is a missing component. */
export class WeightedSum {
  count = 0;
  /** As of the last `solve`. */
  readonly meanMm = new Float64Array(3);
  readonly covarianceMm2 = new Float64Array(PACKED_LENGTH);
  private readonly N = new Float64Array(PACKED_LENGTH);
  private readonly b = new Float64Array(3);
  private readonly W = new Float64Array(PACKED_LENGTH);

  clear(): void {
    this.count = 0;
    this.N.fill(0);
    this.b.fill(0);
  }

  /** A position whose covariance is packed at `offset`. */
  add(positionMm: Float64Array, covariancesMm2: Float64Array, offset: number): void {
    const { N, b, W } = this;
    invert(covariancesMm2, offset, positionMm, W);
    for (let k = 0; k < PACKED_LENGTH; k++) N[k] += W[k];
    addProduct(W, positionMm, b);
    this.count++;
  }

  /** x = N⁻¹ b, with the covariance N⁻¹. */
  solve(): void {
    const { meanMm, covarianceMm2 } = this;
    for (let c = 0; c < 3; c++) meanMm[c] = this.N[c] > 0 ? 0 : Number.NaN;
    invert(this.N, 0, meanMm, covarianceMm2);
    addProduct(covarianceMm2, this.b, meanMm);
    for (let c = 0; c < 3; c++) if (Number.isNaN(meanMm[c])) covarianceMm2[c] = Number.NaN;
  }
}

/** By cofactors, of the rows and columns whose component is present. The others become zero. */
function invert(packed: Float64Array, at: number, present: Float64Array, inverse: Float64Array): void {
  const hasNorth = !Number.isNaN(present[0]);
  const hasEast = !Number.isNaN(present[1]);
  const hasUp = !Number.isNaN(present[2]);
  const nn = hasNorth ? packed[at] : 1;
  const ee = hasEast ? packed[at + 1] : 1;
  const uu = hasUp ? packed[at + 2] : 1;
  const ne = hasNorth && hasEast ? packed[at + 3] : 0;
  const nu = hasNorth && hasUp ? packed[at + 4] : 0;
  const eu = hasEast && hasUp ? packed[at + 5] : 0;
  const scale = 1 / (nn * (ee * uu - eu * eu) + ne * (nu * eu - ne * uu) + nu * (ne * eu - nu * ee));
  inverse[0] = hasNorth ? scale * (ee * uu - eu * eu) : 0;
  inverse[1] = hasEast ? scale * (nn * uu - nu * nu) : 0;
  inverse[2] = hasUp ? scale * (nn * ee - ne * ne) : 0;
  inverse[3] = scale * (nu * eu - ne * uu);
  inverse[4] = scale * (ne * eu - nu * ee);
  inverse[5] = scale * (ne * nu - nn * eu);
}

/** sum ← sum + A x, for a packed A. */
function addProduct(A: Float64Array, x: Float64Array, sum: Float64Array): void {
  const north = x[0] || 0;
  const east = x[1] || 0;
  const up = x[2] || 0;
  sum[0] += A[0] * north + A[3] * east + A[4] * up;
  sum[1] += A[3] * north + A[1] * east + A[5] * up;
  sum[2] += A[4] * north + A[5] * east + A[2] * up;
}
