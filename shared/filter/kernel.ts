const LOG_TWO_PI = Math.log(2 * Math.PI);

/**
 * The Kalman filter, for H = h ⊗ I, and Φ and Q made of diagonals and shears (see StateSpace). No step allocates.
 * Equation numbers are those of Bezručka and Hefty.
 *
 * P is kept as U D Uᵀ, with U unit upper triangular and D diagonal (Bierman's form). It is therefore symmetric and
 * positive by construction, even when a 1 km prior meets a 0.1 mm measurement, where (I − K H) P⁻ loses every digit.
 * Process noise costs least on states that come first.
 */
export class KalmanFilter {
  readonly size: number;
  /** x, D and U in one block: a copy of it is all that is needed to come back to this step. */
  readonly memory: Float64Array;
  readonly x: Float64Array;
  readonly D: Float64Array;
  /** By columns: element (i, j), for i < j, lies at j * size + i. */
  readonly U: Float64Array;

  /** H x⁻ and v = z − H x⁻ of the last update. The innovation of a missing component is NaN. */
  readonly predicted: Float64Array;
  readonly innovation: Float64Array;
  /** vᵀ S⁻¹ v of the last update, and how many components it had. */
  chiSquare = 0;
  degrees = 0;
  /** The gain and innovation variance of the last component taken in. With one component they are K and S. */
  readonly gain: Float64Array;
  innovationVariance = 0;

  private determinant = 1;
  private readonly work: Float64Array;
  private readonly rows: Float64Array;
  private readonly values: Float64Array;
  private readonly variances: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly present: Int32Array;

  /** `width` is the number of components in a measurement. The state starts at zero. */
  constructor(
    priorVariances: Float64Array,
    readonly width: number,
  ) {
    const n = priorVariances.length;
    this.size = n;
    this.memory = new Float64Array(2 * n + n * n);
    this.x = this.memory.subarray(0, n);
    this.D = this.memory.subarray(n, 2 * n);
    this.U = this.memory.subarray(2 * n);
    this.D.set(priorVariances);
    this.predicted = new Float64Array(width);
    this.innovation = new Float64Array(width);
    this.gain = new Float64Array(n);
    this.work = new Float64Array(n);
    this.rows = new Float64Array(width * n);
    this.values = new Float64Array(width);
    this.variances = new Float64Array(width);
    this.multipliers = new Float64Array(width * width);
    this.present = new Int32Array(width);
  }

  /** The last update's share of the log-likelihood: −½ (m ln 2π + ln det S + vᵀ S⁻¹ v). */
  get logLikelihood(): number {
    return -0.5 * (this.degrees * LOG_TWO_PI + Math.log(this.determinant) + this.chiSquare);
  }

  /** (1) x⁻ = Φ x⁺ and (2) P⁻ = Φ P⁺ Φᵀ + Q, from the diagonals of Φ and Q. */
  predict(phi: Float64Array, q: Float64Array): void {
    for (let j = 0; j < this.size; j++) {
      if (phi[j] !== 1 || q[j] !== 0) this.predictState(j, phi, q);
    }
  }

  /** Equations (1) and (2) for state j alone. Since Φ and Q are diagonal, the states can take turns. */
  predictState(j: number, phi: Float64Array, q: Float64Array): void {
    const { size: n, x, D, U, work: v } = this;
    x[j] *= phi[j];
    for (let k = j + 1; k < n; k++) U[k * n + j] *= phi[j];

    // The noise loosens the tie of the earlier states to this one. What is lost here, c v vᵀ, becomes their own.
    const variance = phi[j] * phi[j] * D[j] + q[j];
    const tie = (phi[j] * D[j]) / variance;
    let c = (D[j] * q[j]) / variance;
    D[j] = variance;
    for (let i = 0; i < j; i++) {
      v[i] = U[j * n + i];
      U[j * n + i] *= tie;
    }

    // U D Uᵀ + c v vᵀ, by the rank-one update of Agee and Turner.
    for (let k = j - 1; k >= 0; k--) {
      const vk = v[k];
      if (vk === 0) continue;
      const grown = D[k] + c * vk * vk;
      const ratio = c / grown;
      c = ratio * D[k];
      D[k] = grown;
      for (let i = 0; i < k; i++) {
        v[i] -= vk * U[k * n + i];
        U[k * n + i] += ratio * vk * v[i];
      }
    }
  }

