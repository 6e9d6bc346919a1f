import type { Random } from './random';

/**
 * Flicker noise as white noise of unit sigma, integrated to the order ½ (Hosking, 1981). It is made this way so that
 * the truth is not the filter's own model. The cost grows with the square of the length.
 */
export function flickerNoise(random: Random, length: number): Float64Array {
  const driving = random.normals(length);
  const response = new Float64Array(length).fill(1);
  for (let lag = 1; lag < length; lag++) response[lag] = (response[lag - 1] * (lag - 0.5)) / lag;
  return driving.map((_, index) => {
    let sum = 0;
    for (let lag = 0; lag <= index; lag++) sum += response[lag] * driving[index - lag];
    return sum;
  });
}

/** A steady Gauss-Markov process of unit sigma. The time constant is in epochs. */
export function gaussMarkovNoise(random: Random, length: number, timeConstant: number): Float64Array {
  const phi = Math.exp(-1 / timeConstant);
  const values = random.normals(length);
  for (let index = 1; index < length; index++) {
    values[index] = phi * values[index - 1] + Math.sqrt(1 - phi * phi) * values[index];
  }
  return values;
}
