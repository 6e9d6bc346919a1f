// The five stages of a step, with the paper's numbers for its equations.
import type { TableName } from '../replay/tables';

export interface Equation {
  /** Absent where the paper gives it none. */
  readonly number?: number;
  readonly text: string;
  readonly tex: string;
}

export interface Stage {
  readonly name: string;
  readonly equations: readonly Equation[];
  readonly tables: readonly TableName[];
}

export const STEP_STAGES: readonly Stage[] = [
  {
    name: 'Predict',
    equations: [
      { number: 1, text: 'x⁻ = Φ x⁺', tex: String.raw`x^- = \Phi\, x^+` },
      { number: 2, text: 'P⁻ = Φ P⁺ Φᵀ + Q', tex: String.raw`P^- = \Phi P^+ \Phi^\mathsf{T} + Q` },
    ],
    tables: ['Phi', 'Q', 'xPrior', 'PPrior'],
  },
  {
    name: 'Compare',
    equations: [
      { text: 'v = z − H x⁻', tex: 'v = z - H x^-' },
      { text: 'S = H P⁻ Hᵀ + R', tex: String.raw`S = H P^- H^\mathsf{T} + R` },
    ],
    tables: ['z', 'H', 'R', 'S'],
  },
  {
    name: 'Weigh',
    equations: [{ number: 3, text: 'K = P⁻ Hᵀ S⁻¹', tex: String.raw`K = P^- H^\mathsf{T} S^{-1}` }],
    tables: ['K'],
  },
  {
    name: 'Update',
    equations: [
      { number: 4, text: 'x⁺ = x⁻ + K v', tex: 'x^+ = x^- + K v' },
      { number: 5, text: 'P⁺ = (I − K H) P⁻', tex: 'P^+ = (I - K H) P^-' },
    ],
    tables: ['xPosterior', 'PPosterior'],
  },
  {
    name: 'Test',
    equations: [{ text: 'χ² = vᵀ S⁻¹ v', tex: String.raw`\chi^2 = v^\mathsf{T} S^{-1} v` }],
    tables: [],
  },
];

export const TABLE_TITLES: Record<TableName, { readonly title: string; readonly symbol: string }> = {
  Phi: { title: 'Transition', symbol: 'Φ' },
  Q: { title: 'Process noise', symbol: 'Q' },
  xPrior: { title: 'Predicted state', symbol: 'x⁻' },
  PPrior: { title: 'Predicted covariance', symbol: 'P⁻' },
  z: { title: 'Measurement and innovation', symbol: 'z, v' },
  R: { title: 'Measurement covariance', symbol: 'R' },
  H: { title: 'Design matrix', symbol: 'H' },
  S: { title: 'Innovation covariance', symbol: 'S' },
  K: { title: 'Kalman gain', symbol: 'K' },
  xPosterior: { title: 'Updated state', symbol: 'x⁺' },
  PPosterior: { title: 'State covariance', symbol: 'P⁺' },
};