  /** Equations (1) and (2) for a Φ that adds a multiple of state j to an earlier state i. U stays triangular. */
  shear(i: number, j: number, factor: number): void {
    const { size: n, x, U } = this;
    x[i] += factor * x[j];
    U[j * n + i] += factor;
    for (let k = j + 1; k < n; k++) U[k * n + i] += factor * U[k * n + j];
  }

  /** Equations (3) to (5). R is `width` × `width`, by rows. A NaN in z is a missing component. */
  update(h: Float64Array, z: Float64Array, R: Float64Array): void {
    this.observe(h, this.predicted);
    for (let c = 0; c < this.width; c++) this.innovation[c] = z[c] - this.predicted[c];
    this.decorrelate(h, z, R);
    this.chiSquare = 0;
    this.determinant = 1;
    // Independent measurements taken one after another give exactly what they give together.
    for (let row = 0; row < this.degrees; row++) this.updateScalar(row);
  }

  /** H x, for the present state. */
  observe(h: Float64Array, position: Float64Array): void {
    const { width, x } = this;
    for (let c = 0; c < width; c++) {
      let sum = 0;
      for (let s = 0; s < h.length; s++) sum += h[s] * x[s * width + c];
      position[c] = sum;
    }
  }

  /** The diagonal of H P Hᵀ, for the present state. */
  observeVariance(h: Float64Array, variances: Float64Array): void {
    const { size: n, width, D, U } = this;
    for (let c = 0; c < width; c++) {
      let sum = 0;
      for (let j = c; j < n; j++) {
        let f = 0;
        for (let s = 0, i = c; i <= j; s++, i += width) f += i === j ? h[s] : h[s] * U[j * n + i];
        sum += D[j] * f * f;
      }
      variances[c] = sum;
    }
  }

  /** One element of the diagonal of P. */
  varianceOf(i: number): number {
    const { size: n, D, U } = this;
    let sum = D[i];
    for (let j = i + 1; j < n; j++) sum += D[j] * U[j * n + i] ** 2;
    return sum;
  }

  /** Factors R = L Λ Lᵀ over the components present. The rows of L⁻¹ z = L⁻¹ H x have independent errors Λ. */
  private decorrelate(h: Float64Array, z: Float64Array, R: Float64Array): void {
    const { size: n, width, rows, values, variances, multipliers: L, present } = this;
    let m = 0;
    for (let c = 0; c < width; c++) {
      if (Number.isNaN(z[c])) continue;
      for (let i = 0; i < n; i++) rows[m * n + i] = 0;
      for (let s = 0; s < h.length; s++) rows[m * n + s * width + c] = h[s];
      values[m] = z[c];
      variances[m] = R[c * width + c];
      for (let k = 0; k < m; k++) {
        let covariance = R[c * width + present[k]];
        for (let p = 0; p < k; p++) covariance -= L[m * width + p] * L[k * width + p] * variances[p];
        const multiplier = covariance / variances[k];
        L[m * width + k] = multiplier;
        values[m] -= multiplier * values[k];
        variances[m] -= multiplier * covariance;
        for (let i = 0; i < n; i++) rows[m * n + i] -= multiplier * rows[k * n + i];
      }
      present[m++] = c;
    }
    this.degrees = m;
  }

  private updateScalar(row: number): void {
    const { size: n, x, D, U, rows, gain } = this;
    const start = row * n;
    let v = this.values[row];
    let S = this.variances[row];
    let inverseS = 1 / S;
    // (5) P⁺ = (I − K h) P⁻, column by column. S = h P⁻ hᵀ + r and P⁻ hᵀ build up along the way.
    for (let j = 0; j < n; j++) {
      const column = j * n;
      let f = rows[start + j];
      v -= f * x[j];
      for (let i = 0; i < j; i++) f += U[column + i] * rows[start + i];
      const g = D[j] * f;
      const shift = f * inverseS;
      const before = S;
      S += f * g;
      inverseS = 1 / S;
      D[j] *= before * inverseS;
      for (let i = 0; i < j; i++) {
        const u = U[column + i];
        U[column + i] = u - shift * gain[i];
        gain[i] += u * g;
      }
      gain[j] = g;
    }
    for (let j = 0; j < n; j++) {
      // (3) K = P⁻ hᵀ / S and (4) x⁺ = x⁻ + K v
      gain[j] *= inverseS;
      x[j] += gain[j] * v;
    }
    this.innovationVariance = S;
    this.chiSquare += v * v * inverseS;
    this.determinant *= S;
  }
}
