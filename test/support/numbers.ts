import { expect } from 'vitest';

const flat = (values) => (typeof values === 'number' ? [values] : [...values].flatMap(flat));

/** Every element within `tolerance` of its expected value. */
export function expectWithin(actual, expected, tolerance) {
  const [got, wanted] = [flat(actual), flat(expected)];
  expect(got.length).toBe(wanted.length);
  wanted.forEach((value, at) => {
    expect(Math.abs(got[at] - value), `element ${at}: ${got[at]} against ${value}`).toBeLessThanOrEqual(tolerance);
  });
}

/** Every element within a share of the largest expected one. */
export function expectClose(actual, expected, share = 1e-9) {
  expectWithin(actual, expected, share * Math.max(0, ...flat(expected).map(Math.abs)));
}

export const neu = ({ north, east, up }) => [north, east, up];
