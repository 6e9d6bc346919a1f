import FFT from 'fft.js';
import type { Random } from './random';

/**
 * Flicker noise as white noise of unit sigma, integrated to the order ½ (Hosking, 1981). It is made this way so that
 * the truth is not the filter's own model.
 */
export function flickerNoise(random: Random, length: number): Float64Array {
  const response = new Float64Array(length).fill(1);
  for (let lag = 1; lag < length; lag++) response[lag] = (response[lag - 1] * (lag - 0.5)) / lag;
  return convolve(random.normals(length), response);
}

/** The first half of the convolution of two equally long sequences. */
function convolve(a: Float64Array, b: Float64Array): Float64Array {
  const fft = new FFT(2 ** Math.ceil(Math.log2(2 * a.length + 2)));
  const [A, B] = [a, b].map((values) => {
    const [padded, spectrum] = [new Float64Array(fft.size), new Float64Array(2 * fft.size)];
    padded.set(values);
    fft.realTransform(spectrum, padded);
    fft.completeSpectrum(spectrum);
    return spectrum;
  });
  const product = A.map((_, at) =>
    at % 2 === 0 ? A[at] * B[at] - A[at + 1] * B[at + 1] : A[at - 1] * B[at] + A[at] * B[at - 1],
  );
  fft.inverseTransform(A, product);
  return a.map((_, index) => A[2 * index]);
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
