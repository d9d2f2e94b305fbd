import fc from 'fast-check';
import { expect, test } from 'vitest';
import { estimate, pairedDifference } from '../../src/report/statistics.js';

// Student's data on the extra hours of sleep that two drugs gave the same ten patients.
const firstDrug = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
const secondDrug = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

test("the paired test on Student's sleep data gives the textbook's interval and p", () => {
  const { n, mean, low, high, p, significant } = pairedDifference(secondDrug, firstDrug);
  expect([n, significant]).toEqual([10, true]);
  expect(mean).toBeCloseTo(1.58, 12);
  expect(low).toBeCloseTo(0.7001142, 6);
  expect(high).toBeCloseTo(2.4598858, 6);
  expect(p).toBeCloseTo(0.002833, 6);
});

test('with two and three values, the margin is that of the closed forms of t', () => {
  expect(estimate([-1, 1]).high).toBeCloseTo(Math.tan(0.475 * Math.PI), 5);
  expect(estimate([-1, 0, 1]).high * Math.sqrt(3)).toBeCloseTo(0.95 * Math.sqrt(2 / (1 - 0.95 ** 2)), 6);
});

test('one value has no interval, and no value has no mean', () => {
  expect(estimate([null, 0.4, undefined])).toEqual({ n: 1, mean: 0.4, low: null, high: null });
  expect(estimate([null, NaN])).toEqual({ n: 0, mean: null, low: null, high: null });
  expect(pairedDifference([3], [1])).toMatchObject({ mean: 2, low: null, p: null, significant: false });
});

test('a pair counts only if both of its values are there', () => {
  expect(pairedDifference([5, null, 7, 9], [4, 100, null, 6])).toMatchObject({ n: 2, mean: 2 });
});

test('equal values have no spread, and equal samples no difference', () => {
  expect(estimate([0.1, 0.1, 0.1])).toEqual({ n: 3, mean: 0.1, low: 0.1, high: 0.1 });
  expect(pairedDifference(firstDrug, firstDrug)).toMatchObject({ mean: 0, p: null, significant: false });
});

test('the interval leaves out 0 exactly when p is below 0.05', () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: 0, max: 140 }), fc.nat(100)), { minLength: 2, maxLength: 40 });
  const agrees = fc.property(pairs, (values) => {
    const { p, significant } = pairedDifference(...[0, 1].map((side) => values.map((pair) => pair[side])));
    expect(significant).toBe(p !== null && p < 0.05);
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});
